namespace Rookery.Files;

/// <summary>Reads the keys that say how to read a table.</summary>
internal static class TableKeys
{
    private static readonly (string, bool)[] FootnoteChoices = [("refuse", false), ("drop", true)];
    private static readonly (string, bool)[] SeasonYears = [("first", false), ("second", true)];
    private static readonly (string, PerSeason)[] SeasonCounts =
        [("all", PerSeason.All), ("max", PerSeason.Max), ("sum", PerSeason.Sum)];

    private static readonly (string, DateOrder)[] DateOrders =
        [("dmy", DateOrder.Dmy), ("mdy", DateOrder.Mdy), ("ymd", DateOrder.Ymd)];

    private static readonly (string, SiteGaps)[] GapChoices =
        [("skip", SiteGaps.Skip), ("zero", SiteGaps.Zero), ("interpolate", SiteGaps.Interpolate)];

    /// <summary>The keys of any table, whose columns may play some roles.</summary>
    public static TableOptions Read(Setting keys, string[] roles, Findings findings)
    {
        var columns = (findings.Table(keys["columns"], roles)?.Pairs() ?? []).ToDictionary(pair => pair.Name, pair =>
            pair is ("estimate", { Items: [_, ..] }) && roles.Contains("lower") ? Texts(pair.Value, findings)
                : [findings.Text(pair.Value) ?? ""]);
        return new()
        {
            Key = keys.Key,
            Sheet = findings.Text(keys["sheet"]),
            Missing = [.. (keys["missing"]?.AsList() ?? []).Where(code => code.Text != "").Select(findings.Text)
                .OfType<string>()],
            NotMissing = Texts(keys["not_missing"], findings),
            Decimal = findings.Text(keys["decimal"]),
            Separator = keys["separator"]?.Text is { Length: 1 } letter ? letter : findings.Text(keys["separator"]),
            Encoding = findings.Text(keys["encoding"]),
            Header = findings.Text(keys["header"]),
            Hidden = findings.Text(keys["hidden"]),
            Region = findings.Text(keys["region"]),
            Columns = columns.ToDictionary(pair => pair.Key, pair => pair.Value.FirstOrDefault("")),
            AddedColumns = [.. columns.GetValueOrDefault("estimate", []).Distinct(Names.Comparer).Skip(1)],
            Ignore = Texts(keys["ignore"], findings),
            FillDown = Texts(keys["fill_down"], findings),
            Rows = Lists(keys["rows"], findings, "{ age = \"pup\" }"),
            SkipRows = Lists(keys["skip_rows"], findings, "{ site = \"Total\" }"),
            DropFootnotes = keys["footnotes"]?.Flag ?? findings.Choice(keys["footnotes"], FootnoteChoices) ?? false,
            Units = Power(keys["units"], findings),
            HasYears = roles.Contains("year"),
            DateOrder = findings.Choice(keys["dates"], DateOrders),
            YearsFrom = findings.Whole(keys["years_from"], Limits.EarliestYear, Limits.LatestYear - 100),
            SeasonStarts = findings.Whole(keys["season_starts"], 1, 12),
            SeasonHasSecondYear = findings.Choice(keys["season_year"], SeasonYears) ?? false,
        };
    }

    /// <summary>Adds the keys that only a table of surveys has.</summary>
    public static TableOptions OfSurveys(TableOptions options, Setting keys, Findings findings) => options with
    {
        SeSheet = findings.Text(keys["se_sheet"]),
        SeUnits = Power(keys["se_units"], findings),
        LimitLevel = findings.Whole(keys["limits"], 50, 99)
            ?? (options.Columns.Keys.Any(role => role is "lower" or "upper" or "interval") ? 95 : null),
        PerSeason = findings.Choice(keys["per_season"], SeasonCounts) ?? PerSeason.All,
        SumOver = Texts(keys["sum_over"], findings),
        Sites = Lists(keys["sites"], findings, "{ North = [\"Alder\", \"Birch\"] }"),
        SiteGaps = findings.Choice(keys["site_gaps"], GapChoices) ?? SiteGaps.Skip,
    };

    /// <summary>A unit is a word, or a power of ten.</summary>
    private static int? Power(Setting? units, Findings findings) =>
        double.TryParse(units?.Text, System.Globalization.CultureInfo.InvariantCulture, out double size)
            && size is >= 1 and <= 1e9 && double.IsInteger(Math.Log10(size))
            ? (int)Math.Log10(size) : findings.Choice(units, Units.Choices);

    private static string[] Texts(Setting? setting, Findings findings) =>
        [.. (setting?.AsList() ?? []).Select(findings.Text).OfType<string>()];

    /// <summary>Names, each with a value or a list of values, which may be blank.</summary>
    private static Dictionary<string, string[]> Lists(Setting? setting, Findings findings, string example)
    {
        if (setting is { Entries: null })
            findings.Refuse(ErrorCode.BadValue, setting, $"{setting.Key} is not a table of keys.", $"Write it as in {example}.");
        foreach (var (_, empty) in (setting?.Pairs() ?? []).Where(pair => pair.Value.Items is []))
            findings.Refuse(ErrorCode.BadValue, empty, $"{empty.Key} is empty.", "Give it a value, or remove it.");
        return (setting?.Pairs() ?? []).ToDictionary(pair => pair.Name, pair =>
            pair.Value.AsList().Select(value => value.Text == "" ? "" : findings.Text(value)).OfType<string>().ToArray());
    }
}
