using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>Compiles a model, with all its regions in one part, into the legs of the Liu-West filter.</summary>
internal sealed class LegCompiler(Model model, IntegratedPrecision precision)
{
    private readonly int beliefs = precision.Priors.Length;

    public List<Leg> Compile()
    {
        var legs = new List<Leg>();

        // What a particle remembers: the totals' log likelihood, its beliefs about precisions, and the model's state.
        // Each is a constant, or one of the terms that the leg before carried.
        Term[] memory = [];
        List<Term> carried = [];
        for (int step = 0; step < model.Analysis.Years;)
        {
            var graph = new Graph();
            Term[] point = graph.Inputs(model.Parameters.Count), held = graph.Inputs(carried.Count), inputs = [.. point, .. held];
            var values = ParameterValues.At(model.Parameters, index => point[index]);
            var space = model.StateSpace(0, values);
            bool first = step == 0;
            memory = first
                ? [0, .. precision.Priors, .. new Term[space.Slots.Count]]
                : Array.ConvertAll(memory, term => term.IsConstant ? term : held[carried.FindIndex(term.IsSame)]);

            var ahead = first ? default : Advance(space, step, [.. memory], ExpectedChance.Instance);
            var logWeight = first ? Term.Sum(point.Select((z, index) => model.Parameters.Scales[index].LogDensityAt(z))) : 0;
            if (ahead.HasData) logWeight += LogGrowing(values);
            var traced = new List<Kept>();
            for (bool more = true; more;)
            {
                var year = Advance(space, step++, memory, new RandomChance(graph));
                logWeight += year.LogWeight;
                traced.AddRange(year.Traced);
                more = first && !year.HasData && step < space.Steps;
            }

            carried = [memory[0]];
            foreach (var term in memory)
            {
                if (!term.IsConstant && !carried.Exists(term.IsSame)) carried.Add(term);
            }
            legs.Add(new(
                model.Analysis.FirstYear + step - 1,
                new(graph, inputs, [logWeight, .. carried, .. traced.Select(kept => kept.Value)]),
                ahead.HasData ? new(graph, inputs, [ahead.SmoothLogWeight]) : null,
                inputs.Length, carried.Count, [.. traced.Select(kept => kept.Column)]));
        }
        return legs;
    }

    /// <summary>Smoothing can carry parameters to where the population cannot grow, which the model rules out.</summary>
    private Term LogGrowing(ParameterValues values)
    {
        if (model.Analysis.Biology is { DensityDependence: DensityDependence.None } or { AllowDecline: true }) return 0;
        var rates = new VitalRates(model.Analysis, values, model.Conditions);
        var least = Enumerable.Range(0, model.Analysis.Regions.Count).Select(rates.NetReproduction).Aggregate(Term.Min);
        return Term.IfPositive(least - 1, 0, double.NegativeInfinity);
    }

    /// <summary>Takes a memory through one year, in place. Totals are set aside, to reweigh the particles at the end.</summary>
    private Outcome Advance(IStateSpace space, int number, Term[] memory, IChance chance)
    {
        var step = space.Advance(number, memory.AsSpan(1 + beliefs), chance);
        step.State.CopyTo(memory, 1 + beliefs);

        // A year's surveys come first among its observations.
        Survey[] surveys = [.. model.RowsByYear[model.Analysis.FirstYear + number].Select(row => row.Datum).OfType<Survey>()];
        Term logWeight = step.LogAllowed, smooth = 0, logLikelihood = 0;
        for (int index = 0; index < step.Observations.Count; index++)
        {
            var (truth, error) = (Step.Sum(step.Observations[index].Truth), step.Observations[index].Error);
            if (index < surveys.Length && precision.Covers(surveys[index]))
            {
                truth *= ((SurveyError)error).Scale;
                error = precision.Learn(surveys[index], truth, memory.AsSpan(1, beliefs));
            }
            else logLikelihood += error.LogDensity(truth);

            if (error is TotalError) memory[0] += error.LogDensity(truth);
            else (logWeight, smooth) = (logWeight + error.LogDensity(truth), smooth + error.SmoothLogDensity(truth));
        }
        bool hasData = step.Observations.Any(observation => observation.Error is not TotalError);
        return new(hasData, logWeight, smooth, [.. step.Keep(), new(model.Layout.Count, logLikelihood)]);
    }

    /// <param name="HasData">Whether the year has data to filter on.</param>
    /// <param name="LogWeight">Their log density.</param>
    /// <param name="SmoothLogWeight">The same but always finite, so that looking ahead rules nothing out.</param>
    /// <param name="Traced">What a path keeps of the year. The column after the states sums the log likelihood.</param>
    private readonly record struct Outcome(bool HasData, Term LogWeight, Term SmoothLogWeight, List<Kept> Traced);
}
