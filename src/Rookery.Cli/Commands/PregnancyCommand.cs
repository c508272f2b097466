using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery pregnancy FILE --out DIR</c></summary>
internal static class PregnancyCommand
{
    public static Command Create(CommandContext context)
    {
        var file = new Argument<string>("FILE") { Description = "A table of year, age, sampled and pregnant." };
        var ages = Flags.Text(
            "--ages", "WHEN", "When the table's ages were counted: at_birth (the default), or at_sampling, a year earlier.");
        var firstYear = Flags.Year("--first-year", "Leave out earlier samples.");
        var lastYear = Flags.Year("--last-year", "Leave out later samples.");
        var periods = Flags.Texts(
            "--periods", "FROM-TO,...",
            "The years to pool for rates, as in 1969-1979,1980-1999. Default: blocks of twenty years.");
        var table = Flags.Texts(
            "--table", "KEY=VALUE",
            "How to read the table, if that is not detected: any key of a table, such as sheet, missing, "
            + "rows.COLUMN or columns.ROLE, as in --table missing=-1. May be repeated.");
        var command = new Command("pregnancy", "Estimate pregnancy rates by age and year, and make priors from them.")
        {
            file, ages, firstYear, lastYear, periods, table,
        };
        var output = new OutputFlags(command);
        command.SetAction(line =>
        {
            var request = output.Fill(line, new PregnancyRequest
            {
                Ages = AgesOf(line.GetValue(ages)),
                FirstYear = line.GetValue(firstYear),
                LastYear = line.GetValue(lastYear),
                Periods = line.All(periods),
                TableKeys = line.All(table),
            });
            context.Terminal.PrintAfterWarnings(
                Tasks.Pregnancy(line.GetRequiredValue(file), request, context.Observer, context.Token));
        });
        return command;
    }

    private static AgeTiming AgesOf(string? text) => text?.ToLowerInvariant().Replace('-', '_') switch
    {
        null or "at_birth" or "birth" => AgeTiming.AtBirth,
        "at_sampling" or "sampling" => AgeTiming.AtSampling,
        _ => throw new UsageException(UsageException.BadValue, $"--ages cannot be '{text}'. Use at_birth or at_sampling."),
    };
}
