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

    /// <summary>
    /// A setting as a remedy quotes it: <c>data.pups.missing = -1</c>, or for a flag <c>--table missing=-1</c>.
    /// </summary>
    public string Setting(string name, string value) =>
        Key is ['-', '-', ..]
            ? $"{Key}{(Key.Contains(' ') ? '.' : ' ')}{name}={value}"
            : $"{(Key is null ? "" : Key + ".")}{name} = {value}";
}
