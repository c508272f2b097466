using Rookery.Population;

namespace Rookery.Files;

/// <summary>Settles an analysis's regions: those of <c>data.regions</c>, or else those of the surveys.</summary>
internal sealed class RegionSettings
{
    private readonly Findings findings;
    private readonly Setting? groups;
    private readonly Setting? picked;
    private readonly Setting? capacity;
    private readonly string[] groupNames;
    private readonly string[] withCapacity;
    private readonly string[] withPriors;
    private readonly bool capacityNamesAll;

    public RegionSettings(Setting settings, Biology biology, Findings findings)
    {
        this.findings = findings;
        groups = findings.Table(settings["groups"]);
        groupNames = [.. groups?.Entries!.Keys.AsEnumerable() ?? []];
        picked = settings["data"]?["regions"];
        capacity = settings["priors"]?[ParameterNames.Capacity];
        string[] keys = [.. capacity?.Entries?.Keys.AsEnumerable() ?? []];
        withCapacity = [.. keys.Where(key => !Names.Same(key, RegionalPriors.Others)).SelectMany(Members)
            .Distinct(Names.Comparer)];
        withPriors = [.. (settings["priors"]?.Pairs() ?? []).Where(prior => prior.Name != ParameterNames.Capacity)
            .SelectMany(prior => prior.Value.Pairs(), (_, own) => own.Name)
            .Where(key => !Names.Same(key, RegionalPriors.Others))];
        capacityNamesAll = withCapacity.Length > 0 && biology.DensityDependence != DensityDependence.None
            && !keys.Contains(RegionalPriors.Others, Names.Comparer);
        Declared = picked is null
            ? withCapacity
            : [.. picked.AsList().Select(findings.Text).OfType<string>().SelectMany(Members)];
    }

    /// <summary>The regions that the analysis file names, in its order.</summary>
    public IReadOnlyList<string> Declared { get; }

    /// <summary>The regions in <c>data.regions</c>.</summary>
    public IReadOnlyList<string> Listed => picked is null ? [] : Declared;

    /// <summary>Every name that the analysis uses for a region or a group. A survey table must drop none of them.</summary>
    public IReadOnlyList<string> Wanted => [.. Declared, .. groupNames, .. groupNames.SelectMany(Members), .. withPriors];

    /// <summary>Null if no region can be settled.</summary>
    public RegionNames? Settle(IReadOnlyList<SurveyRow> rows)
    {
        var firstRows = rows.DistinctBy(row => row.Region, Names.Comparer).ToList();
        var plain = firstRows.Select(row => row.Region).Concat(Declared).Concat(groupNames).ToHashSet(Names.Comparer);
        IEnumerable<string> Expand(string name) =>
            !Declared.Contains(name, Names.Comparer) && RegionNames.Parts(name) is { Length: > 1 } parts
                && parts.All(plain.Contains)
                ? parts.SelectMany(Members)
                : Members(name);
        var surveyed = firstRows.SelectMany(row => Expand(row.Region)).ToHashSet(Names.Comparer);

        string[] undeclared = [.. surveyed.Except(Declared, Names.Comparer).OrderBy(Names.Key, StringComparer.Ordinal)];
        List<string> regions = picked is not null
            ? [.. Declared.Distinct(Names.Comparer)]
            : [.. Declared.Where(surveyed.Contains)];
        if (picked is null && !capacityNamesAll) regions.AddRange(undeclared);
        else if (picked is null) RefuseUnknown(rows.Where(row => undeclared.Contains(row.Region, Names.Comparer)), undeclared);
        else ReportPicks(undeclared, regions);

        string[] unsurveyed = Unsurveyed(regions, undeclared);
        if (picked is null && unsurveyed.Length > 0)
        {
            findings.Warnings.Add(Warning.Check("capacity-without-survey", "priors.capacity",
                $"There is a capacity but no survey for {Names.List(unsurveyed)}, so the analysis leaves it out.",
                "Add its surveys, or list the regions to fit in data.regions."));
        }
        var names = new RegionNames(regions, undeclared.Except(regions).Concat(unsurveyed));
        names.AddGroups(groups, findings);
        if (picked is null)
            findings.Warnings.AddRange(NearTotals.Find(rows.Where(row => regions.Contains(row.Region, Names.Comparer))));
        return Check(regions, firstRows) ? names : null;
    }

    /// <summary>
    /// Regions that belong to the population but that the surveys lack: those named in one table of capacities with all the
    /// surveyed ones. Any other stray name there may be a slip, and is left for the priors to refuse.
    /// </summary>
    private string[] Unsurveyed(List<string> regions, string[] undeclared) =>
    [
        .. (capacity?.Pairs() ?? []).GroupBy(pair => pair.Value.Origin.Layer, pair => pair.Name)
            .Select(table => table.SelectMany(Members).Intersect(withCapacity, Names.Comparer).ToList())
            .Where(named => regions.TrueForAll(region => named.Contains(region, Names.Comparer)))
            .SelectMany(named => named).Except(regions.Concat(undeclared), Names.Comparer),
    ];

    private IEnumerable<string> Members(string name)
    {
        if (Names.IndexOf(groupNames, name) is not (>= 0 and int group)) return [name];
        return groups![groupNames[group]]!.AsList()
            .Where(member => !string.IsNullOrWhiteSpace(member.Text)).Select(member => member.Text!);
    }

    private void RefuseUnknown(IEnumerable<SurveyRow> rows, string[] unknown)
    {
        string Remedy(string name) =>
            (Names.Nearest(name, Declared) is { } nearest ? $"Did you mean {Names.Quote(nearest)}? If not, give" : "Give")
            + $" it a prior in priors.capacity, which names {Names.List(Declared)}, or pick regions with data.regions.";
        var firsts = rows.DistinctBy(row => row.Region, Names.Comparer).ToList();
        findings.Problems.AddRange(firsts.Select(
            row => new InputProblem(
                ErrorCode.UnknownName, row.File, row.Line,
                $"The region {Names.Quote(row.Region)} is unknown.", Remedy(row.Region))));
        foreach (string member in unknown.Except(firsts.Select(row => row.Region), Names.Comparer))
            findings.Refuse(ErrorCode.UnknownName, groups!, $"The region {Names.Quote(member)} is unknown.", Remedy(member));
    }

    private void ReportPicks(string[] leftOut, List<string> regions)
    {
        if (leftOut.Length > 0) findings.Notes.Add($"data.regions leaves out the surveys of {Names.List(leftOut)}.");
        foreach (string name in leftOut.Except(withCapacity, Names.Comparer))
        {
            if (Names.Nearest(name, regions) is { } near && Math.Abs(near.Length - name.Length) <= 2 && !name.Any(char.IsDigit))
            {
                findings.Warnings.Add(Warning.Check("region-name-slip", "data.regions",
                    $"The surveys of {Names.Quote(name)} are left out.", $"If you meant {Names.Quote(near)}, correct the name."));
            }
        }
    }

    private bool Check(List<string> regions, List<SurveyRow> firstRows)
    {
        var origin = picked?.Origin ?? new(firstRows[0].File, null, 0, "");
        if (regions.Count > Limits.Regions)
        {
            findings.Refuse(
                ErrorCode.TooLarge, origin,
                $"There are {regions.Count} regions, and the limit is {Limits.Regions}.", "Add colonies together.");
        }
        if (regions.Count == 0 && picked is not null)
            findings.Refuse(ErrorCode.BadValue, origin, "data.regions is empty.", "Name a region, or remove the key.");
        if (regions.Exists(name => Names.Same(name, "Total")))
        {
            findings.Refuse(
                ErrorCode.BadValue, origin,
                "A region is called \"Total\", which in every result means the sum of the regions.", "Rename it.");
        }
        return regions.Count is > 0 and <= Limits.Regions;
    }
}
