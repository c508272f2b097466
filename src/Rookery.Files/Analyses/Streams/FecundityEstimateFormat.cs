using Rookery.Population;
using static Rookery.Files.Phrases;

namespace Rookery.Files;

/// <summary><c>data.fecundity_estimates</c>: a year, an estimate and its SE.</summary>
internal sealed class FecundityEstimateFormat : StreamFormat
{
    public override DataStream Empty { get; } = new FecundityEstimates([]);

    public override IReadOnlyList<Located<Datum>> Read(Setting? setting, RegionNames regions, TableFiles tables)
    {
        List<Located<FecundityEstimate>> estimates = [];
        Dictionary<(int, int?), string> seen = [];
        tables.ReadEach(tables.Named(setting, ["year", "region", "estimate", "se"]), (table, _) =>
        {
            var columns = (table.Require("year"), table.Require("estimate", "fecundity", "f", "pregnancy rate", "rate"),
                table.Require("se"));
            if (columns is not (int year, int estimate, int se)) return;
            var rowRegions = new RowRegions(table, regions);
            table.WithMergedRepeated().RefuseMerged(estimate);
            int[] gaps = [.. table.Rows.Where(row => table.IsMissing(row, estimate)).Select(row => row.Line)];
            if (gaps.Length == table.Rows.Count) table.Source.WarnEmpty("no estimate, so it says nothing about fecundity");
            else if (gaps.Length > 0) table.Source.Decide($"left out as having no estimate: {TableSource.Lines(gaps)}.");
            foreach (var row in table.Rows.Where(row => !table.IsMissing(row, estimate)))
            {
                // Normal errors can carry an estimate a little past 0 or 1.
                double? value = table.Within(row, estimate, -1, 2, "Give a share, such as 0.85.");
                double? error = table.Within(row, se, 1e-6, 1, "Give an SE above 0 and at most 1.");
                if (table.IsMissing(row, se)) table.Report(ErrorCode.BadCell, row.Line,
                    "The estimate has no SE.", "Give it one.");
                if (table.Year(row, year) is int when && value is not null && error is not null
                    && FecundityPlaces.Read(rowRegions, row, regions, out int? region)
                    && table.IsFirst(row, seen, (when, region)))
                    estimates.Add(new(new(when, region, value.Value, error.Value), table.Path, row.Line));
            }
        });
        return [.. estimates.OrderBy(estimate => (estimate.Value.Year, estimate.Value.Region)).Select(row => row.As<Datum>())];
    }

    public override void Check(Analysis analysis, IReadOnlyList<Located<Datum>> rows, Findings findings) =>
        FecundityPlaces.Check(analysis, rows.Select(row => row.As<FecundityEstimate>()), estimate => estimate.Region, findings);

    public override void Write(Analysis analysis, DataWriter writer) => writer.TablesByRegion(
        Key, analysis.Data.Of<FecundityEstimate>(), estimate => estimate.Region, ["year", "estimate", "se"],
        estimate => [estimate.Year, estimate.Estimate, estimate.Se]);

    public override IEnumerable<string> Summary(Analysis analysis)
    {
        var estimates = analysis.Data.Of<FecundityEstimate>();
        yield return $"Fecundity: {Count(estimates.Count, "estimate")}, {Span(estimates.Select(estimate => estimate.Year))}.";
    }
}
