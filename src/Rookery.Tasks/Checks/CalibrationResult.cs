namespace Rookery;

/// <summary>
/// The result of <see cref="Tasks.Calibrate"/>. Its tables are <c>calibration</c>, <c>ranks</c> and <c>series</c>.
/// </summary>
public sealed class CalibrationResult : RunResult
{
    private readonly Lazy<(bool Passed, int Series, int Failed)> verdict;

    internal CalibrationResult(ResultContent content, SavedRun? saved, Func<(bool, int, int)> verdict) : base(content, saved) =>
        this.verdict = new(verdict);

    /// <summary>Whether no fit failed, and the ranks of every true value are uniform.</summary>
    public bool Passed => verdict.Value.Passed;

    /// <summary>The number of data sets that were simulated.</summary>
    public int Series => verdict.Value.Series;

    /// <summary>The number of them that could not be fitted.</summary>
    public int FailedSeries => verdict.Value.Failed;
}
