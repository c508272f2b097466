using Rookery.Files;
using Rookery.Population;

namespace Rookery;

/// <summary>Writes a starter's keys as one analysis file, with a comment on each.</summary>
internal sealed class StarterText(Starter starter, Func<Setting, string> placeFile)
{
    public const string Mark = "THINK";

    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["name"] = "How results are labelled.",
        ["data"] = "Paths are relative to this file. A table may be CSV, text or a workbook.",
        ["data.pups"] = "The pup surveys: a year, a region, an estimate and perhaps its SE or CV.",
        ["data.pups.columns"] = "The column that plays each role. Name another to change it.",
        ["data.pups.ignore"] = "Columns that are not read.",
        ["data.pups.rows"] = "Only the rows with these values are read.",
        ["data.pups.skip_rows"] = "The rows with these values are left out.",
        ["data.pups.units"] = "The unit of the estimates: \"ones\", \"hundreds\", \"thousands\" or \"millions\".",
        ["data.pups.se_units"] = "The unit of their SEs or limits.",
        ["data.pups.limits"] = "The level, in per cent, of the confidence limits that give the SEs.",
        ["data.pups.per_season"] = "\"max\" takes each season's largest count.",
        ["data.pups.sum_over"] = "The counts of a region and year are added up over this column.",
        ["data.pups.season_starts"] = "The month in which a season begins.",
        ["data.removals"] = "Animals taken, by year, region and age class.",
        ["data.distances"] = "Distances between the regions, for movement.",
        ["data.totals"] = "Independent estimates of the whole population, with 95% limits.",
        ["data.regions"] = "The regions to fit. The table's others are left out.",
        ["data.last_year"] = "The last year of the model, which may lie past the last survey.",
        ["data.last_survey_year"] = "Later surveys are left out.",
        ["data.source"] = "Where to get the data.",
        ["model.density_dependence"] = "The rate that falls as a region fills: \"pup_survival\", \"fecundity\" or \"none\".",
        ["model.movement"] = "How young females move between regions: \"none\", \"fitness\" or \"fitness_distance\".",
        ["model.breeding"] = "Who breeds: \"last_class\" (6 and older), \"logistic\" (rising from age 4) or \"table\".",
        ["model.count_pups"] = "Whether the population includes the year's pups.",
        ["observations.se_multiplier"] = "Multiplies every survey's SE.",
        ["priors"] = "Each is a fixed number or a distribution, such as \"beta(mean = 0.7, sd = 0.1)\".",
        ["report.periods"] = "Spans of years over which growth is reported.",
        ["liu_west"] = "Used only by --method liu-west.",
    };

    private static readonly (string Key, string Line)[] Suggestions =
    [
        ("removals", "removals = \"removals.csv\" # year, region, class, removed"),
        ("totals", "totals = [{ year = 2008, estimate = 88300, lower = 75400, upper = 105700 }] # an independent total"),
        ("last_year", "last_year = 2030 # run on past the last survey"),
    ];

    private readonly TomlText text = new();
    private readonly Dictionary<string, string> parameters = ParameterCatalogue.Of(starter.Analysis)
        .ToDictionary(kind => $"priors.{kind.Name}", kind => $"{char.ToUpperInvariant(kind.Meaning[0])}{kind.Meaning[1..]}.");

    public string Write()
    {
        foreach (string line in starter.Preface) text.Line($"# {line}");
        text.Line($"#\n#   rookery check {StarterFolder.AnalysisName}          says what Rookery understood");
        text.Line($"#   rookery fit {StarterFolder.AnalysisName} --out fit  fits it, and writes fit/report.html");
        if (starter.Doubts.Count > 0) text.Line($"#\n# It fits as it stands, but what is marked {Mark} is only a guess.");
        text.Line("");
        var entries = starter.Settings.Pairs().OrderBy(pair => Array.IndexOf(AnalysisKeys.Top, pair.Name)).ToList();
        foreach (var (name, value) in entries.Where(pair => pair.Value.Entries is null)) Entry(name, value);
        foreach (var (name, value) in entries.Where(pair => pair.Value.Entries is { Count: > 0 })) Section(name, value);
        return text.ToString();
    }

    private static bool NamesFile(string key) => SettingLayers.IsTable(key)
        || (key.Split('.') is [.. var table, "file" or "se_file"] && SettingLayers.IsTable(string.Join('.', table)));

    /// <summary>The area "007" or "1.10" is a name, and must not be written as a number.</summary>
    private static bool NamesRows(string key) => key.Split('.') is ["data", _, "rows" or "skip_rows" or "sites" or "region", ..];

    private void Section(string heading, Setting section)
    {
        text.Heading(heading);
        Comment(section.Key);

        if (section.Key == "data.pups")
            foreach (string sentence in starter.Reading)
                text.Line($"#   {string.Concat(sentence.Where(letter => !char.IsControl(letter)))}");

        // A prior for each region reads best as a section of its own, and so do the keys of the user's table.
        bool IsSection(Setting value) => value.Entries is not null
            && (section.Key is "priors" or "covariates" || (value.Key == "data.pups" && starter.Reading.Count > 0));
        foreach (var (name, value) in section.Pairs().Where(pair => !IsSection(pair.Value)).OrderBy(pair => pair.Name != "pups"))
            Entry(name, value);
        if (section.Key == "data" && Array.FindAll(Suggestions, each => section[each.Key] is null) is [_, ..] absent)
            text.Line("# You may add:\n" + string.Join('\n', absent.Select(each => $"#   {each.Line}")));
        foreach (var (name, value) in section.Pairs().Where(pair => IsSection(pair.Value)))
            Section($"{heading}.{TomlText.Key(name)}", value);
    }

    private void Entry(string name, Setting value)
    {
        Comment(value.Key);
        text.Set(name, Value(value));
    }

    private void Comment(string key)
    {
        if ((Meanings.GetValueOrDefault(key) ?? parameters.GetValueOrDefault(key)) is { } meaning) text.Line($"# {meaning}");
        if (starter.Doubts.TryGetValue(key, out string? doubt)) text.Line($"# {Mark}: {doubt}");
    }

    private object Value(Setting setting) => setting switch
    {
        { Items: not null } => setting.AsList().Select(Value).ToList(),
        { Entries.Count: 1 } when SettingLayers.IsTable(setting.Key) && setting["file"] is { } file => Value(file),
        { Entries: not null } => setting.Pairs().Select(pair => (pair.Name, Value(pair.Value))).ToList(),
        _ when NamesFile(setting.Key) => placeFile(setting),
        _ when NamesRows(setting.Key) => setting.Text!,
        _ => (object?)setting.Flag ?? (object?)setting.Number ?? setting.Text!,
    };
}
