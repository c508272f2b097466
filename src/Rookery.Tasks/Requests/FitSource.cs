using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Inference;

namespace Rookery;

/// <summary>
/// A fit for a task. Pass the path of its folder, a <see cref="FitResult"/> or a <see cref="Rookery.Posterior"/>: all give
/// the same answer. <c>Project</c>, <c>Quota</c> and <c>SurveyValue</c> also take an average of models, and the path of an
/// analysis file, which they fit first.
/// </summary>
public sealed class FitSource
{
    private FitSource()
    {
    }

    internal string? Path { get; private init; }

    /// <summary>Whether this names an analysis file, and not a result.</summary>
    internal bool IsAnalysisFile => File.Exists(Path)
        && System.IO.Path.GetExtension(Path).ToLowerInvariant() is not (".csv" or ".json" or ".html" or ".parquet");

    private Posterior? Posterior { get; init; }

    private ComparisonResult? Comparison { get; init; }

    /// <summary>The folder of a fit or of a comparison, or an analysis file.</summary>
    public static implicit operator FitSource(string path) =>
        new() { Path = path ?? throw new ArgumentNullException(nameof(path)) };

    /// <summary>A fit in memory.</summary>
    public static implicit operator FitSource(Posterior posterior) =>
        new() { Posterior = posterior ?? throw new ArgumentNullException(nameof(posterior)) };

    /// <summary>The result of <see cref="Tasks.Fit"/>.</summary>
    public static implicit operator FitSource(FitResult fit) => (fit ?? throw new ArgumentNullException(nameof(fit))).Posterior;

    /// <summary>The average that <see cref="Tasks.Compare"/> made.</summary>
    public static implicit operator FitSource(ComparisonResult comparison) =>
        new() { Comparison = comparison ?? throw new ArgumentNullException(nameof(comparison)) };

    /// <summary>The fit, with only the draws that its folder would keep.</summary>
    internal Posterior ReadOne() =>
        Path is not null ? FitFolder.Read(Path)
        : Posterior is not null ? Thinning.AsSaved(Posterior)
        : throw new InputException(
            ErrorCode.WrongFolder, null, null, "This is a comparison, not a fit.", "Give one of the fits instead.");

    internal FittedModels ReadOneOrAverage()
    {
        if (Comparison is not null) return Comparison.Average();
        if (Path is null || !ComparisonFolder.IsOne(Path)) return new(ReadOne());
        var (models, warnings) = ComparisonFolder.ReadAverage(Path);
        return new(models) { AverageWarnings = warnings };
    }
}
