namespace Rookery.Files;

/// <summary>Changes to what an analysis file says. Their paths are relative to the current folder.</summary>
public sealed record AnalysisOverrides
{
    /// <summary>A survey table to use in place of the analysis's own.</summary>
    public string? Pups { get; init; }

    /// <summary>The folder of the data files, if they are not beside the analysis file.</summary>
    public string? DataDir { get; init; }

    /// <summary>Keys to change, each as <c>KEY=VALUE</c>, such as <c>data.last_year=2005</c>. No value unsets the key.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];
}
