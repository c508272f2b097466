using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>
/// One model's conditions after its last year. Catches are inputs of the tape. Where a covariate or multiplier is not known,
/// it is resampled.
/// </summary>
internal sealed class FutureConditions : Conditions
{
    private readonly Graph graph;
    private readonly Driver multiplier;
    private readonly Driver[] covariates;
    private readonly Dictionary<Removal, int> slots = [];
    private readonly List<Term> inputs = [];

    /// <param name="analysis">The model, with a removal of every year, region and class that any run will take.</param>
    /// <param name="futureValues">The future that is known.</param>
    /// <param name="own">The model's number for a region of those values.</param>
    /// <param name="graph">Takes the inputs and the draws.</param>
    public FutureConditions(Analysis analysis, FutureValues futureValues, int[] own, Graph graph) : base(analysis)
    {
        IEnumerable<YearlyValue> Own(IEnumerable<YearlyValue>? values) =>
            (values ?? []).Select(value => value with { Region = own[value.Region] });

        this.graph = graph;
        multiplier = Driver.OfMultipliers(analysis, Own(futureValues.PupMultipliers));
        covariates = [.. analysis.Covariates.Select(each =>
            Driver.Of(each, analysis, Own(futureValues.Covariates.GetValueOrDefault(each.Name))))];
        Resampler = new(analysis, [.. covariates, multiplier], futureValues.ResampleFrom, graph);
    }

    public Resampler Resampler { get; }

    /// <summary>The animals recorded as taken, one input for each catch that has been asked for.</summary>
    public IReadOnlyList<Term> Inputs => inputs;

    /// <summary>The values of <see cref="Inputs"/> for some removals. Those outside the projected years fall away.</summary>
    public float[] Amounts(IEnumerable<Removal> removals)
    {
        var amounts = new float[inputs.Count];
        foreach (var removal in removals)
        {
            if (slots.TryGetValue(removal with { Animals = 0 }, out int slot)) amounts[slot] += (float)removal.Animals;
        }
        return amounts;
    }

    public override IEnumerable<Catch> Catches(int region, int year)
    {
        foreach (var taken in base.Catches(region, year))
        {
            var slot = new Removal(year, region, taken.Ages, 0, taken.BothSexes);
            if (slots.TryAdd(slot, inputs.Count)) inputs.Add(graph.Input());
            yield return taken with { Animals = inputs[slots[slot]] };
        }
    }

    public override Term PupMultiplier(int region, int year) => Resampler.Value(multiplier, region, year);

    public override Term Covariate(int index, int region, int year) => Resampler.Value(covariates[index], region, year);
}
