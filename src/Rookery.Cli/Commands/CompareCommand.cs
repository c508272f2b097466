using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery compare FIT... --out DIR</c></summary>
internal static class CompareCommand
{
    public static Command Create(CommandContext context)
    {
        var fits = new Argument<string[]>("FIT") { Description = "The folders of the fits.", Arity = ArgumentArity.OneOrMore };
        var weights = Flags.Text("--weights", "RULE", "How to weight the models in the average: evidence (the default) or aicc.");
        var sum = Flags.Switch("--sum", "Add the fits up as separate populations, even if their regions have the same names.");
        var command = new Command("compare", "Compare and average models of the same data, or add up fits of separate regions.")
        {
            fits, weights, sum,
        };
        var output = new OutputFlags(command);
        command.SetAction(line =>
        {
            var request = output.Fill(line, new ComparisonRequest
            {
                Sum = line.GetValue(sum),
                Weights = line.GetValue(weights) is not { } name ? null : Flags.Choice(
                    name, "weighting", "Use --weights evidence or --weights aicc.",
                    ("evidence", ModelWeighting.Evidence), ("aicc", ModelWeighting.Aicc)),
            });
            context.Terminal.PrintAfterWarnings(
                Tasks.Compare([.. line.GetRequiredValue(fits)], request, context.Observer, context.Token));
        });
        return command;
    }
}
