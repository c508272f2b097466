namespace Rookery.Assessment;

/// <summary>A region, or several taken together, under the name that results give it.</summary>
internal sealed record Area(string Name, IReadOnlyList<int> Regions)
{
    /// <summary>Each region, then the total.</summary>
    public static IReadOnlyList<Area> All(Analysis analysis) => [.. Each(analysis), Total(analysis)];

    public static IEnumerable<Area> Each(Analysis analysis) =>
        analysis.Regions.Select((name, region) => new Area(name, [region]));

    public static Area Total(Analysis analysis) => new(Estimate.Total, [.. Enumerable.Range(0, analysis.Regions.Count)]);

    /// <summary>The regions of a survey or an independent total. The only region of an analysis keeps its own name.</summary>
    public static Area Of(Analysis analysis, IReadOnlyList<int> regions) =>
        regions.Count > 1 && regions.Count == analysis.Regions.Count ? Total(analysis) : new(analysis.NameOf(regions), regions);

    /// <summary>The first year in which the model holds any of its regions.</summary>
    public int StartYear(Analysis analysis) => Regions.Min(analysis.StartYear);
}
