using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery;

internal static class SurveyValueTask
{
    public static SurveyValueResult Run(FitSource source, SurveyValueRequest request, TaskContext context)
    {
        context.Limits.Year("--year", request.Year);
        context.Limits.Number("--pup-cv", request.PupCv, 0.001, 1);
        foreach (double cv in request.TotalCvs) context.Limits.Number("--total-cv", cv, 0.001, 1);
        foreach (int size in request.PregnancySamples) context.Limits.Whole("--pregnancy-sample", size, 1, 1_000_000);

        using var run = new AdviceRun(request, context);
        var (paths, (plans, futureValues)) = run.Start(source, (analysis, last) =>
        {
            var plans = new SurveyPlans(request.Year ?? last + 1) { PupCv = request.PupCv };
            AdviceRun.RequireYear("--year", plans.Year, last, last);
            if (request.TotalCvs.Count > 0) plans = plans with { TotalCvs = [.. request.TotalCvs.Distinct()] };
            if (request.PregnancySamples.Count > 0)
                plans = plans with { PregnancySamples = [.. request.PregnancySamples.Distinct()] };
            return (plans, run.Tables.FutureValues(analysis));
        });
        var value = new SurveyValue(paths, plans, futureValues, context.Begin("simulating surveys"));
        var (record, report) = (run.Record(paths, value.Warnings, value.Notes), new SurveyValueReport(value));
        run.Destination.Write(folder => AdviceTables.Write(value, record, folder));
        return new(run.Finish(record, () => AdviceTables.Of(value), report.Page, report.Lead, [], report.Table), record, value);
    }
}
