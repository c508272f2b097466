namespace Rookery.Files;

// Years across the header, and a row for each region.
internal sealed partial class SurveyLayout
{
    private void ReadAcross(int[] years)
    {
        used.UnionWith(years);
        int? measures = MeasureColumn();
        int? region = table.Find("region") ?? Unused.Where(IsText).OrderBy(column => Headers.IsClass(table.Header[column]))
            .Select(column => (int?)column).FirstOrDefault();
        if (region is int labelled)
        {
            used.Add(labelled);
            Choose("region", labelled);
            if (!HoldsRegions(labelled)) return;
        }
        var rows = table.Rows.Where(row => years.Any(column => !table.IsMissing(row, column))).ToList();
        table.Source.Decide("years run across the header, with " + (region is { } named
            ? $"regions in column {named + 1}." : "one region."));
        if (region is null && measures is null && siteColumns.Length == 0
            && Unused.All(column => !Headers.IsTime(table.Header[column])) && rows.Count > 1)
        {
            table.Report(ErrorCode.BadLayout, rows[1].Line, "Years run across the header, but the rows below it have no names.",
                "Add a first column that names each row's region, or says \"estimate\" or \"se\".");
            return;
        }

        string[] names = [.. rows.Select(row => region is { } column ? row[column].Text : "")];
        for (int i = 1; i < names.Length; i++) if (names[i].Length == 0 && measures is not null) names[i] = names[i - 1];
        SeriesLabel[] labels = siteColumns.Length > 0 ? [.. names.Select(name => SeriesLabel.Parse(name).AsRegion())]
            : [.. SeriesNames.Read(names).Select(WithoutClass)];
        var sites = SeriesNames.Read([.. rows.Select(SiteOf)]);
        bool several = labels.Any(label => label is { Measure: Measure.Estimate, Region.Length: > 0 });
        int corner = region is int first ? Units.Split(table.Header[first]).Power : 0;
        var headers = Array.ConvertAll(years, column => YearHeader(table.Header[column])!.Value);
        for (int i = 0; i < rows.Count; i++)
        {
            var label = measures is { } column ? MeasureIn(rows[i][column].Text) with { Region = names[i] }
                : sites[i].Measure != Measure.Estimate ? sites[i] with { Region = labels[i].Region } : labels[i];
            if (names[i] == "" && options.Region is { } wanted && names.Contains(wanted, Names.Comparer)) continue;
            if (label is { Region: "", Measure: not Measure.Other } && region is not null
                && (several || (names[i] == "" && rows.Count > 1)))
            {
                if (Headers.IsTotal(SiteOf(rows[i]))) continue;
                if (names[i] == "") table.ReportNoRegion(rows[i], region.Value);
                else table.Report(ErrorCode.BadCell, rows[i].Line,
                    "The row has no region.", $"Write one in column {region + 1}.");
            }
            for (int j = 0; j < years.Length; j++)
            {
                var (year, own) = headers[j];
                Add(year, label.Region,
                    own.Measure == Measure.Estimate
                        ? label with { Power = own.Power > 0 ? own.Power : label.Power == 0 ? corner : label.Power } : own,
                    rows[i], years[j], sites[i].Region);
            }
        }
        foreach (int column in Unused.Where(column =>
            table.IsNumeric(column) && table.Header[column] is [>= '0' and <= '9', ..] && !NamesOlder(column)))
        {
            table.Report(ErrorCode.BadLayout, table.HeaderLine, $"The header {Quoted(column)} is not a plausible year.",
                Footnotes.Unmarked(new(table.Header[column])) is not null ? Footnotes.Remedy(options)
                : $"Write the year of the breeding season in four digits, from {Limits.EarliestYear} to {Limits.LatestYear}.");
        }
    }

    /// <summary>As "2001 adults" does.</summary>
    private bool NamesOlder(int column) => SubjectOf(column) is { IsSure: true, Kind: Counted.Older or Counted.Quantity };

    /// <summary>A row labelled "weaners" names no region.</summary>
    private SeriesLabel WithoutClass(SeriesLabel label) =>
        Subject.Of(label.Stem) is { IsPlain: true, IsPups: true } && !IsWanted(label.Region) && !Headers.IsTotal(label.Region)
            && options.Sites.Count == 0 ? label with { Region = "" } : label;

    /// <summary>The year in a header such as "1984", "X1984", "pups_1984" or "1984 SE".</summary>
    private static (int Year, SeriesLabel Label)? YearHeader(string header)
    {
        if (Headers.AsYear(header) is { } year) return (year, new(header, "", Measure.Estimate));
        var label = SeriesLabel.Parse(header);
        if (label.MayBeBound) label = label with { Measure = Measure.Other };
        return Headers.AsYear(label.Region) is { } within ? (within, label) : null;
    }
}
