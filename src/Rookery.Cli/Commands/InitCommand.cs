using System.CommandLine;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary><c>rookery init</c>.</summary>
internal static class InitCommand
{
    public static Command Create(CommandContext context)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder for the analysis. No file in it is replaced." };
        var example = new Option<string?>("--example")
        {
            Description = $"The example to start from. Default: {Starter.DefaultExample}. '--example list' prints them all.",
            HelpName = "NAME",
        };
        var pups = new Option<string?>("--pups") { Description = "Start from your own survey table.", HelpName = "FILE" };
        var dataDir = new Option<string?>("--data-dir")
        {
            Description = "The folder of the data files, for an example that has none of its own.",
            HelpName = "DIR",
        };
        var set = new Option<string[]>("--set")
        {
            Description = "Write a key into the analysis file, as in --set data.pups.missing=-1. May be repeated.",
            HelpName = "KEY=VALUE",
        };
        var command = new Command("init", "Write a commented analysis file with its data, ready to fit.")
        {
            folder, example, pups, dataDir, set,
        };
        folder.Arity = ArgumentArity.ZeroOrOne;
        command.SetAction(line =>
        {
            using var examples = new ExampleLibrary();
            if (line.GetValue(example) == "list")
            {
                context.Terminal.Table(["example", "what it is"],
                    examples.All.Select(name => new[] { name, examples.Title(name) }));
                return;
            }
            if (line.GetValue(folder) is not { } path || string.IsNullOrWhiteSpace(path))
                throw new InputException(null, null, "No folder is named.", "Give one, as in 'rookery init seals'.");
            var overrides = new AnalysisOverrides
            {
                Pups = line.GetValue(pups),
                DataDir = line.GetValue(dataDir),
                Set = line.GetValue(set) ?? [],
            };
            var starter = Starter.Make(examples, line.GetValue(example), overrides);
            Print(starter, StarterFolder.Write(starter, path), context.Terminal);
        });
        return command;
    }

    private static void Print(Starter starter, string file, Terminal terminal)
    {
        var analysis = starter.Analysis;
        terminal.Warnings(analysis.Warnings);
        terminal.Line($"Wrote {file}: {analysis.Surveys.Count} {(analysis.Simulated ? "simulated " : "")}surveys of "
            + $"{Names.List(analysis.Regions)}, {analysis.FirstYear} to {analysis.LastYear}.");
        if (starter.Doubts.Count > 0)
            terminal.Line($"Before you trust a result, read the lines marked {StarterText.Mark} in it.");
        terminal.Line("Next:");
        terminal.Line($"  rookery check {Quoted(file)}");
        terminal.Line($"  rookery fit {Quoted(file)} --out {Quoted(Path.Combine(Path.GetDirectoryName(file)!, "fit"))}");
    }

    private static string Quoted(string path) =>
        path.All(letter => char.IsLetterOrDigit(letter) || "/\\._-:".Contains(letter)) ? path
        : OperatingSystem.IsWindows() ? $"\"{path}\"" : $"'{path.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
