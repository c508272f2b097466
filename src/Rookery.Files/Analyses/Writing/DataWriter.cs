using Rookery.Population;

namespace Rookery.Files;

/// <summary>Writes an analysis's data as tables, and the sections of its file that name them.</summary>
internal sealed class DataWriter(Analysis analysis, TomlText toml)
{
    public const string Folder = "data";

    private readonly OrderedDictionary<string, IReadOnlyList<int>> groups = new(Names.Comparer);
    private readonly Dictionary<string, string> labels = [];

    public List<(string Name, string Text)> Tables { get; } = [];

    /// <summary>What writes headings of its own, and so must follow the keys of <c>[data]</c>.</summary>
    public List<Action<TomlText>> Sections { get; } = [];

    public void Write()
    {
        var priors = ParameterCatalogue.Of(analysis).Select(kind => analysis.Priors.GetValueOrDefault(kind.Name));
        foreach (var group in priors.SelectMany(prior => prior?.Groups ?? []))
        {
            if (group.Label is not ("" or RegionalPriors.Others) && !analysis.Regions.Contains(group.Label))
                groups.TryAdd(group.Label, group.Regions);
        }
        toml.Heading("data");
        toml.Set("regions", analysis.Regions);
        toml.Set("first_year", analysis.FirstYear);
        toml.Set("last_year", analysis.LastYear);
        toml.Set("same_year", "keep");
        foreach (var format in StreamFormat.Of(analysis)) format.Write(analysis, this);
        var shares = analysis.Biology.Maturity.SelectMany(
            schedule => schedule.ByAge.Select((share, age) => (schedule.Year, age, share)).Skip(1));
        Table("maturity", "maturity", ["year", "age", "mature"], shares, row => [row.Year, row.age, row.share]);
        Table("removals", "removals", ["year", "region", "class", "sex", "removed"], RemovalsToTheEnd(), removal =>
            [removal.Year, Label(removal.Region), AgeClassNames.Of(removal.Ages),
                removal.BothSexes || removal.Ages.First == 0 ? "both" : "female", removal.Animals]);
        Yearly("pup_multiplier", "pup-multiplier", analysis.PupMultipliers);
        var distances = (analysis.Biology.Distances ?? [])
            .SelectMany((row, from) => row.Select((distance, to) => (from, to, distance)));
        Table("distances", "distances", ["from", "to", "distance"], distances.Where(pair => pair.from != pair.to), pair =>
            [Label(pair.from), Label(pair.to), pair.distance]);
        foreach (var section in Sections) section(toml);
        foreach (var (index, covariate) in analysis.Covariates.Index())
        {
            toml.Heading($"covariates.{covariate.Name}");
            toml.Set("rate", AnalysisKeys.Rates.WordFor(covariate.Rate));
            Yearly("values", $"covariate-{index + 1}", covariate.Values);
        }
        if (groups.Count > 0) toml.Heading("groups");
        foreach (var (name, members) in groups) toml.Set(name, members.Select(region => analysis.Regions[region]));
    }

    /// <summary>
    /// A table either names a region in every row or has no such column, so rows of the two kinds take a file each.
    /// </summary>
    public void TablesByRegion<T>(
        string key, IReadOnlyList<T> records, Func<T, int?> region, string[] columns, Func<T, object?[]> cells,
        params (string, object)[] keys)
    {
        string file = key.Replace('_', '-');
        var files = records.GroupBy(record => region(record) is not null).OrderBy(kind => kind.Key).Select(kind => kind.Key
            ? Add($"{file}-by-region", [.. columns, "region"], kind, record => [.. cells(record), Label(region(record)!.Value)],
            keys)
            : Add(file, columns, kind, cells, keys)).ToList();
        toml.Set(key, files.Count > 1 ? files : files.FirstOrDefault());
    }

    /// <summary>
    /// A row of no animals closes each region whose removals stop early, so that the table does not look cut short.
    /// </summary>
    private IEnumerable<Removal> RemovalsToTheEnd() => analysis.Removals.Concat(
        from removal in analysis.Removals
        group removal.Year by removal.Region into years
        where years.Max() < analysis.LastYear - 1
        orderby years.Key
        select new Removal(analysis.LastYear - 1, years.Key, new(0, 0), 0));

    private void Yearly(string key, string file, IReadOnlyList<YearlyValue> values) =>
        Table(key, file, ["year", "region", "value"], values, value => [value.Year, Label(value.Region), value.Value]);

    /// <summary>Writes records as a table and names it under a key, unless there are none.</summary>
    public void Table<T>(string key, string file, string[] columns, IEnumerable<T> records, Func<T, object?[]> cells)
    {
        if (records.Any()) toml.Set(key, Add(file, columns, records, cells, []));
    }

    private (string, object)[] Add<T>(
        string file, string[] columns, IEnumerable<T> records, Func<T, object?[]> cells, (string, object)[] keys)
    {
        var table = new ResultTable(columns);
        foreach (var record in records) table.Add(cells(record));
        Tables.Add(($"{Folder}/{file}.csv", table.ToCsv()));
        return [("file", Tables[^1].Name), ("separator", ","), ("decimal", "."), .. keys];
    }

    /// <summary>
    /// A region's name, or that of a group: for several regions, and for one such as "NA" that a table would misread.
    /// </summary>
    public string Label(params IReadOnlyList<int> regions)
    {
        string key = string.Join(',', regions);
        if (labels.TryGetValue(key, out string? known)) return known;
        string name = string.Join(" + ", regions.Select(region => analysis.Regions[region]));
        bool readable = new Cell(name) is { IsWord: true, IsYear: false } cell && cell.Text == name
            && !Headers.Is(name, Headers.Year);
        if (readable && regions.Count == 1) return labels[key] = name;

        bool Taken(string label) => analysis.Regions.Contains(label, Names.Comparer) || groups.ContainsKey(label);
        for (int number = 1; !readable || Taken(name); number++) (name, readable) = ($"group {number}", true);
        groups[name] = regions;
        return labels[key] = name;
    }
}
