using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>A made-up truth and the data that it gave.</summary>
/// <param name="Analysis">The same model and design, with simulated observations; starting surveys stay as they were.</param>
/// <param name="Parameters">In the order of the original's <see cref="ParameterList"/>, which the new analysis shares.</param>
/// <param name="States">In the order of the <see cref="StateLayout"/>.</param>
internal sealed record Simulation(Analysis Analysis, double[] Parameters, float[] States)
{
    /// <summary>The removals as they were really taken. The design's can be more than a simulated population has.</summary>
    public IReadOnlyList<Removal> Taken { get; init; } = [];

    /// <summary>With no record of animals that were not there, as in a real table. The truth is the same either way.</summary>
    public Simulation WithCatchesTaken() => this with { Analysis = Analysis with { Removals = Taken } };
}

/// <summary>
/// Draws parameters from the priors, a population from the model, and observations of it as they come, never clipped.
/// </summary>
internal sealed class Simulator
{
    private const int MostTries = 20_000;

    private readonly Model model;
    private readonly Tape tape;
    private readonly List<Kept> kept = [];
    private readonly Dictionary<Removal, int> filledOutputs = [];

    /// <param name="analysis">The model to simulate.</param>
    public Simulator(Analysis analysis)
    {
        model = new(analysis, whole: true);
        var graph = new Graph();
        var inputs = graph.Inputs(2 * model.Parameters.Count);
        var stateSpace = model.StateSpace(0, new(model.Parameters, index => new(inputs[2 * index], inputs[2 * index + 1])));
        var state = new Term[stateSpace.Slots.Count];
        Term logAllowed = 0;
        List<(Removal Kind, Term Share)> filled = [];
        for (int number = 0; number < stateSpace.Steps; number++)
        {
            var step = stateSpace.Advance(number, state, new RandomChance(graph));
            (state, logAllowed) = (step.State, logAllowed + step.LogAllowed);
            kept.AddRange(step.Keep());
            filled.AddRange(
                from herd in step.Herds
                from taken in herd.Catches
                select (
                    new Removal(analysis.FirstYear + number - 1, herd.Region, taken.Catch.Ages, 0, taken.Catch.BothSexes),
                    Term.IfPositive(taken.Deaths - taken.Present, taken.Present / Term.Max(taken.Deaths, 1), 1)));
        }
        foreach (var (index, (kind, _)) in filled.Index()) filledOutputs[kind] = 1 + kept.Count + index;
        tape = new(graph, inputs, [logAllowed, .. kept.Select(one => one.Value), .. filled.Select(one => one.Share)]);
    }

    public static Simulation Draw(Analysis analysis, long seed) => new Simulator(analysis).Draw(Seed.From(seed).For("simulate"));

    /// <summary>One draw from the priors, on the parameters' own scales.</summary>
    public static double[] DrawParameters(ParameterList list, RandomStream random)
    {
        var drawn = new double[list.Count];
        var values = ParameterValues.Of(list, index => drawn[index]);
        for (int index = 0; index < drawn.Length; index++)
        {
            drawn[index] = list.Estimated[index].Prior.Quantile(random.Uniform());
            if (list.Estimated[index].Common is { } common) drawn[index] = values.Regional(common, drawn[index]).Value.Value;
        }
        return drawn;
    }

    /// <summary>Parameters that the model rules out are drawn again.</summary>
    public Simulation Draw(Seed seed)
    {
        var random = new RandomStream(seed.For("parameters"));
        var machine = Machine.Create();
        machine.Reseed(seed.For("population"));
        machine.Load(tape);
        for (int tries = 0; tries < MostTries; tries++)
        {
            double[] parameters = DrawParameters(model.Parameters, random);
            for (int index = 0; index < parameters.Length; index++)
            {
                machine.Inputs(2 * index, 1).Fill((float)parameters[index]);
                machine.Inputs(2 * index + 1, 1).Fill((float)(1 - parameters[index]));
            }
            machine.Run(0);
            if (machine.Output(0)[0] < 0) continue;
            var states = new float[model.Layout.Count];
            for (int index = 0; index < kept.Count; index++) states[kept[index].Column] = machine.Output(1 + index)[0];
            if (states.Any(float.IsNaN))
            {
                throw new FitException(ErrorCode.ComputationFailed,
                    $"The model gave no number at the parameters {string.Join(", ", parameters)}.");
            }
            var taken = model.Analysis.Removals.Select(removal => AsTaken(removal, machine, states));
            return new(Observe(parameters, states, new(seed.For("surveys"))), parameters, states)
            {
                Taken = [.. taken.Where(removal => removal.Animals > 0)],
            };
        }
        throw new InputException(ErrorCode.ImpossibleModel, null, null, "The priors allow no population that the model accepts.",
            "With density dependence, make survival and fecundity high enough for growth, or allow decline.");
    }

    /// <summary>The removals after the last season are not simulated, but those of pups cannot exceed its pups.</summary>
    private Removal AsTaken(Removal removal, Machine machine, float[] states)
    {
        var analysis = model.Analysis;
        double share = filledOutputs.TryGetValue(removal with { Animals = 0 }, out int row) ? machine.Output(row)[0] : 1;
        if (removal.Year == analysis.LastYear && removal.Ages.First == 0)
        {
            double pups = states[model.Layout.Of(Quantity.SurveyedPups, removal.Region, removal.Year)];
            share = pups * (1 - analysis.Biology.PupsStruckAndLost) / removal.Animals;
        }

        return share < 1 ? removal with { Animals = Math.Round(share * removal.Animals, 2) } : removal;
    }

    /// <summary>Observes a given truth afresh, with the analysis's own design.</summary>
    public Analysis Observe(double[] parameters, float[] states, RandomStream random)
    {
        var analysis = model.Analysis;
        var rates = new VitalRates(analysis, ParameterValues.Of(model.Parameters, index => parameters[index]), model.Conditions);
        double Truth(DataRow row) =>
            row.Regions.Sum(region => (double)states[model.Layout.Of(row.Stream.Quantity, region, row.Year)]);

        return analysis.MapRows(row => row.IsFitted ? row.Simulate(Truth(row), rates, random) : row.Datum) with
        {
            Simulated = true,
            SurveyModel = analysis.SurveyModel with
            {
                AllowNegative = analysis.SurveyModel.Family is ErrorFamily.Normal or ErrorFamily.StudentT,
            },
        };
    }
}
