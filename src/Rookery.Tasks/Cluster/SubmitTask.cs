using Rookery.Files;

namespace Rookery;

/// <summary>Runs a <see cref="LongRun"/> on Slurm, passing its settings on to each part as flags.</summary>
internal static class SubmitTask
{
    private const int DefaultParts = 10, DefaultReplicates = 200;

    public static SubmitResult Run(IReadOnlyList<string> analyses, SubmitRequest request, TaskContext context)
    {
        context.Limits.Whole("--parts", request.Parts, 1, Slurm.MostParts);
        context.Limits.Whole("--cpus", request.Cpus, 1, FlagLimits.MostThreads);
        string[] directives = [.. Directives(request, context.Limits)];
        if (request.Run is not { Part: null, Threads: null })
            throw Refuse.Conflict("submit sets --part and --threads itself.", "Give --parts and --cpus instead.");
        if (request.Program.Count == 0) throw Refuse.Missing("No program is named for the jobs to run.", "Name rookery.");
        string[] files = Wildcards.Files(analyses);
        if (files.GroupBy(Stem, StringComparer.OrdinalIgnoreCase).FirstOrDefault(group => group.Count() > 1) is { } twins)
            throw Refuse.Repeated($"Two analyses would share the folder {twins.Key}.", "Rename one file.");
        if (files.Length == 0 || files.Append(request.Run.Out).Any(string.IsNullOrWhiteSpace))
            throw Refuse.Missing("A path is empty.", "Name each analysis file, and a folder for --out.");

        // Nothing is submitted until everything has been checked.
        string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(request.Run.Out!));
        List<Submission> submissions = [];
        List<InputProblem> problems = [];
        foreach (string file in files)
        {
            try
            {
                string folder = files.Length == 1 ? root : Path.Combine(root, Stem(file));
                submissions.Add(Prepare(Path.GetFullPath(file), folder, request, directives, context));
                submissions[^1].Check();
            }
            catch (InputException error)
            {
                problems.AddRange(error.Problems);
            }
        }
        if (problems.Count > 0) throw new InputException([.. problems.Distinct()]);
        List<SubmittedRun> runs = [];
        foreach (var submission in submissions)
        {
            context.Token.ThrowIfCancellationRequested();
            runs.Add(request.DryRun ? submission.Rehearse() : submission.Submit());
        }
        return new(context.Content(request.Run.Out, () => [], () => [], () => new()), runs);
    }

    private static string Stem(string file) =>
        Path.GetFileNameWithoutExtension(file).Trim('.') is { Length: > 0 } stem ? stem : "analysis";

    private static Submission Prepare(string file, string folder, SubmitRequest request, string[] directives, TaskContext context)
    {
        var run = request.Run;
        var flags = FlagsOf(run).Where(flag => flag.Value is not null)
            .Select(flag => (flag.Flag, Value: $"{flag.Value}")).ToList();
        if (run is FitRequest { Replicates: null, Ess: null, Method: not FitMethod.LiuWest })
        {
            run = run with { Replicates = DefaultReplicates };
            flags.Add(("--replicates", $"{DefaultReplicates}"));
        }

        var runner = LongRun.Of(run.Command, context);
        var plan = runner.ReadPlan(file, run);
        int count = request.Parts ?? Math.Min(DefaultParts, plan.Units ?? 1);
        runner.RequireParts(plan, count);
        foreach (var warning in plan.Analysis.Warnings.Distinct().OrderBy(warning => warning.Severity)) context.Warn(warning);

        string[] arguments = [run.Command, file, .. flags.SelectMany(flag => new[] { flag.Flag, flag.Value })];
        var scripts = new JobScripts(folder, arguments, count)
        {
            Program = request.Program,
            Directives = directives,
            WorkingFolder = flags.Exists(NeedsCurrentFolder) ? Environment.CurrentDirectory : null,
            Cpus = request.Cpus ?? 1,
            Overwrite = run.Overwrite,
            NoReport = run.NoReport,
        };
        return new(plan, scripts, context);
    }

    private static IEnumerable<(string Flag, object? Value)> FlagsOf(RunRequest run) =>
    [
        ("--pups", run.Overrides.Pups),
        ("--data-dir", run.Overrides.DataDir),
        .. run.Overrides.Set.Select(key => ("--set", (object?)key)),
        ("--method", run.Method is { } method ? MethodNames.Of(method) : null),
        ("--ess", run.Ess),
        ("--replicates", run.Replicates),
        ("--seed", run.Seed),
        .. run.OwnFlags,
    ];

    /// <summary>Whether a flag may hold a path from the current folder. A value with no letter is taken for a number.</summary>
    private static bool NeedsCurrentFolder((string Flag, string Value) given) => given.Flag switch
    {
        "--pups" or "--data-dir" or EarlierPlan.Flag => !Path.IsPathFullyQualified(given.Value),
        "--set" or CalibrationTask.FitSetFlag =>
            given.Value.Split('=', 2)[^1] is var value && (value.Any(char.IsLetter) || Path.Exists(value.Trim('"'))),
        _ => false,
    };

    /// <summary>An #SBATCH line has no dependable quoting, so its values are held to characters that need none.</summary>
    private static IEnumerable<string> Directives(SubmitRequest request, FlagLimits limits)
    {
        (string Flag, string Directive, string? Text)[] resources =
        [
            ("--partition", "partition", request.Partition), ("--time", "time", request.Time),
            ("--memory", "mem", request.Memory), ("--account", "account", request.Account),
        ];
        foreach (var (flag, directive, text) in resources)
        {
            if (text is null) continue;
            if (text.Length == 0 || !text.All(letter => char.IsLetterOrDigit(letter) || "_-.,:@+/".Contains(letter)))
                throw limits.Misuse($"{flag} takes letters, digits and the signs _ - . , : @ + / only, not '{text}'.");
            yield return $"--{directive}={text}";
        }
    }
}
