using System.CommandLine;
using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery project FIT --to YEAR [--removals FILE] --out DIR</c></summary>
internal static class ProjectCommand
{
    public const int MostYears = 200;

    public static Command Create(CommandContext context)
    {
        var to = Flags.Year("--to", "The last year of the projection.");
        to.Required = true;
        var removals = new Option<string[]>("--removals")
        {
            Description = "A table of planned removals, like the fit's own, or the word none. Repeat it for more scenarios.",
            HelpName = "FILE",
        };
        var below = new Option<string[]>("--below")
        {
            Description = "Give the chance of falling below a level: 200000, Gulf=30000, or 70% of the largest estimated size. "
                + "May be repeated.",
            HelpName = "LEVEL",
        };
        var command = new Command("project", "Carry a fit forward, under one or more plans of removals.") { to, removals, below };
        var flags = new AdviceFlags(command, context);
        command.SetAction(line =>
        {
            int end = line.GetValue(to)!.Value;
            string[] files = line.GetValue(removals) is [_, ..] given ? [.. given.Distinct()] : [Scenario.NoPlan];
            using var folder = flags.Open(line);
            var (paths, (plans, levels, outlook)) = flags.Start(line, (analysis, last) =>
            {
                RequireYear("--to", end, last + 1, last);
                return (
                    Array.ConvertAll(files, file => file == Scenario.NoPlan ? null : flags.Tables.Removals(line, analysis, file)),
                    Array.ConvertAll(line.GetValue(below) ?? [], text => Levels(text, analysis)),
                    flags.Tables.Outlook(line, analysis, withRemovals: files is not [Scenario.NoPlan]));
            });
            var scenarios = NamesOf(files).Zip(plans, (name, plan) =>
                plan is null ? Scenario.Recorded(paths.Fits) : Scenario.Planned(name, paths.Fits, plan, end));
            var projection =
                new Projection(paths, end, [.. scenarios], [.. levels.SelectMany(of => of(paths.Fits)).Distinct()], outlook);
            var (record, report) = (flags.Record(paths, projection.Warnings, projection.Notes), new ProjectionReport(projection));
            AdviceTables.Write(projection, record, folder.Staging);
            flags.Finish(
                line, folder, record, report.Page, [report.Lead], report.EndTable, report.RiskTable, report.RemovalTable);
        });
        return command;
    }

    /// <summary>Refuses a year before the earliest, or too far past the fit's last.</summary>
    public static void RequireYear(string flag, int year, int earliest, int last)
    {
        if (year >= earliest && year <= last + MostYears) return;
        throw new InputException(
            null, null, $"{flag} is {year}, and the fit ends in {last}.", $"Give a year from {earliest} to {last + MostYears}.");
    }

    /// <summary>A scenario has its file's name; or its path, where names are alike.</summary>
    private static IEnumerable<string> NamesOf(string[] files)
    {
        string[] names = Array.ConvertAll(files, file => Path.GetFileNameWithoutExtension(file));
        return names.Select((name, index) => name != "" && names.Count(name) == 1 ? name : files[index]);
    }

    /// <summary>A number is of the total, and a percentage of every area, unless a region is named.</summary>
    private static Func<FittedModels, IEnumerable<Level>> Levels(string text, Analysis analysis)
    {
        int split = text.LastIndexOf('=');
        string size = text[(split + 1)..].Trim();
        bool share = size.EndsWith('%');
        if (NumberFlag.Parse(size) is not double value || value <= 0 || (!share && value < 1))
        {
            throw new InputException(null, null, $"--below cannot take '{text}'.",
                "Give a number of seals with no separators, as in 200000 or Gulf=30000, or a percentage, as in 70%.");
        }
        string[] areas = [.. analysis.Regions, Estimate.Total];
        string? named = split < 0 ? share ? null : Estimate.Total
            : Array.Find(areas, area => Names.Comparer.Equals(area, text[..split].Trim()))
                ?? throw new InputException(
                    null, null, $"--below names {Names.Quote(text[..split])}, which is no region.",
                    Phrases.Choose(text[..split], areas));
        return fits => fits.Areas.Where(area => named is null || area.Name == named)
            .Select(area => new Level(area, share ? value * fits.Largest(area).Size : value));
    }
}
