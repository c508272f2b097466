using System.Collections.Concurrent;
using System.CommandLine;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary>
/// A command whose work is numbered, independent units, each of which gives some bytes. It gets the usual flags,
/// checkpoints, <c>--resume</c>, <c>--part</c>, <c>merge</c> and <c>submit</c> from here.
/// </summary>
/// <remarks>
/// To plug a command in: derive from this class, add the command's own flags to <see cref="Command"/> in the constructor,
/// and put it in both lists of <see cref="CommandList"/>. <see cref="Plan"/> is the only method that sees the command line.
/// The others may run in another process, from a saved plan, so whatever they need must be in the plan: its analyses, its
/// fit options and its settings. A unit's bytes must depend on the plan and the unit's number alone.
/// </remarks>
internal abstract class LongCommand
{
    private readonly AnalysisFlags analysisFlags;
    private readonly FitFlags fitFlags;
    private readonly OutputFlags outputFlags;
    private readonly Option<bool> noReport = Flags.NoReport();

    private readonly Option<bool> resume = new("--resume")
    {
        Description = "Carry on a run that was stopped. Starts one if there is none; does nothing if it has finished.",
    };

    private readonly Option<Part?> part = new("--part")
    {
        Description = "Do only part K of N of the work, for 'rookery merge' to join.",
        HelpName = "K/N",
        CustomParser = result =>
        {
            var parsed = Part.Parse(result.Tokens[0].Value);
            if (parsed is null)
                result.AddError($"--part takes K/N with K from 1 to N, as in 2/3, not '{result.Tokens[0].Value}'.");
            return parsed;
        },
    };

    protected LongCommand(string name, string description, CommandContext context, FitOptions? defaults = null)
    {
        (Command, Context) = (new(name, description), context);
        (outputFlags, analysisFlags, fitFlags) = (new(Command), new(Command), new(Command, defaults));
        Command.Add(noReport);
        Command.Add(resume);
        Command.Add(part);
        Command.SetAction(Run);
    }

    public Command Command { get; }

    protected CommandContext Context { get; }

    /// <summary>What a unit is called, in the singular: "replicate".</summary>
    protected abstract string UnitName { get; }

    /// <summary>Reads and checks all of the input.</summary>
    public RunPlan ReadPlan(ParseResult line)
    {
        var options = fitFlags.Read(line);
        return Plan(line, analysisFlags.Load(line), options);
    }

    /// <summary>Refuses to split a run into parts that it cannot fill.</summary>
    public void RequireParts(RunPlan plan, int parts)
    {
        if (plan.Units is not int units)
        {
            throw new InputException(
                null, null, "A run that stops by --ess cannot be split.", "Give --replicates, the same for every part.");
        }
        if (units < parts)
            throw new InputException(null, null, $"{Phrases.Count(units, UnitName)} cannot fill {parts} parts.", "Use fewer.");
    }

    /// <summary>
    /// Writes the results of all the units into a folder, with a report if one is wanted. It may load a unit from its holder
    /// more than once, and must not keep them all. Returns what prints the results, to be called once they are safely in place.
    /// </summary>
    public abstract Action Finish(RunPlan plan, Func<int, Checkpoints> holder, string folder, bool report);

    /// <summary>Makes the plan, whose command is <c>Command.Name</c>, from the analysis and the command's own flags.</summary>
    protected abstract RunPlan Plan(ParseResult line, Analysis analysis, FitOptions options);

    /// <summary>The analysis again, with further keys changed, for a plan that holds more than one.</summary>
    protected Analysis LoadAnalysis(ParseResult line, string[] alsoSet) => analysisFlags.Load(line, alsoSet);

    /// <summary>Saves the units that the checkpoints lack. <see cref="ComputeEach"/> does so for most commands.</summary>
    protected abstract void Compute(RunPlan plan, IReadOnlyList<int> units, Checkpoints checkpoints);

    /// <summary>Does a whole run. Only a command whose plans may lack a number of units needs to override this.</summary>
    protected virtual Action RunWhole(RunPlan plan, Checkpoints checkpoints, string folder, bool report)
    {
        Compute(plan, [.. Enumerable.Range(0, plan.Units!.Value)], checkpoints);
        return Finish(plan, _ => checkpoints, folder, report);
    }

    /// <summary>Computes and saves the missing units, one on each of the plan's threads, showing progress.</summary>
    protected void ComputeEach(RunPlan plan, IReadOnlyList<int> units, Checkpoints checkpoints, Func<int, byte[]> compute)
    {
        int[] missing = checkpoints.Missing(units);
        int done = units.Count - missing.Length;
        var oneByOne = Partitioner.Create(missing, EnumerablePartitionerOptions.NoBuffering);
        var threads = new ParallelOptions { MaxDegreeOfParallelism = plan.Options.Threads, CancellationToken = Context.Token };
        Parallel.ForEach(oneByOne, threads, unit =>
        {
            checkpoints.Save(unit, compute(unit));
            Context.Terminal.Progress(Command.Name, (double)Interlocked.Increment(ref done) / units.Count);
        });
    }

    private void Run(ParseResult line)
    {
        var plan = ReadPlan(line);
        var share = line.GetValue(part);
        if (share is not null) RequireParts(plan, share.Count);

        string path = line.GetRequiredValue(outputFlags.Out);
        using var folder = RunFolder.Open(
            path, plan, RunIdentity.Of(plan, share), line.GetValue(resume), line.GetValue(outputFlags.Overwrite));
        if (folder is null)
        {
            Context.Terminal.Note($"{path} is finished already.");
            return;
        }
        if (folder.Resumed > 0) Context.Terminal.Note($"Carrying on from the {folder.Resumed} checkpoints in {path}.");
        foreach (string held in folder.Held())
            Context.Terminal.Note($"{held} is open in another program. Close it before this run ends.");

        bool committed = false;
        try
        {
            var print = share is null
                ? RunWhole(plan, folder.Checkpoints, folder.Staging, !line.GetValue(noReport))
                : RunPart(plan, share, folder.Checkpoints);
            folder.Commit();
            committed = true;
            print();
            Context.Terminal.Note($"Wrote {path}.");
        }
        catch (Exception error)
        {
            // Beside earlier results even a plan with no work is kept, so that --resume does not take them for this run's.
            bool resumable = Application.Cause(error) is not (FitException or InputException);
            bool replacing = share is null && !committed && OutputFolder.IsFinished(path);
            if (replacing) Context.Terminal.Note($"The results in {path} are still those of the earlier run.");
            if (Checkpoints.CountIn(path) == 0 && !(replacing && resumable)) folder.Abandon();
            else if (resumable)
                Context.Terminal.Note($"The work so far is kept in {path}. Run the command again with --resume to carry on.");
            throw;
        }
    }

    private Action RunPart(RunPlan plan, Part share, Checkpoints checkpoints)
    {
        Compute(plan, share.Units(plan.Units!.Value), checkpoints);
        return () => Context.Terminal.Note($"Part {share} is done. Join the parts with 'rookery merge'.");
    }
}
