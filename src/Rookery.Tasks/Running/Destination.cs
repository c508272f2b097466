using Rookery.Files;
using Rookery.Reports;

namespace Rookery;

/// <summary>Where a task's files go. With no folder, it writes nothing, so a task need not ask whether it has one.</summary>
/// <param name="root">The folder as the user named it.</param>
/// <param name="staging">Where files wait until the folder is committed.</param>
/// <param name="report">Whether a report is wanted.</param>
/// <param name="context">Is told of the progress, and of faults in drawing.</param>
internal sealed class Destination(string? root, string? staging, bool report, TaskContext context) : IDisposable
{
    public string? Root => root;

    public string? Staging => staging;

    public bool WantsReport => report && staging is not null;

    private OutputFolder? Claimed { get; init; }

    public static Destination None(TaskContext context) => new(null, null, report: false, context);

    /// <summary>Claims the folder for this task. Open it before long work, so that a refusal comes at once.</summary>
    public static Destination Open(OutputRequest request, TaskContext context) =>
        Open(request.Out, request.Overwrite, !request.NoReport, context);

    public static Destination Open(string? path, bool overwrite, bool report, TaskContext context)
    {
        if (path is null) return None(context);
        var folder = OutputFolder.Open(path, context.Command, overwrite);
        if (folder.Held() is not { Length: > 0 } held) return new(path, folder.Staging, report, context) { Claimed = folder };
        folder.Dispose();
        throw new HeldFileException(held);
    }

    public void Write(Action<string> files)
    {
        if (staging is null) return;
        var stage = context.Begin(Stages.Writing);
        files(staging);
        stage.Reach(1);
    }

    public void WriteReport(Func<Report> page)
    {
        if (!WantsReport) return;
        var stage = context.Begin(Stages.Drawing);
        ReportWriter.Write(page(), staging!, context.Warn, stage);
    }

    /// <summary>Puts the files of a folder that was opened here in place, unless the task was cancelled.</summary>
    public void Commit()
    {
        context.Token.ThrowIfCancellationRequested();
        Claimed?.Commit();
    }

    public void Dispose() => Claimed?.Dispose();
}
