namespace Rookery;

/// <summary>
/// What the requests for long runs share. With a folder, such a run saves its work as it goes, and can be split.
/// </summary>
public abstract record RunRequest : FittingRequest
{
    private protected RunRequest()
    {
    }

    /// <summary>Whether to carry on a run that was stopped. It starts one if there is none, and leaves a finished one.</summary>
    public bool Resume { get; init; }

    /// <summary>Does only part K of N of the work, for <see cref="Tasks.Merge"/> to join. Write it as in <c>"2/3"</c>.</summary>
    public string? Part { get; init; }

    internal abstract string Command { get; }

    /// <summary>The flags that only this command has, as a job script gives them. A null value was not given.</summary>
    internal virtual IEnumerable<(string Flag, object? Value)> OwnFlags => [];
}
