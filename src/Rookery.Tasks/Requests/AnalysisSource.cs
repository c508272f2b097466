using Rookery.Files;

namespace Rookery;

/// <summary>An analysis for a task. Pass the path of an analysis file, or an <see cref="Analysis"/>.</summary>
public sealed class AnalysisSource
{
    private readonly string? path;
    private readonly Analysis? loaded;

    private AnalysisSource(string? path, Analysis? loaded) => (this.path, this.loaded) = (path, loaded);

    /// <summary>An analysis file.</summary>
    public static implicit operator AnalysisSource(string path) =>
        new(path ?? throw new ArgumentNullException(nameof(path)), null);

    /// <summary>An analysis that has been read already. A request cannot change its settings.</summary>
    public static implicit operator AnalysisSource(Analysis analysis) =>
        new(null, analysis ?? throw new ArgumentNullException(nameof(analysis)));

    internal static IEnumerable<string> FlagsOf(AnalysisOverrides overrides)
    {
        if (overrides.Pups is not null) yield return "--pups";
        if (overrides.DataDir is not null) yield return "--data-dir";
        if (overrides.Set.Count > 0) yield return "--set";
    }

    internal Analysis Load(AnalysisOverrides overrides) =>
        loaded is null ? AnalysisFile.Load(path!, overrides)
        : !FlagsOf(overrides).Any() ? loaded
        : throw Refuse.Conflict(
            "The settings of an analysis that has been read already cannot be changed.", "Give the path of its file instead.");
}
