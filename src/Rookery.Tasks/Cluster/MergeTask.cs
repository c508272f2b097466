using Rookery.Files;

namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Merge"/>.</summary>
public sealed record MergeRequest : OutputRequest
{
    /// <summary>Whether to do nothing if the folder holds this run's results already.</summary>
    public bool Resume { get; init; }
}

/// <summary>Joins the parts of a run into the result that one whole run would have given.</summary>
internal static class MergeTask
{
    public static RunResult Run(IReadOnlyList<string> folders, MergeRequest request, TaskContext context)
    {
        if (folders.Count == 0) throw Refuse.Missing("No part is named.", "Give the folders that runs with --part wrote.");
        context.BeginReading();
        var parts = PartSet.Open(Wildcards.Folders(folders, request.Out ?? ""), context.Token);
        var runner = LongRun.Of(parts.Plan.Command, context);
        if (request.Out is not { } path) return Finish(staging: null);
        if (RunIdentity.Read(SavedPlan.PathIn(path)) is { Part: { } part })
        {
            throw new InputException(
                ErrorCode.WrongFolder, path, null, $"This folder holds part {part} of a run.", "Give --out a new folder.");
        }

        using var folder = RunFolder.Open(path, parts.Plan, parts.Identity, request.Resume, request.Overwrite);
        if (folder is null) return runner.ResultOf(new(path, Part: null, WasFinished: true));
        var result = Finish(folder.Staging);
        folder.Commit();
        return result;

        RunResult Finish(string? staging)
        {
            using var destination = new Destination(request.Out, staging, !request.NoReport, context);
            return runner.Finish(parts.Plan, parts.Holder, destination);
        }
    }
}
