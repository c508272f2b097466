using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery init DIR</c></summary>
internal static class InitCommand
{
    public static Command Create(CommandContext context)
    {
        var folder = new Argument<string?>("DIR")
        {
            Description = "The folder for the analysis. No file in it is replaced.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var example =
            Flags.Text("--example", "NAME", "The example to start from. Default: canada-2007. '--example list' prints them all.");
        var pups = Flags.Text("--pups", "FILE", "Start from your own survey table.");
        var dataDir = Flags.Text("--data-dir", "DIR", "The folder of the data files, for an example that has none of its own.");
        var set = Flags.Texts(
            "--set", "KEY=VALUE", "Write a key into the analysis file, as in --set data.pups.missing=-1. May be repeated.");
        var command = new Command("init", "Write an analysis file with comments, and its data, ready to fit.")
        {
            folder, example, pups, dataDir, set,
        };
        command.SetAction(line =>
        {
            if (line.GetValue(example) == "list")
            {
                context.Terminal.Table(
                    ["example", "what it is"], Tasks.Examples().Select(each => new[] { each.Key, each.Value }));
                return;
            }
            var request = new InitRequest
            {
                Folder = line.GetValue(folder) ?? "",
                Example = line.GetValue(example),
                Overrides = new() { Pups = line.GetValue(pups), DataDir = line.GetValue(dataDir), Set = line.All(set) },
            };
            context.Terminal.PrintAfterWarnings(Tasks.Init(request, context.Observer, context.Token));
        });
        return command;
    }
}
