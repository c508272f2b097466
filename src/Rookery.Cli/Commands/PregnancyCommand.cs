using System.CommandLine;
using Rookery.Assessment.Pregnancy;
using Rookery.Files;
using Rookery.Population;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery pregnancy FILE --out DIR</c></summary>
internal static class PregnancyCommand
{
    public static Command Create(CommandContext context)
    {
        var file = new Argument<string>("FILE") { Description = "A table of year, age, sampled and pregnant." };
        var ages = new Option<string?>("--ages")
        {
            Description = "When the table's ages were counted: at_birth (the default), or at_sampling, a year earlier.",
            HelpName = "WHEN",
        };
        var firstYear = Flags.Year("--first-year", "Leave out earlier samples.", Limits.EarliestYear, Limits.LatestYear);
        var lastYear = Flags.Year("--last-year", "Leave out later samples.", Limits.EarliestYear, Limits.LatestYear);
        var periods = new Option<string[]>("--periods")
        {
            Description = "The years to pool for rates, as in 1969-1979,1980-1999. Default: blocks of twenty years.",
            HelpName = "FROM-TO,...",
        };
        var noReport = Flags.NoReport();
        var command = new Command("pregnancy", "Estimate pregnancy rates by age and year, and the priors that follow.")
        {
            file, ages, firstYear, lastYear, periods, noReport,
        };
        var table = new TableFlag(command, "year", "age", "sampled", "pregnant");
        var output = new OutputFlags(command);
        command.SetAction(line =>
        {
            var (agesAt, spans) = (AgesOf(line.GetValue(ages)), PeriodsOf(line.GetValue(periods) ?? []));
            string path = line.GetRequiredValue(file);
            var input = PregnancyFile.Read(path, table.Read(line), line.GetValue(firstYear), line.GetValue(lastYear));
            using var folder = output.Open(line);
            var study = new PregnancyStudy(input.Counts, agesAt, spans);
            Warning[] warnings = [.. input.Warnings, .. study.Warnings];
            PregnancyResults.Write(study, folder.Staging);
            if (!line.GetValue(noReport))
                ReportWriter.Write(PregnancyReport.Of(study, Path.GetFileName(path), warnings, input.Notes), folder.Staging);
            context.Token.ThrowIfCancellationRequested();
            folder.Commit();
            context.Terminal.Warnings(warnings);
            Print(study, context.Terminal);
            context.Terminal.Line($"Results are in {folder.Root}.");
        });
        return command;
    }

    private static AgesAt AgesOf(string? text) => text?.ToLowerInvariant().Replace('-', '_') switch
    {
        null or "at_birth" or "birth" => AgesAt.Birth,
        "at_sampling" or "sampling" => AgesAt.Sampling,
        _ => throw new InputException(null, null, $"--ages cannot be '{text}'.", "Use at_birth or at_sampling."),
    };

    private static Period[] PeriodsOf(string[] lists) =>
    [
        .. lists.SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries)).Select(
            text => text.Split('-', '–', ':').Select(part => Numeral.Year(part.Trim())).ToArray() switch
            {
                [int only] => new Period(only, only),
                [int from, int to] when from <= to => new Period(from, to),
                _ => throw new InputException(
                    null, null, $"'{text}' is not a period.",
                    "Give --periods spans of years in full, such as 1980-1999,2000-2007."),
            }),
    ];

    private static void Print(PregnancyStudy study, Terminal terminal)
    {
        var gams = PregnancyReport.GamTable(study);
        terminal.Table(gams.Columns, gams.Rows);
        terminal.Line();
        terminal.Line(PregnancyReport.Finding(study));
        terminal.Line();
        terminal.Line("# Paste these lines at the end of an analysis file. They replace its priors of the same names.");
        foreach (string line in PregnancyResults.Priors(study).Split('\n')) terminal.Line(line);
    }
}
