namespace Rookery.Files;

/// <summary>What a name stands for.</summary>
/// <param name="Name">The name as the analysis spells it.</param>
/// <param name="Regions">Those of its regions that the analysis holds, in order.</param>
/// <param name="IsWhole">Whether that is all of them.</param>
internal sealed record RegionSet(string Name, int[] Regions, bool IsWhole);

/// <summary>Looks up the regions of an analysis, its groups of regions, and the regions that it leaves out.</summary>
internal sealed class RegionNames
{
    private readonly Dictionary<string, RegionSet> sets = new(Names.Comparer);

    public RegionNames(IReadOnlyList<string> regions, IEnumerable<string>? leftOut = null)
    {
        List = regions;
        foreach (int region in All) sets[regions[region]] = new(regions[region], [region], true);
        LeftOut = [.. (leftOut ?? []).Where(name => sets.TryAdd(name, new(name, [], false)))];
    }

    public IReadOnlyList<string> List { get; }

    public IReadOnlyList<string> LeftOut { get; }

    public int Count => List.Count;

    public IEnumerable<int> All => Enumerable.Range(0, Count);

    public string this[int region] => List[region];

    /// <summary>The parts of a name such as "Sable + Gulf", which stands for several regions together.</summary>
    public static string[] Parts(string name) => name.Split('+', StringSplitOptions.TrimEntries);

    public void AddGroups(Setting? groups, Findings findings)
    {
        foreach (var (name, members) in groups?.Pairs() ?? [])
        {
            if (sets.ContainsKey(name))
            {
                findings.Refuse(
                    ErrorCode.BadValue, members,
                    $"The group {Names.Quote(name)} has the name of a region or of another group.", "Rename it.");
                continue;
            }
            var found = members.AsList()
                .Select(member => members.Origin.Inherited && member.Text is { } text && Find(text) is null
                ? new(text, [], false)
                : Named(member, findings));
            sets[name] = Union(name, [.. found.OfType<RegionSet>()]);
        }
    }

    /// <summary>A region, a group or a sum of them; null if the name is none of those.</summary>
    public RegionSet? Find(string name)
    {
        if (sets.TryGetValue(name, out var set)) return set;
        string[] parts = Parts(name);
        return parts.Length > 1 && parts.All(sets.ContainsKey) ? Union(name, [.. parts.Select(part => sets[part])]) : null;
    }

    /// <summary>The regions that a setting names, all of which must be in the analysis. Null if refused.</summary>
    public int[]? Whole(Setting names, Findings findings)
    {
        RegionSet?[] found = [.. names.AsList().Select(name => Named(name, findings))];
        if (found.Contains(null)) return null;
        var union = Union("", found!);
        if (union is { IsWhole: true, Regions.Length: > 0 }) return union.Regions;
        findings.Refuse(
            ErrorCode.UnknownName, names,
            $"{names.Key} names no region, or one that the analysis leaves out.", $"Use some of {Names.List(List)}.");
        return null;
    }

    public string Suggest(string name) =>
        Names.Nearest(name, sets.Keys) is { } nearest
            ? $"Did you mean {Names.Quote(nearest)}?"
            : $"The regions are {Names.List(List)}.";

    public string Describe(IEnumerable<int> regions) => string.Join(" + ", regions.Select(region => List[region]));

    private static RegionSet Union(string name, RegionSet[] parts) =>
        new(name, [.. parts.SelectMany(part => part.Regions).Distinct().Order()], parts.All(part => part.IsWhole));

    private RegionSet? Named(Setting setting, Findings findings)
    {
        if (findings.Text(setting) is not { } name) return null;
        var set = Find(name);
        if (set is null) findings.Refuse(ErrorCode.UnknownName, setting,
            $"{setting.Key} names {Names.Quote(name)}, which is not a region.", Suggest(name));
        return set;
    }
}
