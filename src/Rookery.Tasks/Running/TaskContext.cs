using System.Runtime.ExceptionServices;
using Rookery.Files;

namespace Rookery;

/// <summary>What a task may use of its caller: the observer, and the token that stops it.</summary>
internal sealed class TaskContext : IProgress<FitProgress>
{
    private readonly Lock gate = new();
    private readonly TaskObserver observer;
    private readonly List<Warning> told = [];

    private TaskContext(string command, TaskObserver observer, CancellationToken token) =>
        (Command, this.observer, Token) = (command, observer, token);

    /// <summary>The name of the command, which is also the kind of its output folder.</summary>
    public string Command { get; }

    public CancellationToken Token { get; }

    public FlagLimits Limits => new(Command);

    /// <summary>Runs a task, so that only the documented exceptions leave it.</summary>
    public static T Run<T>(string command, TaskObserver? observer, Func<TaskContext, T> task, CancellationToken token)
    {
        Interruption.Watch(token);
        try
        {
            return Invariant.Run(() => task(new(command, observer ?? new(), token)));
        }
        catch (Exception thrown)
        {
            var error = Cause(thrown);
            if (error is HeldFileException) throw new FileInUseException(error.Message, error);
            if (HeldFiles.Caused(error))
                throw new FileInUseException($"{error.Message.TrimEnd('.')}. Close it there, and run the command again.", error);
            ExceptionDispatchInfo.Throw(error);
            throw;
        }
        finally
        {
            Interruption.Watch(CancellationToken.None);
        }
    }

    /// <summary>Of the errors of parallel work, the first that was not caused by another.</summary>
    public static Exception Cause(Exception error) => error is AggregateException { InnerException: not null } several
        ? several.Flatten().InnerExceptions.OrderBy(inner => inner is OperationCanceledException).First()
        : error;

    public void Report(FitProgress value) => Tell(observer.Progress, value);

    public void Progress(string stage, double fraction) => Report(new(stage, fraction));

    /// <summary>Begins a stage, unless the task was cancelled.</summary>
    public StageProgress Begin(string stage)
    {
        var progress = new StageProgress(fraction => Progress(stage, fraction), Token);
        progress.Reach(0);
        return progress;
    }

    /// <summary>Says that input is being read. Reading stops in its own way: see <see cref="Interruption"/>.</summary>
    public void BeginReading() => Progress(Stages.Reading, 0);

    public void Note(string text) => Tell(observer.Note, text);

    public void Done(string step) => Tell(observer.Done, step);

    /// <summary>Gives a warning at once, and keeps it for the result.</summary>
    public void Warn(Warning warning)
    {
        lock (gate) told.Add(warning);
        Tell(observer.Warning, warning);
    }

    /// <summary>The shared parts of a result, whose warnings include those that were given on the way.</summary>
    public ResultContent Content(
        string? folder, Func<IEnumerable<Warning>> warnings, Func<NamedTables> tables, Func<Printout> printout) =>
        new(folder, () => told.Concat(warnings()), tables, printout);

    private void Tell<T>(Action<T>? listener, T news)
    {
        lock (gate) listener?.Invoke(news);
    }
}
