using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>Shares out one parameter's priors among regions and groups of regions.</summary>
internal sealed class RegionalPriors(ParameterKind kind, RegionNames regions, Findings findings, Func<Setting, Prior?> parse)
{
    /// <summary>The key for all the regions that a table of priors does not name.</summary>
    public const string Others = "others";

    /// <summary>With <paramref name="apart"/>, regions that share a prior still have a value each. Null if refused.</summary>
    public ParameterPrior? Read(Setting setting, bool apart)
    {
        if (setting.Entries is not null && kind.Scope == Scope.Shared)
        {
            findings.Refuse(ErrorCode.BadPrior, setting, $"{kind.Name} cannot differ by region.", "Give it one prior.");
            return null;
        }
        var claims = setting.Entries is null ? [.. regions.All.Select(_ => new Claim("", setting))] : Claims(setting);
        if (claims is null) return null;

        List<PriorGroup> groups = [];
        bool refused = false;
        foreach (var members in regions.All.Where(region => claims[region] is not null).GroupBy(region => claims[region]!.Label))
        {
            int[] held = [.. members];
            if (parse(claims[held[0]]!.Setting) is not { } prior) refused = true;
            else if (apart) groups.AddRange(held.Select(region => new PriorGroup(regions[region], [region], prior)));
            else groups.Add(new(Label(members.Key, held), held, prior));
        }
        return refused ? null : new([.. groups.OrderBy(group => group.Regions[0])]);
    }

    /// <summary>A group keeps its name unless a later prior has taken some of its regions.</summary>
    private string Label(string name, int[] held) =>
        held.Length == regions.Count ? ""
        : held.Length > 1 && (regions.Find(name)?.Regions.SequenceEqual(held) ?? true) ? name
        : regions.Describe(held);

    private Claim?[]? Claims(Setting table)
    {
        var claims = new Claim?[regions.Count];
        Claim? others = null;
        List<(string Name, Setting Setting)> strangers = [];
        int before = findings.Problems.Count;
        foreach (var (name, setting) in table.Pairs().OrderBy(pair => pair.Value.Origin.Layer))
        {
            var members = regions.Find(name);
            if (members is null && Names.Same(name, Others)) others = new(Others, setting);
            else if (members is null) strangers.Add((name, setting));
            foreach (int region in members?.Regions ?? [])
            {
                if (claims[region]?.Setting.Origin.Layer == setting.Origin.Layer)
                    findings.Refuse(ErrorCode.RepeatedSetting, setting,
                        $"{regions[region]} has two priors on {kind.Name}.", "Name each region once.");
                claims[region] = new(members!.Name, setting);
            }
        }

        // An inherited table may name regions that these surveys lack. That cannot be a slip if every region is named.
        foreach (var (name, setting) in strangers)
        {
            if (setting.Origin.Inherited && claims.All(claim => claim is not null))
                findings.Notes.Add($"The inherited prior on {kind.Name} for {name} is not used: there is no such region.");
            else
            {
                findings.Refuse(
                    ErrorCode.UnknownName, setting,
                    $"{table.Key} names \"{Phrases.Short(name)}\", which is not a region or a group.", regions.Suggest(name));
            }
        }
        foreach (int region in regions.All) claims[region] ??= others;
        string[] bare = [.. regions.All.Where(region => claims[region] is null).Select(region => regions[region])];
        if (bare.Length > 0 && kind.Name != ParameterNames.FirstPups)
        {
            findings.Refuse(
                ErrorCode.MissingSetting, table, $"{table.Key} has no prior for {Phrases.List(bare)}.",
                $"Name each region, or give the rest one as {Others} = \"...\".");
        }
        return findings.Problems.Count == before ? claims : null;
    }

    private sealed record Claim(string Label, Setting Setting);
}
