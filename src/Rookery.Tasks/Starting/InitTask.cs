using Rookery.Files;

namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Init"/>.</summary>
public sealed record InitRequest
{
    /// <summary>The folder for the analysis. No file in it is replaced.</summary>
    public required string Folder { get; init; }

    /// <summary>
    /// The example to start from; see <see cref="Tasks.Examples"/>. The default is <c>canada-2007</c>, or a simple model with
    /// broad priors if you give your own survey table.
    /// </summary>
    public string? Example { get; init; }

    /// <summary>Your own survey table, the folder of the data files, and keys to write into the analysis file.</summary>
    public AnalysisOverrides Overrides { get; init; } = new();
}

/// <summary>The result of <see cref="Tasks.Init"/>. It has no tables.</summary>
public sealed class InitResult : TaskResult
{
    internal InitResult(ResultContent content, Starter starter, string file) : base(content) =>
        (File, Analysis, Guesses) = (file, starter.Analysis, starter.Doubts);

    /// <summary>The path of the analysis file.</summary>
    public string File { get; }

    /// <summary>What it says.</summary>
    public Analysis Analysis { get; }

    /// <summary>The keys whose values were guessed, each with what to think about. The file marks them THINK.</summary>
    public IReadOnlyDictionary<string, string> Guesses { get; }
}

internal static class InitTask
{
    public static InitResult Run(InitRequest request, TaskContext context)
    {
        if (string.IsNullOrWhiteSpace(request.Folder))
            throw Refuse.Missing("No folder is named.", "Give one, as in 'rookery init seals'.");
        using var examples = new ExampleLibrary();
        var starter = Starter.Make(examples, request.Example, request.Overrides);
        context.Token.ThrowIfCancellationRequested();
        string file = StarterFolder.Write(starter, request.Folder);
        var content = context.Content(request.Folder, () => starter.Analysis.Warnings, () => [], () => Describe(starter, file));
        return new(content, starter, file);
    }

    private static Printout Describe(Starter starter, string file)
    {
        var analysis = starter.Analysis;
        var printout = new Printout().Line(
            $"Wrote {file}: {analysis.Surveys.Count} {(analysis.Simulated ? "simulated " : "")}surveys of "
            + $"{Names.List(analysis.Regions)}, {analysis.FirstYear} to {analysis.LastYear}.");
        if (starter.Doubts.Count > 0)
            printout.Line($"Before you trust a result, read the lines marked {StarterText.Mark} in it.");
        return printout.Line("Next:")
            .Line($"  rookery check {Quoted(file)}")
            .Line($"  rookery fit {Quoted(file)} --out {Quoted(Path.Combine(Path.GetDirectoryName(file)!, "fit"))}");
    }

    private static string Quoted(string path) =>
        path.All(letter => char.IsLetterOrDigit(letter) || "/\\._-:".Contains(letter)) ? path
        : OperatingSystem.IsWindows() ? $"\"{path}\"" : $"'{path.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
