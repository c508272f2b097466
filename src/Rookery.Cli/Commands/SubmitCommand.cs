using System.CommandLine;
using System.CommandLine.Parsing;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary><c>rookery submit</c>: runs a <see cref="LongCommand"/> on Slurm, passing its flags on to each part.</summary>
internal sealed class SubmitCommand
{
    private const int DefaultParts = 10;
    private const string DefaultReplicates = "200";

    private readonly Argument<string[]> analyses = new("ANALYSIS")
    {
        Description = "Analysis files. With several, each gets a folder of its file's name under --out.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> what = new("--run") { HelpName = "COMMAND", DefaultValueFactory = _ => "fit" };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Print the scripts, and write and submit nothing." };
    private readonly Option<bool> noReport = Flags.NoReport();

    private readonly Option<int?> parts = Flags.WholeNumber(
        "--parts", $"The tasks of each job array. Default: {DefaultParts}.", 1, Slurm.MostParts);

    private readonly IReadOnlyList<LongCommand> runners;
    private readonly List<Option> passedOn = [];
    private readonly Terminal terminal;
    private readonly OutputFlags output;
    private readonly SlurmResources resources;

    public SubmitCommand(CommandContext context)
    {
        (runners, terminal) = (CommandList.Long(context), context.Terminal);
        Command = new("submit", "Run fit, calibrate or retro on Slurm. Submit again to run what is missing.") { analyses };
        output = new(Command);
        what.Description = $"The command to run: {string.Join(", ", runners.Select(runner => runner.Command.Name))}.";
        Command.Add(what);
        Command.Add(parts);
        resources = new(Command);
        Command.Add(dryRun);
        Command.Add(noReport);
        foreach (var option in runners.SelectMany(runner => runner.Command.Options))
        {
            if (option.Name is "--resume" or "--part" or "--threads" || Command.Options.Any(own => own.Name == option.Name))
                continue;
            Command.Add(option);
            passedOn.Add(option);
            option.Description = option.Name switch
            {
                "--ess" => "For calibrate and retro: the smallest effective sample size of each fit. Default: the command's own.",
                "--replicates" => $"The replicates of each fit, over all its parts. Default for fit: {DefaultReplicates}.",
                _ => option.Description,
            };
        }
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private static string[] Words(OptionResult given) => given.Tokens.Count == 0
        ? [given.Option.Name]
        : [.. given.Tokens.SelectMany(token => new[] { given.Option.Name, token.Value })];

    /// <summary>Whether a flag may hold a path from the current folder. A value with no letter is taken for a number.</summary>
    private static bool NeedsCurrentFolder(OptionResult given) => given.Tokens.Any(token => given.Option.HelpName switch
    {
        "FILE" or "DIR" => !Path.IsPathFullyQualified(token.Value),
        "KEY=VALUE" => token.Value.Split('=', 2)[^1] is var value && (value.Any(char.IsLetter) || Path.Exists(value.Trim('"'))),
        _ => false,
    });

    private static string Stem(string file) =>
        Path.GetFileNameWithoutExtension(file).Trim('.') is { Length: > 0 } stem ? stem : "analysis";

    private void Run(ParseResult line)
    {
        var runner = Runner(line.GetRequiredValue(what));
        string[] files = Wildcards.Files(line.GetRequiredValue(analyses));
        if (files.GroupBy(Stem, StringComparer.OrdinalIgnoreCase).FirstOrDefault(group => group.Count() > 1) is { } twins)
            throw new InputException(null, null, $"Two analyses would share the folder {twins.Key}.", "Rename one file.");
        if (files.Append(line.GetRequiredValue(output.Out)).Any(string.IsNullOrWhiteSpace))
            throw new InputException(null, null, "A path is empty.", "Name each analysis file, and a folder for --out.");

        // Nothing is submitted until everything has been checked.
        string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(line.GetRequiredValue(output.Out)));
        List<Submission> submissions = [];
        List<InputProblem> problems = [];
        foreach (string file in files)
        {
            try
            {
                string folder = files.Length == 1 ? root : Path.Combine(root, Stem(file));
                submissions.Add(Prepare(line, runner, Path.GetFullPath(file), folder));
                submissions[^1].Check();
            }
            catch (InputException error)
            {
                problems.AddRange(error.Problems);
            }
        }
        if (problems.Count > 0) throw new InputException([.. problems.Distinct()]);
        foreach (var submission in submissions)
        {
            if (line.GetValue(dryRun)) submission.Print();
            else submission.Submit();
        }
    }

    private LongCommand Runner(string name)
    {
        string[] names = [.. runners.Select(runner => runner.Command.Name)];
        return runners.FirstOrDefault(runner => runner.Command.Name == name) ?? throw new InputException(
            null, null, $"--run cannot take '{name}'.", $"{Misspellings.Hint(name, names)}Use {Phrases.List(names, "or")}.");
    }

    private Submission Prepare(ParseResult line, LongCommand runner, string file, string folder)
    {
        var given = passedOn.Select(line.GetResult).OfType<OptionResult>().Where(result => !result.Implicit).ToList();
        List<string> arguments = [runner.Command.Name, file, .. given.SelectMany(Words)];
        static bool SetsLength(OptionResult flag) =>
            flag.Option.Name is "--replicates" or "--ess" || flag is { Option.Name: "--method", Tokens: [{ Value: "liu-west" }] };
        if (runner.Command.Name == "fit" && !given.Any(SetsLength))
            arguments.AddRange(["--replicates", DefaultReplicates]);

        var inner = runner.Command.Parse([.. arguments, "--out", folder], Application.Parsing);
        if (inner.Errors.Count > 0) throw Application.Misuse(inner, $"rookery {runner.Command.Name}");
        var plan = runner.ReadPlan(inner);
        int count = line.GetValue(parts) ?? Math.Min(DefaultParts, plan.Units ?? 1);
        runner.RequireParts(plan, count);
        terminal.Warnings(plan.Analysis.Warnings);

        var scripts = new JobScripts(folder, arguments, count)
        {
            Directives = resources.Directives(line),
            WorkingFolder = given.Any(NeedsCurrentFolder) ? Environment.CurrentDirectory : null,
            Cpus = resources.Cpus(line),
            Overwrite = line.GetValue(output.Overwrite),
            NoReport = line.GetValue(noReport),
        };
        return new(plan, scripts, terminal);
    }
}
