using System.CommandLine;
using Rookery.Assessment;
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
        var largestTo = new LargestToFlag();
        var command = new Command("project", "Carry a fit forward, under one or more plans of removals.")
        {
            to, removals, below, largestTo.Option,
        };
        var flags = new AdviceFlags(command, context);
        command.SetAction(line =>
        {
            int end = line.GetValue(to)!.Value;
            string[] files = line.GetValue(removals) is [_, ..] given ? [.. given.Distinct()] : [Scenario.NoPlan];
            if (line.GetValue(largestTo.Option) is not null && !(line.GetValue(below) ?? []).Any(IsShare))
            {
                throw new InputException(
                    null, null, "--largest-to has no use without a --below that is a percentage.", "Leave it out.");
            }
            using var folder = flags.Open(line);
            var (paths, (plans, levels, futureValues)) = flags.Start(line, (analysis, last) =>
            {
                RequireYear("--to", end, last + 1, last);
                largestTo.Check(line, analysis, last);
                return (
                    Array.ConvertAll(files, file => file == Scenario.NoPlan ? null : flags.Tables.Removals(line, analysis, file)),
                    Array.ConvertAll(line.GetValue(below) ?? [], text => ReadLevel(text, analysis)),
                    flags.Tables.FutureValues(line, analysis, withRemovals: files is not [Scenario.NoPlan]));
            });
            var scenarios = NamesOf(files).Zip(plans, (name, plan) =>
                plan is null ? Scenario.Recorded(paths.Fits) : Scenario.Planned(name, paths.Fits, plan, end));
            var largest = new LargestSize(paths.Fits, line.GetValue(largestTo.Option));
            var projection = new Projection(
                paths, end, [.. scenarios], [.. levels.SelectMany(level => level.Of(paths.Fits, largest)).Distinct()],
                futureValues);
            Area[] scaled = [.. levels.Where(level => level.IsShare).SelectMany(level => level.Areas(paths.Fits)).Distinct()];
            var record = flags.Record(
                paths, [.. projection.Warnings, .. largest.Warnings(scaled)], [.. projection.Notes, .. largest.Notes(scaled)]);
            var report = new ProjectionReport(projection);
            AdviceTables.Write(projection, record, folder.Staging);
            flags.Finish(
                line, folder, record, report.Page, report.Lead, [], report.EndTable, report.RiskTable, report.RemovalTable);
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

    private static bool IsShare(string level) => level.TrimEnd().EndsWith('%');

    /// <summary>A number is of the total, and a percentage of every area, unless a region is named.</summary>
    private static AskedLevel ReadLevel(string text, Analysis analysis)
    {
        int split = text.LastIndexOf('=');
        string size = text[(split + 1)..].Trim();
        bool share = IsShare(size);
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
        return new(named, value, share);
    }

    /// <summary>A number of seals or a share of the largest size, in one area or, with no name, in each.</summary>
    private sealed record AskedLevel(string? Name, double Value, bool IsShare)
    {
        public IEnumerable<Area> Areas(FittedModels fits) => fits.Areas.Where(area => Name is null || area.Name == Name);

        public IEnumerable<Level> Of(FittedModels fits, LargestSize largest) =>
            Areas(fits).Select(area => new Level(area, IsShare ? Value * largest.Of(area).Size : Value));
    }
}
