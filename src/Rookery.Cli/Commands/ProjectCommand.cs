using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery project FIT --to YEAR [--removals FILE] --out DIR</c></summary>
internal static class ProjectCommand
{
    public static Command Create(CommandContext context)
    {
        var to = Flags.Year("--to", "The last year of the projection.");
        to.Required = true;
        var removals = Flags.Texts(
            "--removals", "FILE",
            "A table of planned removals, like the fit's own, or the word none. Repeat it for more scenarios.");
        var below = Flags.Texts(
            "--below", "LEVEL",
            "Give the chance of falling below a level: 200000, Gulf=30000, or 70% of the largest estimated size. "
            + "May be repeated.");
        var largestTo = Flags.LargestTo();
        var command = new Command("project", "Project a fit into the future, under one or more plans of removals.")
        {
            to, removals, below, largestTo,
        };
        var flags = new AdviceFlags(command);
        command.SetAction(line =>
        {
            var request = flags.Fill(line, new ProjectionRequest
            {
                To = line.GetValue(to)!.Value,
                Scenarios = line.All(removals),
                Below = line.All(below),
                LargestTo = line.GetValue(largestTo),
            });
            context.Terminal.Print(Tasks.Project(flags.Fit(line), request, context.Observer, context.Token));
        });
        return command;
    }
}
