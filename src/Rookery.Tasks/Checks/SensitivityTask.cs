using Rookery.Assessment;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery;

internal static class SensitivityTask
{
    private const string Section = "priors.";

    public static SensitivityResult Run(FitSource source, SensitivityRequest request, TaskContext context)
    {
        context.Limits.Ess(request.Ess);
        var options = new FitOptions { Threads = context.Limits.Threads(request.Threads) };
        string[] changes = [.. request.Priors.Select(change => change.Trim())
            .Select(change => change.StartsWith(Section, StringComparison.Ordinal) ? change : Section + change)];
        if (request.Refit && changes.Length == 0)
            throw Refuse.Conflict("--refit has no other prior to fit.", "Name one with --prior.");
        context.BeginReading();
        var fit = source.ReadOne();
        var other = changes.Length == 0 ? null : AnalysisInputs.WithPriors(fit.Analysis, changes);
        options = options with { Method = fit.Method, Seed = fit.Seed, Ess = request.Ess ?? options.Ess };

        using var destination = Destination.Open(request, context);
        var sensitivity = new PriorSensitivity(fit, options.Threads, context.Begin("weighing the priors"));
        AlternativePrior? alternative = null;
        IEnumerable<Warning> fresh = [];
        try
        {
            alternative = other is null
                ? null
                : AlternativePrior.Of(
                    fit, other, analysis => Fitter.Fit(analysis, options, store: null, context, context.Token, related: fit.Plan),
                    request.Refit);
            fresh = (alternative?.Refit?.WarningDetails ?? other?.Warnings ?? []).Except(fit.WarningDetails);
        }
        catch (FitException failure)
        {
            fresh = [FitDoubts.RefitFailed(failure)];
        }
        List<Warning> warnings =
        [
            .. fit.Analysis.Warnings.Union(fit.WarningDetails),
            .. fresh.Select(warning => warning.Within("With the other priors")),
        ];

        destination.Write(folder => SensitivityFiles.Write(sensitivity, alternative, changes, warnings, folder));
        destination.WriteReport(() => SensitivityReport.Of(sensitivity, alternative, changes, warnings));
        destination.Commit();
        var content = context.Content(
            request.Out,
            () => warnings,
            () => CheckFolder.Marked(SensitivityFiles.Tables(sensitivity, alternative), fit.Analysis, fit.Method),
            () => StudySummary.Of(
                fit.Analysis, fit.Method, $"how the total of {fit.Analysis.LastYear} changes with each prior",
                [SensitivityReport.Table(sensitivity)], SensitivityReport.Findings(sensitivity, alternative)));
        return new(content, fit, alternative);
    }
}
