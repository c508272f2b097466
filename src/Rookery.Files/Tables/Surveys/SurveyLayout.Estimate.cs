namespace Rookery.Files;

// Which column of a table with one survey in each row holds the pups.
internal sealed partial class SurveyLayout
{
    private int? EstimateColumn(Dictionary<int, SeriesLabel> labels, bool oneRegion)
    {
        var named = options.Columns.Keys.Select(role => table.Find(role)).ToHashSet();
        int[] all = [.. labels.Keys.Where(column => !named.Contains(column) && MayBeEstimate(column, labels[column]))];
        var subjects = all.Select(SubjectOf).ToList();
        int[] likely = Likeliest(Array.FindAll(all, column => !SubjectOf(column).IsForeign(subjects)), labels);
        if (likely is [int only] && SubjectOf(only).Kind != Counted.DeadPups) return only;
        if (likely.Length > 1)
            return table.HeaderLine is null ? table.Require("estimate")
                : Usual(likely, labels) ?? AskForEstimate(likely, oneRegion);

        // "max count" is the estimate if nothing else is, and a file of SEs has no estimates.
        int[] peaks = [.. labels.Keys.Where(column => Headers.HasWord(table.Header[column], ["max"])
            && table.IsNumeric(column) && !SubjectOf(column).IsForeign([]))];
        if (peaks is [int peak])
        {
            labels[peak] = labels[peak] with { Measure = Measure.Estimate };
            return peak;
        }
        if (all.Length == 0 && labels.Keys.Where(column => labels[column].IsError).ToList() is [int error]) return error;
        if (all is [int last] && (!SubjectOf(last).IsSure || options.WantedRegions.Count > 0))
        {
            table.Source.Warn("not-pups", $"{Quoted(last)} is read as the pups born, but its name suggests something else.",
                $"If it does hold them, set {options.Setting("columns.estimate", table.NameOf(last))}.");
            return last;
        }
        table.Report(ErrorCode.MissingColumn, table.HeaderLine,
            all.Length == 0 ? $"There is no estimate column among {Names.List(table.Header)}."
                : $"No column seems to hold the pups born: the numbers are under {Listed(all)}.",
            "Rookery fits counts of pups. If one of these columns does hold them, name it in the table's columns.estimate.");
        return null;
    }

    /// <summary>A column that is headed as the pups is one, however badly its numbers are written.</summary>
    private bool MayBeEstimate(int column, SeriesLabel label) => label.Measure == Measure.Estimate
        && (!IsText(column) || (table.Header[column].Length > 0
            && (label.Region == "" || (SubjectOf(column).IsPups && MayHoldCounts(column)))));

    private bool IsN(int column) => Headers.Is(table.Header[column], ["n"]);

    /// <summary>The plainest words win. A bare "count" or "n" beside a mean or a number of pups may be a sample's size.</summary>
    private int[] Likeliest(int[] open, Dictionary<int, SeriesLabel> labels)
    {
        int[] worded = Array.FindAll(open, column => !IsN(column));
        int[] Plain(params Counted[] kinds) =>
            Array.FindAll(worded, column => SubjectOf(column).IsPlain && kinds.Contains(SubjectOf(column).Kind));
        int[] numbers = Plain(Counted.Number), averages = Plain(Counted.Average);
        if (Plain(Counted.Pups) is [_, ..] pups) return [.. pups.Concat(numbers).Order()];

        int[] somePups = Array.FindAll(worded, column => SubjectOf(column).IsPups);
        if (somePups.Length > 0) return [.. somePups.Concat(Plain(Counted.DeadPups)).Concat(numbers).Order()];
        if (numbers.Any(column => labels[column].Region == "")) return [.. numbers.Concat(averages).Order()];
        return numbers.Length + averages.Length > 0 ? worded : open;
    }

    /// <summary>
    /// Of several likely columns, the one headed just "estimate" or "pups", with a warning. An analysis that already names its
    /// regions may also rest on a bare "count".
    /// </summary>
    private int? Usual(int[] likely, Dictionary<int, SeriesLabel> labels)
    {
        int[] bare = Array.FindAll(likely, column => labels[column].Region == "" && !IsN(column));
        int[] usual = Array.FindAll(bare, column => Names.Same(table.Header[column], "estimate")) is [int exact] ? [exact]
            : bare is [int one] && (SubjectOf(one).Kind == Counted.Pups || options.WantedRegions.Count > 0) ? bare : [];
        if (usual is not [int chosen]) return null;
        table.Source.Warn("other-estimates",
            $"The pups are taken from {Quoted(chosen)}, but may be under {Listed(likely.Except(usual))}.", ToChoose(likely));
        return chosen;
    }

    private int? AskForEstimate(int[] likely, bool oneRegion)
    {
        string remedy = ToChoose(likely);
        if (likely.All(column => SubjectOf(column) is { IsPlain: true, Kind: Counted.SomePups or Counted.DeadPups }))
            remedy = $"To add them up, set {options.Setting("columns.estimate", ListOf(likely))}. Or take one alone. {remedy}";
        int[] plain = Array.FindAll(likely, column => SubjectOf(column).IsPlain);
        if (oneRegion && plain.Length > 0 && likely.Length - plain.Length > 1)
            remedy += $" If all but {Listed(plain)} are regions, set {Ignoring(plain)}.";
        table.Report(ErrorCode.AmbiguousColumn, table.HeaderLine, $"The estimates may be under any of {Listed(likely)}.", remedy);
        return null;
    }

    private string ToChoose(int[] columns)
    {
        var settings = columns.Where(column => SubjectOf(column).Kind != Counted.DeadPups).Take(8)
            .Select(column => options.Setting("columns.estimate", table.NameOf(column)));
        return $"Set {Phrases.List(settings, "or")}.";
    }
}
