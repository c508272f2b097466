using System.CommandLine;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary><c>rookery merge</c>: joins the parts of a run into the folder that one whole run would have written.</summary>
internal static class MergeCommand
{
    public static Command Create(CommandContext context)
    {
        var folders = new Argument<string[]>("FIT")
        {
            Description = "The folders that runs with --part wrote, in any order, as in parts/*.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("merge", "Join the parts of a fit, a calibration or a retrospective run.") { folders };
        var output = new OutputFlags(command);
        var noReport = Flags.NoReport();
        var resume = new Option<bool>("--resume") { Description = "Do nothing if the folder holds this run's results already." };
        command.Add(noReport);
        command.Add(resume);
        command.SetAction(line =>
        {
            string path = line.GetRequiredValue(output.Out);
            var parts = PartSet.Open(Wildcards.Folders(line.GetRequiredValue(folders), path), context.Token);
            if (RunIdentity.Read(SavedPlan.PathIn(path)) is { Part: { } part })
                throw new InputException(path, null, $"This folder holds part {part} of a run.", "Give --out a new folder.");
            var owner = CommandList.Long(context).FirstOrDefault(known => known.Command.Name == parts.Plan.Command)
                ?? throw new InputException(null, null, $"There is no command {parts.Plan.Command}.", "Update Rookery.");

            using var folder = RunFolder.Open(
                path, parts.Plan, parts.Identity, line.GetValue(resume), line.GetValue(output.Overwrite));
            if (folder is null)
            {
                context.Terminal.Note($"{path} is finished already.");
                return;
            }
            var print = owner.Finish(parts.Plan, Holder, folder.Staging, !line.GetValue(noReport));
            folder.Commit();
            print();
            context.Terminal.Note($"Wrote {path}.");

            Checkpoints Holder(int unit)
            {
                context.Token.ThrowIfCancellationRequested();
                return parts.Holder(unit);
            }
        });
        return command;
    }
}
