using Rookery.Assessment.Pregnancy;
using Rookery.Files;
using Rookery.Population;
using Rookery.Reports;

namespace Rookery;

internal static class PregnancyTask
{
    public static PregnancyResult Run(string path, PregnancyRequest request, TaskContext context)
    {
        context.Limits.Whole("--first-year", request.FirstYear, Limits.EarliestYear, Limits.LatestYear);
        context.Limits.Whole("--last-year", request.LastYear, Limits.EarliestYear, Limits.LatestYear);
        Refuse.UnlessDefined<AgeTiming>("--ages", request.Ages);
        Period[] periods =
            [.. request.Periods.SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries)).Select(PeriodOf)];
        var options = LoneTable.Options(request.TableKeys, "year", "age", "sampled", "pregnant");
        var input = PregnancyFile.Read(path, options, request.FirstYear, request.LastYear);

        using var destination = Destination.Open(request, context);
        var study = new PregnancyStudy(input.Counts, request.Ages == AgeTiming.AtBirth ? AgesAt.Birth : AgesAt.Sampling, periods);
        Warning[] warnings = [.. input.Warnings, .. study.Warnings];
        destination.Write(folder => PregnancyResults.Write(study, folder));
        destination.WriteReport(() => PregnancyReport.Of(study, Path.GetFileName(path), warnings, input.Notes));
        destination.Commit();
        var content = context.Content(
            request.Out, () => warnings, () => PregnancyResults.Tables(study),
            () => Describe(study).WhereResultsAre(request.Out));
        return new(content, study, input.Notes);
    }

    private static Period PeriodOf(string text) =>
        text.Split('-', '–', ':').Select(part => Numeral.Year(part.Trim())).ToArray() switch
        {
            [int only] => new(only, only),
            [int from, int to] when from <= to => new(from, to),
            _ => throw Refuse.Value(
                $"'{text}' is not a period.", "Give --periods spans of years in full, such as 1980-1999,2000-2007."),
        };

    private static Printout Describe(PregnancyStudy study)
    {
        var gams = PregnancyReport.GamTable(study);
        return new Printout()
            .Table(gams.Columns, gams.Rows).Line()
            .Line(PregnancyReport.Finding(study)).Line()
            .Line("# Paste these lines at the end of an analysis file. They replace its priors of the same names.")
            .Lines(PregnancyResults.Priors(study).Split('\n'));
    }
}
