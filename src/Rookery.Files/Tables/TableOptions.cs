namespace Rookery.Files;

/// <summary>What the user says about a table. Whatever is left unset is detected.</summary>
internal sealed record TableOptions
{
    /// <summary>The table's key in the analysis file, such as <c>data.pups</c>, by which remedies name its settings.</summary>
    public string? Key { get; init; }

    /// <summary><c>sheet</c>: a sheet's name, or its position from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary><c>missing</c>: codes for a missing value, such as "-1". Numbers match by value.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary><c>decimal</c>: "." or ",". The reader checks it, as it does the separator and the encoding.</summary>
    public string? Decimal { get; init; }

    /// <summary><c>separator</c>: one character, or "tab" or "space".</summary>
    public string? Separator { get; init; }

    /// <summary><c>encoding</c>: a name such as "windows-1252". A byte-order mark overrides it.</summary>
    public string? Encoding { get; init; }

    /// <summary><c>header</c>: "false" for a table with no header, "true", or the header's line.</summary>
    public string? Header { get; init; }

    /// <summary><c>hidden</c>: "read" or "skip", for a workbook's hidden rows and columns.</summary>
    public string? Hidden { get; init; }

    /// <summary><c>columns</c>: the header, or the position from 1, of the column that plays each role.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary><c>columns.estimate</c> as a list: the columns after its first, which are added to that one.</summary>
    public IReadOnlyList<string> AddedColumns { get; init; } = [];

    /// <summary><c>ignore</c>: columns that play no role, whatever their headers.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary><c>rows</c>: for each of some columns, the values of the rows to read.</summary>
    public IReadOnlyDictionary<string, string[]> Rows { get; init; } = new Dictionary<string, string[]>();

    /// <summary><c>skip_rows</c>: likewise, of the rows to leave out.</summary>
    public IReadOnlyDictionary<string, string[]> SkipRows { get; init; } = new Dictionary<string, string[]>();

    /// <summary><c>fill_down</c>: columns in which a blank repeats the cell above.</summary>
    public IReadOnlyList<string> FillDown { get; init; } = [];

    /// <summary><c>not_missing</c>: names, such as "NA", that look like marks of a missing value.</summary>
    public IReadOnlyList<string> NotMissing { get; init; } = [];

    /// <summary><c>footnotes = "drop"</c>.</summary>
    public bool DropFootnotes { get; init; }

    /// <summary><c>units</c>, as a power of ten.</summary>
    public int? Units { get; init; }

    /// <summary><c>se_units</c>, likewise, for a survey's SEs and limits.</summary>
    public int? SeUnits { get; init; }

    /// <summary>Whether this kind of table has years, which its dates may give.</summary>
    public bool HasYears { get; init; } = true;

    /// <summary><c>dates</c>.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary><c>years_from</c>: the earliest year that two digits can stand for.</summary>
    public int? YearsFrom { get; init; }

    /// <summary><c>season_starts</c>: the month, from 1, in which a season begins.</summary>
    public int? SeasonStarts { get; init; }

    /// <summary><c>season_year = "second"</c>: the season 2004/05 is 2005.</summary>
    public bool SeasonHasSecondYear { get; init; }

    /// <summary><c>per_season</c>.</summary>
    public PerSeason PerSeason { get; init; }

    public bool OnePerSeason => PerSeason != PerSeason.All;

    /// <summary><c>sum_over</c>: the columns that name the sites, or other parts, of a region.</summary>
    public IReadOnlyList<string> SumOver { get; init; } = [];

    /// <summary><c>sites</c>: for each of some regions, the table's series that add up to it.</summary>
    public IReadOnlyDictionary<string, string[]> Sites { get; init; } = new Dictionary<string, string[]>();

    /// <summary><c>site_gaps</c>.</summary>
    public SiteGaps SiteGaps { get; init; }

    /// <summary><c>limits</c>: the level, in per cent, of the confidence limits that give the SEs.</summary>
    public int? LimitLevel { get; init; }

    /// <summary>Whether this is a second table, of SEs, which need not have every column and row of the first.</summary>
    public bool HoldsErrors { get; init; }

    /// <summary><c>se_file</c>: the path, ready to open, of a survey table's SEs.</summary>
    public string? SeFile { get; init; }

    /// <summary><c>se_sheet</c>: the sheet of SEs, in <see cref="SeFile"/> or else in the table's own workbook.</summary>
    public string? SeSheet { get; init; }

    /// <summary><c>region</c>: the name of a table's only region, or the one region to take from a table of several.</summary>
    public string? Region { get; init; }

    /// <summary>
    /// Regions that the analysis asks for by name. A survey table leaves out a total, or a region that is the sum of
    /// others, unless it is among these.
    /// </summary>
    public IReadOnlyList<string> WantedRegions { get; init; } = [];

    /// <summary>The regions in <c>data.regions</c>, which the user has vouched for.</summary>
    public IReadOnlyList<string> ListedRegions { get; init; } = [];

    /// <summary>
    /// Whether an analysis is being started from the table, so that a doubt is put as a question. An analysis file that exists
    /// keeps the reading that release 1.0 gave it, with a warning, wherever that reading may be right.
    /// </summary>
    public bool IsNew { get; init; }

    /// <summary>Text as a setting must quote it: in full, and escaped.</summary>
    public static string Text(string text) => TomlText.Quoted(text);

    public static string OneOrList(IReadOnlyList<string> values) =>
        values is [string only] ? only : $"[{string.Join(", ", values)}]";

    /// <summary>
    /// A setting as a remedy quotes it: <c>data.pups.missing = -1</c>, or for a flag <c>--table missing=-1</c>.
    /// </summary>
    public string Setting(string name, string value) =>
        Key is ['-', '-', ..]
            ? $"{Key}{(Key.Contains(' ') ? '.' : ' ')}{name}={value}"
            : $"{(Key is null ? "" : Key + ".")}{name} = {value}";
}
