namespace Rookery.Inference;

/// <summary>What the steps of one tuning share: the threads, whom to tell of progress, and the corners cut so far.</summary>
internal sealed class TuningContext(WorkerPool workers, Action<double>? progress = null)
{
    private readonly List<Shortcut> shortcuts = [];
    private double reached;

    public WorkerPool Workers => workers;

    public IReadOnlyList<Shortcut> Shortcuts => shortcuts;

    /// <summary>Tells of a share done, unless it has told of more.</summary>
    public void Reach(double share)
    {
        if (share > reached) progress?.Invoke(reached = share);
    }

    /// <summary>Records a corner, once for each code.</summary>
    public void Cut(string code, string words)
    {
        if (!shortcuts.Exists(shortcut => shortcut.Code == code)) shortcuts.Add(new(code, words));
    }
}
