namespace Rookery.Files;

/// <summary>Why a table has several counts for one region and year, and the settings that would make them one.</summary>
/// <param name="Problem">The question for the user.</param>
/// <param name="AreNotSurveys">Whether they are classes or sites, so that neither pooling them nor their largest is
/// right.</param>
/// <param name="IsSettled">Whether the user may pool them unwarned, having set aside the columns in which they differ.</param>
internal sealed record Repeat(InputProblem Problem, bool AreNotSurveys, bool IsSettled);

/// <summary>Finds the columns in which the counts of one region and year differ: a class, a site, a day.</summary>
internal sealed class Repeats
{
    private readonly Table table;
    private readonly TableOptions options;
    private readonly List<int> free, found = [];
    private readonly List<string> remedies = [];
    private List<List<SurveyRow>> groups;

    private Repeats(Table table, IEnumerable<int> free, List<List<SurveyRow>> groups) =>
        (this.table, options, this.free, this.groups) = (table, table.Options, [.. free], groups);

    /// <summary>Null if no counts repeat, or if the table does not show why they do.</summary>
    public static Repeat? Explain(Table table, IEnumerable<int> free, List<SurveyRow> rows) =>
        Grouped(rows, KeyOf) is [_, ..] groups ? new Repeats(table, free, groups).Explain() : null;

    public static string KeyOf(SurveyRow row) => (row.Cell! with { Region = row.Region }).Key;

    /// <summary>The values of a column that name pups, if others name older animals; else null.</summary>
    public static string[]? PupValues(IEnumerable<string> values)
    {
        var subjects = values.Distinct().Take(100).ToDictionary(value => value, Subject.Of);
        return subjects.Values.Any(subject => subject.Kind == Counted.Older && (subject.IsSure || subject.IsPlain))
            ? [.. subjects.Keys.Where(value => subjects[value].IsPups)] : null;
    }

    private Repeat? Explain()
    {
        var first = groups[0];
        string what = first[0].Region.Length > 0 ? $"{first[0].Region} has" : "There are";
        if (first[0].Cell!.Sites is [string site]) what = $"{site} has";
        string cause = $"{what} {first.Count} counts in {first[0].Year}, "
            + $"on {TableSource.Lines(first.Take(4).Select(row => row.Line))}{(first.Count > 4 ? " and others" : "")}.";
        if (groups.Find(group => group.DistinctBy(row => Names.Spelling(row.Cell!.Region)).Count() > 1) is { } spelt)
        {
            return new(new(ErrorCode.RepeatedData, table.Path, spelt[1].Line,
                $"{Names.List(spelt.Select(row => row.Cell!.Region).Distinct())} differ only in accents, so they are one region, "
                    + $"with two counts in {spelt[0].Year}.", "If they are two places, give one another name."), true, false);
        }

        while (Take(IsClass) is int column) remedies.Add(ClassRemedy(column));
        List<int> sites = [];
        while (Take(column => IsSite(table, column)) is int column) sites.Add(column);
        if (sites.Count > 0) remedies.Add(SiteRemedy(sites));
        bool areNotSurveys = found.Exists(column => !table.IsIgnored(column));

        bool dated = Split(row => row.Cell!.Row.Cells.FirstOrDefault(cell => cell.Date is not null)?.Date ?? "")
            | Split(row => $"{row.Cell!.Column}");
        while (Take(column => Headers.IsTime(table.Header[column]) || TableDates.HoldsDates(table, column)) is not null) dated =
            true;
        if (dated && !options.OnePerSeason) remedies.Add(SeasonRemedy(table, first[0]));

        if (Take(column => Headers.IsMethod(table.Header[column])) is int method && remedies.Count == 0)
        {
            found.Remove(method);
            if (!dated) return null;
        }
        else if (Take(IsLabel) is int other)
        {
            areNotSurveys |= options.OnePerSeason && dated && !table.IsIgnored(other);
            remedies.Add($"To read one {table.NameOf(other)} alone, name it, as in {table.Picking(other, [Values(other)[0]])}. "
                + $"If they are parts of the region, set {SumOver([.. sites, other])}."
                + (dated ? "" : $" They may be counts through a season. {SeasonRemedy(table, first[0])}"));
            if (found.Count == 1 && !dated)
            {
                remedies.Add("If each is a survey of all the region's pups, set data.same_year = \"keep\".");
                return new(Problem(), false, true);
            }
        }
        return remedies.Count == 0 ? null : new(Problem(), areNotSurveys, found.Count > 0 && found.TrueForAll(table.IsIgnored));

        InputProblem Problem() =>
            new(ErrorCode.RepeatedData, table.Path, first[1].Line, cause + (found.Count == 0
                ? " They were made at different times."
            : $" The counts of a year differ in {Phrases.List(found.Select(table.NameOf))}."), string.Join(' ', remedies));
    }

    /// <summary>The two ways to make one survey of a season's counts, first the one that the counts' header suggests.</summary>
    public static string SeasonRemedy(Table table, SurveyRow count)
    {
        string largest = "If each count is of all the pups present, take each season's largest: "
            + $"set {table.Options.Setting("per_season", "\"max\"")}.";
        string sum = "If each count is only of the pups born since the count before, add them up: "
            + $"set {table.Options.Setting("per_season", "\"sum\"")}.";
        return Headers.HasWord(table.Header[count.Cell!.Column], Vocabulary.NewPups) ? $"{sum} {largest}" : $"{largest} {sum}";
    }

    private string SumOver(IEnumerable<int> columns) =>
        options.Setting("sum_over",
            TableOptions.OneOrList([.. options.SumOver.Select(TableOptions.Text), .. columns.Select(table.NameOf)]));

    private string[] Values(int column) =>
        [.. table.Rows.Select(row => row[column].Text).Where(text => text.Length > 0).Distinct()];

    /// <summary>"Survey no. at colony" and "Date at site" name no site.</summary>
    public static bool IsSite(Table table, int column) =>
        Headers.IsPlace(table.Header[column]) && !Headers.IsTime(table.Header[column])
        && Subject.Of(table.Header[column]).Kind == Counted.Unknown
        && (!table.IsNumeric(column) || SeriesLabel.Words(table.Header[column]).Count <= 2);

    private bool IsClass(int column)
    {
        if (Headers.IsClass(table.Header[column])) return true;
        if (Headers.IsPlace(table.Header[column]) || !IsLabel(column) || Values(column) is not { Length: <= 12 } values)
            return false;
        var plain = values.Select(Subject.Of).Where(subject => subject is { IsPlain: true, Kind: >= Counted.Pups }).ToList();
        return plain.Count >= 2 || (plain.Count == 1 && values.Length <= 3);
    }

    /// <summary>A column of words or of a few codes, and not one of remarks or of measurements.</summary>
    private bool IsLabel(int column) => SeriesLabel.Parse(table.Header[column]).Measure == Measure.Estimate
        && groups.TrueForAll(group => group.TrueForAll(row => !row.Cell!.Row[column].IsBlank))
        && (!table.IsNumeric(column) || 2 * Values(column).Length <= table.Rows.Count);

    private string ClassRemedy(int column)
    {
        string header = table.Header[column];
        var subjects = Values(column).ToDictionary(value => value, value => Subject.Of(SeriesLabel.Parse(value).Stem));
        string[] errors = [.. subjects.Keys.Where(value => SeriesLabel.Parse(value).IsError)];
        string[] values = [.. subjects.Keys.Except(errors)];
        bool parts = values.All(value =>
            subjects[value].Kind is Counted.SomePups or Counted.DeadPups || Vocabulary.PupTraits.Contains(Names.Key(value)));
        if (parts || Headers.Is(header, Headers.Sex))
            return $"If every {table.NameOf(column)} is of pups, add them up with {SumOver([column])}.";

        string[] pups =
            Array.FindAll(values, value => subjects[value].IsPups || (value == "0" && Headers.HasWord(header, ["age"])));
        if (Array.FindAll(pups, value => subjects[value] is { Kind: Counted.Pups, IsPlain: true }) is [string plain])
            pups = [plain];
        if (pups is [string only])
        {
            var own = errors.Where(error => subjects[error].IsPups || SeriesLabel.Parse(error).Stem == "");
            return $"To read only the pups, set {table.Picking(column, own.Prepend(only))}.";
        }
        if (pups.Length > 1 && pups.All(value => subjects[value] is { Kind: Counted.SomePups, IsPlain: true }))
            return $"To read only the pups, set {table.Picking(column, pups)} and {SumOver([column])}.";
        string example = pups.FirstOrDefault() ?? values.MinBy(value => subjects[value].IsForeign([]))!;
        return $"Name the one of {Names.List(values)} that is your pups, as in {table.Picking(column, [example])}.";
    }

    private string SiteRemedy(List<int> columns)
    {
        string remedy = $"To add up the sites, set {SumOver(columns)}.";
        if (columns is not [int column] || table.IsIgnored(column) || options.SumOver.Count > 0) return remedy;

        bool distinct = table.Find("region") is not int region || table.Rows.GroupBy(row => Names.Key(row[column].Text))
            .All(site => site.DistinctBy(row => Names.Key(row[region].Text)).Count() == 1);
        return distinct && options.Region is null && Values(column).Length <= Limits.Regions
            ? $"{remedy} To fit each site as a region instead, set {options.Setting("columns.region", table.NameOf(column))}."
            : remedy;
    }

    /// <summary>
    /// The first column of a kind that tells some repeated counts apart. Those counts are then no longer repeats.
    /// </summary>
    private int? Take(Func<int, bool> isOfKind)
    {
        foreach (int column in free.Except(found))
        {
            if (groups.Count == 0 || !isOfKind(column) || !Split(row => Names.Spelling(row.Cell!.Row[column].Text))) continue;
            found.Add(column);
            return column;
        }
        return null;
    }

    private bool Split(Func<SurveyRow, string> value)
    {
        if (!groups.Exists(group => group.DistinctBy(value).Count() > 1)) return false;
        groups = [.. groups.SelectMany(group => Grouped(group, value))];
        return true;
    }

    private static List<List<SurveyRow>> Grouped(List<SurveyRow> rows, Func<SurveyRow, string> key) =>
        [.. rows.GroupBy(key).Select(group => group.ToList()).Where(group => group.Count > 1)];
}
