namespace Rookery.Files;

// The columns of a table in which each row holds one survey: the estimate, and the errors that are its own.
internal sealed partial class SurveyLayout
{
    private Dictionary<int, SeriesLabel> ValueColumns(bool oneRegion)
    {
        var given = options.Columns;
        var labels = LabelsOf([.. Unused]);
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
            int[] candidates = [.. labels.Keys.Where(column =>
                column != chosen && (isLimit ? LimitOf(column) : labels[column].Measure) == measure)];
            if ((given.ContainsKey(role) ? table.Find(role) : ErrorColumn(role, chosen, candidates, labels)) is not int found)
                continue;
            var label = SeriesLabel.Parse(table.Header[found]) with { Region = region };
            columns[found] = isLimit ? label with { Measure = Measure.Other, Limit = measure } : label with { Measure = measure };
            if (!isLimit) Choose(role, found);
        }
        used.UnionWith(columns.Keys.Where(column => columns[column].Measure != Measure.Other || options.LimitLevel is not null));
        return columns;

        // A bare "lower" is a limit here, since no column is a region.
        Measure? LimitOf(int column) =>
            labels[column].Limit ?? (PlaceOf(column) == "" ? SeriesLabel.Parse(table.Header[column]).Limit : null);
    }

    /// <summary>The error that is named after the estimate, or else a bare one that follows no other quantity.</summary>
    private int? ErrorColumn(string role, int estimate, int[] candidates, Dictionary<int, SeriesLabel> labels)
    {
        int[] rivals = [.. labels.Keys.Where(column => column != estimate && labels[column].Measure == Measure.Estimate
            && table.IsNumeric(column) && !added.Contains(column))];
        int[] bare = Array.FindAll(candidates, column => !StemOf(column).Any(char.IsLetter));
        int[] named = Array.FindAll(candidates, column => StemOf(column) == StemOf(estimate));
        if (named.Length == 0) named = [.. candidates.Except(bare).Where(IsLooselyNamed)];
        if (named.Length > 0 && added.Length == 0) return One(named);

        bool isPlace = PlaceOf(estimate) != "" && !SubjectOf(estimate).IsPlain;
        if (Array.FindAll(bare, column => Owner(column) == estimate) is [_, ..] own) return One(own);
        if (bare is not [int doubtful] || doubtful < estimate || role is not ("se" or "cv")) return null;

        // One column of CVs after several regions serves them all.
        if (role == "cv" && isPlace) return doubtful;
        string cause = $"{Quoted(doubtful)} may be the error of {Quoted(estimate)} or of {Quoted(Owner(doubtful))}.";
        string remedy = $"If it belongs to {Quoted(estimate)}, set {options.Setting($"columns.{role}", table.NameOf(doubtful))}. "
            + $"If not, set {Ignoring([doubtful])}.";
        if (options.IsNew) throw table.Source.Refuse(ErrorCode.AmbiguousColumn, table.HeaderLine, cause, remedy);
        table.Source.Warn("error-in-doubt", $"{cause} It is read as the error of {Quoted(estimate)}.", remedy);
        return doubtful;

        // As "Gulf_SE" is after "Gulf_pups", and "pup SE" after "live pups".
        bool IsLooselyNamed(int error) =>
            rivals.All(rival => StemOf(rival) != StemOf(error)) && !SubjectOf(error).IsForeign([])
            && (PlaceOf(error) == "" || PlaceOf(error) == PlaceOf(estimate)
                || labels[error].Region == labels.GetValueOrDefault(estimate)?.Region
                || SubjectOf(error) is { IsPlain: true, Kind: Counted.Pups or Counted.Average });

        // The nearest column before an error that could have one.
        int Owner(int error) => Enumerable.Range(0, error).LastOrDefault(
            column => column == estimate || (rivals.Contains(column) && (bare.Length > 1 || MayHaveError(column))), estimate);

        bool MayHaveError(int column) => !IsN(column) && !Headers.IsEffort(table.Header[column]);

        // Of "se" and "sd", the first is the estimate's error.
        int One(int[] columns) =>
            columns.Length > 1 && table.Find(role) is int usual && columns.Contains(usual) ? usual : columns[0];
    }

    private string StemOf(int column) => Names.Key(SeriesLabel.Parse(table.Header[column]).Stem);

    private string PlaceOf(int column) => Names.Key(SeriesLabel.Parse(table.Header[column]).Region);
}
