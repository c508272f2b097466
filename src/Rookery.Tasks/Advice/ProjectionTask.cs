using Rookery.Assessment;
using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery;

internal static class ProjectionTask
{
    public static ProjectionResult Run(FitSource source, ProjectionRequest request, TaskContext context)
    {
        context.Limits.Year("--to", request.To);
        context.Limits.Year("--largest-to", request.LargestTo);
        string[] files = request.Scenarios.Count > 0 ? [.. request.Scenarios.Distinct()] : [Scenario.NoPlan];
        if (request.LargestTo is not null && !request.Below.Any(AskedLevel.IsPercentage))
            throw Refuse.Conflict("--largest-to has no use without a --below that is a percentage.", "Leave it out.");

        using var run = new AdviceRun(request, context);
        var (paths, (plans, asked, futureValues)) = run.Start(source, (analysis, last) =>
        {
            AdviceRun.RequireYear("--to", request.To, last + 1, last);
            AdviceRun.RequireLargestTo(request.LargestTo, analysis, last);
            return (
                Array.ConvertAll(files, file => file == Scenario.NoPlan ? null : run.Tables.Removals(analysis, file)),
                request.Below.Select(text => AskedLevel.Read(text, analysis)).ToArray(),
                run.Tables.FutureValues(analysis, withRemovals: files is not [Scenario.NoPlan]));
        });
        var (fits, stage) = (paths.Fits, context.Begin("projecting"));
        var scenarios = NamesOf(files).Zip(
            plans, (name, plan) => plan is null ? Scenario.Recorded(fits) : Scenario.Planned(name, fits, plan, request.To));
        var largest = new LargestSize(fits, request.LargestTo);
        Level[] levels = [.. asked.SelectMany(level => level.Of(fits, largest)).Distinct()];
        var projection = new Projection(paths, request.To, [.. scenarios], levels, futureValues, stage);

        Area[] scaled = [.. asked.Where(level => level.IsShare).SelectMany(level => level.Areas(fits)).Distinct()];
        var record = run.Record(
            paths, [.. projection.Warnings, .. largest.Warnings(scaled)], [.. projection.Notes, .. largest.Notes(scaled)]);
        var report = new ProjectionReport(projection);
        run.Destination.Write(folder => AdviceTables.Write(projection, record, folder));
        var content = run.Finish(
            record, () => AdviceTables.Of(projection), report.Page, report.Lead, [],
            report.EndTable, report.RiskTable, report.RemovalTable);
        return new(content, record, projection);
    }

    /// <summary>A scenario has its file's name; or its path, where names are alike.</summary>
    private static IEnumerable<string> NamesOf(string[] files)
    {
        string[] names = Array.ConvertAll(files, file => Path.GetFileNameWithoutExtension(file));
        return names.Select((name, index) => name != "" && names.Count(name) == 1 ? name : files[index]);
    }
}
