namespace Rookery;

/// <summary>What the results of long runs share.</summary>
public abstract class RunResult : TaskResult
{
    private protected RunResult(ResultContent content, SavedRun? saved) : base(content) =>
        (Part, WasFinished) = (saved?.Part?.ToString(), saved?.WasFinished ?? false);

    /// <summary>
    /// The part that was done, such as <c>2/3</c>; null for a whole run. A part has no tables, and reading one of its numbers
    /// throws <see cref="InvalidOperationException"/>: merge the parts first.
    /// </summary>
    public string? Part { get; }

    /// <summary>Whether a run that was to be resumed had finished already. Its results are then read from its folder.</summary>
    public bool WasFinished { get; }
}
