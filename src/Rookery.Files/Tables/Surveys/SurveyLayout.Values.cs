namespace Rookery.Files;

// The columns of a table in which each row holds one survey: which is the estimate, and which errors are its own.
internal sealed partial class SurveyLayout
{
    private Dictionary<int, SeriesLabel> ValueColumns(bool oneRegion)
    {
        var given = options.Columns;
        var labels = Unused.Zip(SeriesNames.Read([.. Unused.Select(column => table.Header[column])])).ToDictionary();
        int? estimate = given.ContainsKey("estimate") ? table.Find("estimate") : EstimateColumn(labels, oneRegion);
        var columns = new Dictionary<int, SeriesLabel>();
        if (estimate is not { } chosen) return columns;
        added = [.. options.AddedColumns.Select(table.Named).OfType<int>()];
        used.UnionWith(added);

        var own = labels.GetValueOrDefault(chosen) ?? SeriesLabel.Parse(table.Header[chosen]);
        bool namesRegion = oneRegion && table.HeaderLine is not null && own.Measure == Measure.Estimate && added.Length == 0
            && (!SubjectOf(chosen).IsPlain || IsWanted(own.Region));
        string region = namesRegion ? own.Region : "";
        columns[chosen] = own with { Region = region, Measure = given.ContainsKey("estimate") ? Measure.Estimate : own.Measure };
        if (columns[chosen].Measure == Measure.Estimate) Choose("estimate", chosen);
        foreach (var (role, measure) in ErrorRoles)
        {
            bool isLimit = measure is not (Measure.Se or Measure.Cv);
            int[] candidates = [.. labels.Keys.Where(column => column != chosen && (isLimit
                ? labels[column].Limit == measure || (labels[column].Measure == Measure.Estimate && SeriesLabel.Parse(
                    table.Header[column]) is { Region: "", Limit: var limit } && limit == measure)
                : labels[column].Measure == measure))];
            if ((given.ContainsKey(role) ? table.Find(role) : ErrorColumn(role, chosen, candidates, labels)) is not int found)
                continue;
            var label = SeriesLabel.Parse(table.Header[found]) with { Region = region };
            columns[found] = isLimit ? label with { Measure = Measure.Other, Limit = measure } : label with { Measure = measure };
            if (!isLimit) Choose(role, found);
        }
        used.UnionWith(columns.Keys.Where(column => columns[column].Measure != Measure.Other || options.LimitLevel is not null));
        return columns;
    }

    /// <summary>The error that is named after the estimate, or else a bare one that follows no other quantity.</summary>
    private int? ErrorColumn(string role, int estimate, int[] candidates, Dictionary<int, SeriesLabel> labels)
    {
        if (role is not ("se" or "cv") && options.LimitLevel is null && candidates.Length > 1) return null;
        string Stem(int column) => Names.Key(SeriesLabel.Parse(table.Header[column]).Stem);
        string Place(int column) => Names.Key(SeriesLabel.Parse(table.Header[column]).Region);
        int[] rivals = [.. labels.Keys.Where(column => column != estimate && labels[column].Measure == Measure.Estimate
            && table.IsNumeric(column) && !added.Contains(column))];
        int[] named = Array.FindAll(candidates, column => Stem(column) == Stem(estimate));
        if (named.Length == 0)
        {
            named = Array.FindAll(candidates,
                column => Stem(column).Any(char.IsLetter) && !rivals.Any(rival => Stem(rival) == Stem(column))
                && (Place(column) == Place(estimate) || Place(column) == ""
                || Names.Same(labels[column].Region, labels.GetValueOrDefault(estimate)?.Region ?? "?")
                    || (SubjectOf(column) is { IsPlain: true, IsPups: true } or { IsPlain: true, Kind: Counted.Average }))
                && !SubjectOf(column).IsForeign([]));
        }
        if (named.Length > 0 && added.Length == 0) return One(named);

        int[] bare = Array.FindAll(candidates, column => !Stem(column).Any(char.IsLetter));
        bool IsRival(int column) => rivals.Contains(column) && (Place(estimate) != "" && !SubjectOf(estimate).IsPlain
            ? !Headers.Is(table.Header[column], ["n"])
            : SubjectOf(column) is { Kind: Counted.Older } or { Kind: Counted.Quantity, IsSure: true }
            && !Headers.IsEffort(table.Header[column]));
        int? Owner(int error) => Enumerable.Range(0, error).Where(column => column == estimate || IsRival(column)
            || (bare.Length > 1 && rivals.Contains(column))).Select(column => (int?)column).LastOrDefault();
        if (Array.FindAll(bare, column => (Owner(column) ?? estimate) == estimate) is [_, ..] own) return One(own);
        if (bare is [int last] && last > estimate && role == "cv" && Place(estimate) != "") return last;
        if (bare is not [int doubtful] || doubtful < estimate || role is not ("se" or "cv")) return null;
        table.Report(table.HeaderLine,
            $"{Quoted(doubtful)} may be the error of {Quoted(estimate)} or of {Quoted(Owner(doubtful)!.Value)}.",
            $"If it is of {Quoted(estimate)}, set {options.Setting($"columns.{role}", table.NameOf(doubtful))}. "
                + $"If not, set {Ignoring([doubtful])}.");
        return null;

        // Of "se" and "sd", the first is the estimate's error.
        int? One(int[] columns) =>
            columns.Length > 1 && table.Find(role) is int usual && columns.Contains(usual) ? usual : columns[0];
    }

    private int? EstimateColumn(Dictionary<int, SeriesLabel> labels, bool oneRegion)
    {
        var named = options.Columns.Keys.Select(role => table.Find(role)).ToHashSet();
        int[] all = [.. labels.Keys.Where(column => labels[column].Measure == Measure.Estimate && !named.Contains(column)
            && (!IsText(column) || (table.Header[column].Length > 0 && (labels[column].Region == "" || SubjectOf(column).IsPups)
                && (MayHoldCounts(column) || labels[column].Region == ""))))];
        var subjects = all.Select(SubjectOf).ToList();
        int[] open = Array.FindAll(all, column => !SubjectOf(column).IsForeign(subjects));
        int[] Where(Func<Subject, bool> wanted) => Array.FindAll(open, column => wanted(SubjectOf(column)) && !IsN(column));
        bool IsN(int column) => Headers.Is(table.Header[column], ["n"]);
        if (Array.FindAll(open, column => Names.Same(table.Header[column], "estimate")) is [int exact]) return exact;

        // The plainest words win. A bare "count" or "n" beside a mean or a number of pups may be a sample's size.
        int[] pups = Where(subject => subject is { Kind: Counted.Pups, IsPlain: true });
        int[] numbers = Where(subject => subject is { Kind: Counted.Number, IsPlain: true });
        int[] parts = Where(subject => subject is { Kind: Counted.SomePups or Counted.DeadPups, IsPlain: true });
        int[] worded = Where(subject => subject is { IsPups: true, IsPlain: false });
        int[] averages = Where(subject => subject is { Kind: Counted.Average, IsPlain: true });
        int[] likely = pups.Length > 0 ? [.. pups, .. numbers]
            : parts.Length + worded.Length + numbers.Length > 0
            ? [.. parts, .. worded, .. numbers, .. numbers.Length > 0 ? averages : []]
            : averages.Length > 0 ? Array.FindAll(open, column => !IsN(column))
            : open;
        if (likely.Length > 1 && Array.FindAll(likely, column => SubjectOf(column).Kind != Counted.DeadPups) is [int counted]
            && numbers.Contains(counted))
            return counted;
        if (likely is [int only] && SubjectOf(only).Kind != Counted.DeadPups) return only;

        // A file of SEs has no estimates.
        if (all.Length == 0)
            return labels.Keys.Where(column => labels[column].IsError).ToList() is [int error] ? error : NoEstimate();
        if (table.HeaderLine is null) return table.Require("estimate");
        if (likely.Length <= 1) return NoPups(all);

        var each = likely.Order().Take(8).Select(column => options.Setting("columns.estimate", table.NameOf(column)));
        string remedy = $"Set {Phrases.List(each, "or")}.";
        if (parts.Length > 1 && pups.Length == 0)
            remedy = $"To add them up, set {options.Setting("columns.estimate", ListOf(parts))}. For one alone, s{remedy[1..]}";
        if (oneRegion && likely.Length > 2 && Array.FindAll(likely, IsN) is [int n])
            remedy += $" If all but {Quoted(n)} are regions, set {Ignoring([n])}.";
        table.Report(table.HeaderLine,
            $"The estimates may be under any of {Names.List(likely.Order().Select(column => table.Header[column]))}.", remedy);
        return null;
    }

    private int? NoEstimate()
    {
        table.Report(table.HeaderLine, $"There is no estimate column among {Names.List(table.Header)}.",
            "Add a column of pups, or check that this is the right file and sheet.");
        return null;
    }

    private int? NoPups(int[] columns)
    {
        table.Report(table.HeaderLine,
            $"No column seems to hold the pups born: "
                + $"the numbers are under {Names.List(columns.Select(column => table.Header[column]))}.",
            "Rookery fits counts of pups. If one of these columns does hold them, name it in the table's columns.estimate.");
        return null;
    }
}
