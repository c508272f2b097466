namespace Rookery.Files;

/// <summary>Where a setting was written.</summary>
/// <param name="File">The analysis file, or the command-line option.</param>
/// <param name="Line">Its line in a file.</param>
/// <param name="Layer">0 for the analysis file, less for those that it extends, more for the command line.</param>
/// <param name="Folder">The folder that its paths are relative to.</param>
internal readonly record struct Origin(string File, int? Line, int Layer, string Folder)
{
    public bool Inherited => Layer < 0;

    public bool FromCommandLine => Layer > 0;
}

/// <summary>A value in an analysis file: text, a number, a flag, a list or a table.</summary>
internal sealed record Setting(Origin Origin)
{
    /// <summary>The dotted key, for messages. It is filled in as the setting is read.</summary>
    public string Key { get; init; } = "";

    /// <summary>Any single value, as it was written.</summary>
    public string? Text { get; init; }

    /// <summary>A decimal number with the digits that were typed, which <see cref="Text"/> does not keep.</summary>
    public string? Written { get; init; }

    public double? Number { get; init; }

    public bool? Flag { get; init; }

    public List<Setting>? Items { get; init; }

    public OrderedDictionary<string, Setting>? Entries { get; init; }

    /// <summary>The entry of a table, or null.</summary>
    public Setting? this[string name] =>
        Entries?.GetValueOrDefault(name) is { } entry ? entry with { Key = Key == "" ? name : $"{Key}.{name}" } : null;

    /// <summary>The items of a list; any other value stands for a list of one.</summary>
    public IReadOnlyList<Setting> AsList() => Items is null ? [this] : [.. Items.Select(item => item with { Key = Key })];

    public IEnumerable<(string Name, Setting Value)> Pairs() => Entries?.Keys.Select(name => (name, this[name]!)) ?? [];

    public static Setting Table(Origin origin) => new(origin) { Entries = [] };

    /// <summary>The value within one table for each part of a dotted key.</summary>
    public static Setting Nest(IEnumerable<string> path, Setting value) =>
        path.Reverse().Aggregate(value, (inner, name) => new(value.Origin) { Entries = new() { [name] = inner } });
}
