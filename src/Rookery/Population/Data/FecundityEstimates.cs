using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>An estimate of the fecundity of mature females. The region is null only where fecundity is the same in all.</summary>
internal sealed record FecundityEstimate(int Year, int? Region, double Estimate, double Se) : Datum(Year);

/// <summary>Published estimates of fecundity, each normal about the truth with its own SE.</summary>
internal sealed class FecundityEstimates(IReadOnlyList<FecundityEstimate> rows) : DataStream<FecundityEstimate>(rows)
{
    public override string Key => "fecundity_estimates";

    public override string Noun => "fecundity estimate";

    public override int Order => 3;

    public override Quantity Quantity => Quantity.Fecundity;

    public override string ErrorsInWords(Analysis analysis) => "normal errors";

    protected override FecundityEstimates Create(IReadOnlyList<FecundityEstimate> rows) => new(rows);

    protected override IReadOnlyList<int> Regions(FecundityEstimate row, Analysis analysis) =>
        [analysis.RegionSampled(row.Region)];

    protected override NormalError Error(FecundityEstimate row, VitalRates rates) => new(row.Estimate, new(row.Se, 0));

    protected override FecundityEstimate Simulate(FecundityEstimate row, double truth, VitalRates rates, RandomStream random) =>
        row with { Estimate = Error(row, rates).DrawAt(truth, random) };

    protected override DatumText Text(FecundityEstimate row, Analysis analysis) => new(
        $"the {row.Year} fecundity estimate{(row.Region is int region ? $" of {analysis.Regions[region]}" : "")}",
        $"{row.Estimate:G9}", row.Se);
}
