using Rookery.Population;
using static Rookery.Files.Phrases;

namespace Rookery.Files;

/// <summary>
/// <c>[[data.totals]]</c>. They are read early, by <see cref="TotalSettings"/>, since one can set the last year.
/// </summary>
internal sealed class IndependentTotalFormat : StreamFormat
{
    public override DataStream Empty { get; } = new IndependentTotals([]);

    public override bool IsTable => false;

    public override void Write(Analysis analysis, DataWriter writer) => writer.Sections.Add(toml =>
    {
        foreach (var total in analysis.Totals)
        {
            toml.Line($"\n[[data.totals]] # an estimate of {Number(total.Distribution.Mean)}");
            toml.Set("year", total.Year);
            toml.Set("regions", total.Regions.Select(region => analysis.Regions[region]));
            toml.Set("shift", total.Shift);
            toml.Set("shape", total.Shape);
            toml.Set("scale", total.Scale);
        }
    });

    public override IEnumerable<string> Summary(Analysis analysis) =>
        from total in analysis.Totals
        let fitted = total.Distribution
        select $"Total of {total.Year} for {AnalysisSummary.Name(analysis, total.Regions)}: {Number(fitted.Mean)} "
            + $"({Number(fitted.Quantile(0.025))} to {Number(fitted.Quantile(0.975))}).";
}
