namespace Rookery;

/// <summary>What to call while a task works. Each may be left out. Calls come from any thread, but one at a time.</summary>
public sealed class TaskObserver
{
    /// <summary>Is told how far the work has come.</summary>
    public Action<FitProgress>? Progress { get; init; }

    /// <summary>Is given remarks on the work, such as how to carry on a run that was stopped.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>
    /// Is given the warnings that should not wait for the end. The result holds these too, with all the others.
    /// </summary>
    public Action<Warning>? Warning { get; init; }

    /// <summary>Is told of each step that stays done even if the task then fails, such as a job that was sent to Slurm.</summary>
    public Action<string>? Done { get; init; }
}
