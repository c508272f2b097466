using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery submit ANALYSIS... --out DIR</c></summary>
internal static class SubmitCommand
{
    public static Command Create(CommandContext context)
    {
        var analyses = new Argument<string[]>("ANALYSIS")
        {
            Description = "Analysis files. With several, each gets a folder of its file's name under --out.",
            Arity = ArgumentArity.OneOrMore,
        };
        var what = Flags.Text("--run", "COMMAND", "The command to run: fit (the default), calibrate or retro.");
        var parts =
            Flags.WholeNumber("--parts", "The number of parts of each run, which are the tasks of a job array. Default: 10.");
        var partition = Flags.Text("--partition", "NAME", "The Slurm partition.");
        var time = Flags.Text("--time", "LIMIT", "The time limit of each job, as Slurm writes it: 30, 2:00:00 or 1-12.");
        var memory = Flags.Text("--memory", "SIZE", "The memory of each job, as Slurm writes it: 500M or 4G.", "--mem");
        var account = Flags.Text("--account", "NAME", "The account to charge.");
        var cpus = Flags.WholeNumber("--cpus", "The number of cores, and so of threads, for each part. Default: 1.");
        var dryRun = Flags.Switch("--dry-run", "Only print the scripts. Write nothing, and submit nothing.");
        var command = new Command("submit", "Run fit, calibrate or retro on Slurm. Submit again to run what is missing.")
        {
            analyses, what, parts, partition, time, memory, account, cpus, dryRun,
        };
        var fitting = new FitFlags(command, hasThreads: false);
        fitting.Ess.Description =
            "For calibrate and retro: the smallest effective sample size of each fit. Default: the command's own.";
        fitting.Replicates.Description = "The replicates of each fit, over all its parts. Default for fit: 200.";
        var (series, fitSet, peels) = (CalibrateCommand.Series(), CalibrateCommand.FitSet(), RetroCommand.Peels());
        var plan = FitCommand.Plan();
        command.AddAll(plan, series, fitSet, peels);
        command.SetAction(line =>
        {
            string name = line.GetValue(what) ?? "fit";
            var (run, unused) = Flags.Choice<(RunRequest, Option[])>(
                name, "--run", "Use fit, calibrate or retro.",
                ("fit", (new FitRequest { Plan = line.GetValue(plan) }, [series, fitSet, peels])),
                ("calibrate",
                    (new CalibrationRequest { Series = line.GetValue(series), FitSet = line.All(fitSet) }, [plan, peels])),
                ("retro", (new RetroRequest { Peels = line.GetValue(peels) }, [plan, series, fitSet])));
            if (Array.Find(unused, flag => line.GetResult(flag) is { Implicit: false }) is { } stray)
            {
                throw new UsageException(
                    UsageException.BadCommand, $"'rookery {name}' has no flag {stray.Name}. Leave it out, or change --run.");
            }
            var request = new SubmitRequest
            {
                Run = fitting.Fill(line, run),
                Parts = line.GetValue(parts),
                Partition = line.GetValue(partition),
                Time = line.GetValue(time),
                Memory = line.GetValue(memory),
                Account = line.GetValue(account),
                Cpus = line.GetValue(cpus),
                DryRun = line.GetValue(dryRun),
                Program = ThisProgram(),
            };
            var result = Tasks.Submit(line.GetRequiredValue(analyses), request, context.Observer, context.Token);
            if (request.DryRun) PrintScripts(result, context.Terminal);
        });
        return command;
    }

    /// <summary>So that every part is run by the same version.</summary>
    private static string[] ThisProgram() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
        : [Environment.ProcessPath!];

    private static void PrintScripts(SubmitResult result, Terminal terminal)
    {
        foreach (var run in result.Runs.Where(run => !run.WasFinished))
        {
            foreach (var (path, text) in run.Scripts)
            {
                terminal.Note($"{path}:");
                foreach (string line in text.Split('\n')) terminal.Line(line);
            }
            terminal.Note("Nothing was submitted. The merge job would wait for the parts, by sbatch --dependency=afterany.");
        }
    }
}
