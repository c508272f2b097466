using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>
/// An estimate of the population of some regions, with likelihood <c>population - Shift ~ gamma(Shape, Scale)</c>.
/// </summary>
internal sealed record IndependentTotal(int Year, IReadOnlyList<int> Regions, double Shift, double Shape, double Scale)
    : Datum(Year)
{
    /// <summary>The likelihood as a distribution: its mean is the estimate.</summary>
    public Prior Distribution => new ScaledPrior(Shift, 1, new GammaPrior(Shape, Scale));
}

/// <summary>Estimates of the whole population from another kind of survey (Thomas 2013).</summary>
internal sealed class IndependentTotals(IReadOnlyList<IndependentTotal> rows) : DataStream<IndependentTotal>(rows)
{
    public override string Key => "totals";

    public override string Noun => "independent total";

    public override int Order => 1;

    public override Quantity Quantity => Quantity.Population;

    public override string ErrorsInWords(Analysis analysis) => "shifted gamma errors";

    protected override IndependentTotals Create(IReadOnlyList<IndependentTotal> rows) => new(rows);

    protected override IReadOnlyList<int> Regions(IndependentTotal row, Analysis analysis) => row.Regions;

    protected override IObservationModel Error(IndependentTotal row, VitalRates rates) => new TotalError(row);

    /// <summary>
    /// A total can wait if it is vague beside the chance in the regions' fates, which good and bad years would swell.
    /// </summary>
    protected override IErrorModel? DetachedError(IndependentTotal row, Analysis analysis) =>
        row.Distribution.Sd < 10 * Math.Sqrt(row.Distribution.Mean) || analysis.Biology.YearEffects.Count > 0
            ? null
            : new TotalError(row);

    /// <summary>The likelihood is a density of truth less shift, so the shift is the observation.</summary>
    protected override IndependentTotal Simulate(IndependentTotal row, double truth, VitalRates rates, RandomStream random) =>
        row with { Shift = truth - row.Scale * random.Gamma(row.Shape) };

    protected override DatumText Text(IndependentTotal row, Analysis analysis) => new(
        $"the {row.Year} independent total"
            + (row.Regions.Count == analysis.Regions.Count ? "" : $" of {analysis.ListOf(row.Regions)}"),
        $"{row.Distribution.Mean:G6} with SD {row.Distribution.Sd:G4}");
}
