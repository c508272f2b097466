namespace Rookery.Files;

// Keeps classes of animals and other quantities from being read as regions.
internal sealed partial class SurveyLayout
{
    /// <summary>The columns of a wide table that are about something other than pups, with their errors.</summary>
    private int[] ForeignColumns(int[] candidates)
    {
        var labels = LabelsOf(candidates);
        int[] counts = Array.FindAll(candidates, column => labels[column].Measure == Measure.Estimate);
        var subjects = counts.Select(SubjectOf).ToList();
        bool severalPlaces = subjects.Count(subject => subject.Rest.Length > 0) >= 2;
        bool IsForeign(int column) =>
            SubjectOf(column).IsForeign(subjects)
                || (severalPlaces && SubjectOf(column) is { Kind: Counted.Average, IsPlain: true });
        WarnOfClasses(counts.Where(column => IsForeign(column) && IsWanted(labels[column].Region))
            .Select(column => labels[column].Region));

        List<int> foreign = [];
        bool afterForeign = false;
        foreach (int column in candidates)
        {
            var label = labels[column];
            bool bare = !SeriesLabel.Parse(label.Text).Stem.Any(char.IsLetter);
            bool isForeign = label.Measure != Measure.Estimate && bare ? afterForeign && label.Measure != Measure.Cv
                : IsForeign(column) && !IsWanted(label.Region);
            if (label.Measure == Measure.Estimate) afterForeign = isForeign;
            if (isForeign) foreign.Add(column);
        }
        return [.. foreign];
    }

    /// <summary>
    /// Columns that do not say "pups" are regions only if nothing suggests otherwise: neither a column of older animals beside
    /// them, nor one that does say "pups".
    /// </summary>
    private bool AreRegions(Dictionary<int, SeriesLabel> columns, int[] foreign)
    {
        int[] counts = [.. columns.Keys.Where(column => columns[column].Measure == Measure.Estimate)];
        int[] silent = Array.FindAll(counts, column => !SaysPups(column) && !Headers.IsTotal(columns[column].Region));
        if (silent.Length == 0) return true;
        int[] worded = Array.FindAll(counts, column => SaysPups(column)
            && (!Headers.IsTotal(columns[column].Region) || silent.Any(other => Sum(other) > Sum(column))));
        int[] older = Array.FindAll(foreign,
            column => SubjectOf(column).Kind == Counted.Older && !SeriesLabel.Parse(table.Header[column]).IsError);
        if (worded.Length + older.Length == 0 || silent.Any(column => IsWanted(columns[column].Region)))
        {
            if (foreign.Length == 0 || options.ListedRegions.Count > 0 || options.Region is not null) return true;
            table.Source.Warn("column-left-out", $"{Listed(foreign)} is not read as a region, since it seems to hold no pups.",
                $"If that is right, set {Ignoring(foreign)}. If it is a region, list all the regions in data.regions.");
            return true;
        }
        var asRegions = LabelsOf([.. columns.Keys.Concat(older).Order()]);
        string regions = string.Join(", ", counts.Concat(older).Order().Where(column => !Headers.IsTotal(table.Header[column]))
            .Select(column => TableOptions.Text(asRegions[column].Region)));
        string Alone(int[] some) => some is [int one] ? options.Setting("columns.estimate", table.NameOf(one))
            : Ignoring([.. counts.Concat(foreign).Except(some).Order()]);
        bool mayBeRegions = !older.Any(column => SubjectOf(column) is { IsSure: true, IsPlain: true })
            && !worded.Any(column => SubjectOf(column).IsPlain);
        string cause =
            $"{Listed(silent)} may or may not be the pups of a region, beside {Listed(worded.Length > 0 ? worded : older)}.";
        int[] likely = worded.Length > 0 ? worded : silent;
        string remedy = $"To read only {Listed(likely)}, set {Alone(likely)}."
            + (mayBeRegions ? $" If each column is a region, set data.regions = [{regions}]." : "");
        if (mayBeRegions && foreign.Length == 0 && !options.IsNew)
        {
            table.Source.Warn("not-pups", $"{cause} Each column is read as a region.", remedy);
            return true;
        }
        table.Report(ErrorCode.AmbiguousColumn, table.HeaderLine, cause, remedy);
        return false;

        // "Pup Island" is a place.
        bool SaysPups(int column) =>
            SubjectOf(column) is { IsPups: true, HasPupsInName: false }
            && table.Header[column] is not ['P', 'u', 'p', ' ', >= 'A' and <= 'Z', ..]
            && !table.Header[column].StartsWith("Young ", StringComparison.Ordinal);

        double Sum(int column) => table.Rows.Sum(row => row[column].Numeral.WithPoint ?? row[column].Numeral.WithComma ?? 0);
    }

    /// <summary>Whether the labels in a column may be read as regions. Asks for the rows of pups if they are classes.</summary>
    private bool HoldsRegions(int column)
    {
        var subjects =
            table.Rows.Select(row => row[column].Text).Where(text => text.Length > 0).Distinct().Take(2 * Limits.Regions)
            .ToDictionary(text => text, text => Subject.Of(SeriesLabel.Parse(text).Stem));
        if (subjects.Count > 1 && options.Region is null && !subjects.Keys.Any(IsWanted) && options.Sites.Count == 0
            && subjects.Values.All(subject => subject is { IsPlain: true, Kind: Counted.SomePups or Counted.DeadPups })
            && !subjects.Keys.Any(text => SeriesLabel.Parse(text).Measure != Measure.Estimate))
        {
            table.Report(ErrorCode.AmbiguousValue, table.HeaderLine,
                $"The rows {table.Where(column)} are kinds of pups, not regions: there are {Names.List(subjects.Keys)}.",
                $"To add them up, set {options.Setting("sum_over", table.NameOf(column))}. "
                    + $"To read one alone, name it, as in {table.Picking(column, [subjects.Keys.First()])}.");
            return false;
        }
        string[] foreign = [.. subjects.Keys.Where(text => subjects[text].IsForeign(subjects.Values))];
        string[] pups = [.. subjects.Keys.Except(foreign).Where(text => subjects[text].IsPups)];
        bool ask = foreign.Length > 0 && !foreign.Any(IsWanted) && !options.Rows.Keys.Any(name => table.Position(name) == column)
            && (pups.Length > 0 || foreign.Length == subjects.Count)
            && !subjects.Keys.Any(text => Names.Same(text, options.Region ?? ""));
        if (!ask)
        {
            // Among the names of places, "Tag" or "Ice" is one more.
            var doubtful = foreign.Where(text => subjects[text] is not { Kind: Counted.Quantity, IsSure: false })
                .Concat(subjects.Keys.Where(text => subjects[text] is { Kind: Counted.DeadPups, IsPlain: true }));
            if (options.Region is null && options.Rows.Count == 0) WarnOfClasses(doubtful);
            return true;
        }

        // A bare "SE" belongs to the row above it.
        string[] all = [.. subjects.Keys];
        pups = [.. all.Where((text, i) => pups.Contains(text)
            || (i > 0 && pups.Contains(all[i - 1]) && SeriesLabel.Parse(text) is { IsError: true, Stem: "" }))];
        string asRegions = foreign.Any(text => subjects[text].IsPlain) ? ""
            : " If these are the names of regions, list all the regions in data.regions.";
        table.Report(ErrorCode.AmbiguousValue, table.HeaderLine,
            $"The rows {table.Where(column)} are not all of pups: there are {Names.List(foreign)}.",
            pups.Length > 0 ? $"To read only the pups, set {table.Picking(column, pups)}.{asRegions}"
                : "Rookery fits counts of pups. If these are the names of regions, list them in data.regions.");
        return false;
    }

    private void WarnOfClasses(IEnumerable<string> regions)
    {
        if (regions.Where(region => Names.IndexOf(options.ListedRegions, region) < 0).ToList() is not [_, ..] doubtful) return;
        table.Source.Warn("not-pups",
            $"{Names.List(doubtful)} is read as the pups of a region, but its name suggests something else.",
            "If it is not, start again with 'rookery init'. If it is, list the regions in data.regions.");
    }
}
