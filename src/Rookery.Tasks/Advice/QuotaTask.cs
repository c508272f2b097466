using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery;

internal static class QuotaTask
{
    public static QuotaResult Run(FitSource source, QuotaRequest request, TaskContext context)
    {
        RequireLimits(request, context.Limits);
        var rule = RuleOf(request);
        using var run = new AdviceRun(request, context);
        var (paths, (shares, futureValues)) = run.Start(source, (analysis, last) =>
        {
            AdviceRun.RequireLargestTo(request.LargestTo, analysis, last);
            return (RegionPupShares(request, analysis), run.Tables.FutureValues(analysis));
        });
        var advice = new QuotaAdvice(paths, rule with { RegionPupShares = shares }, futureValues, context.Begin("trying catches"));
        var (record, report) = (run.Record(paths, advice.Warnings, advice.Notes), new QuotaReport(advice));
        run.Destination.Write(folder => AdviceTables.Write(advice, record, folder));
        var content = run.Finish(
            record, () => AdviceTables.Of(advice), report.Page, report.Lead, report.Statements, report.Table, report.MixTable);
        return new(content, record, advice);
    }

    private static void RequireLimits(QuotaRequest request, FlagLimits limits)
    {
        Refuse.UnlessDefined<ManagementRule>("--rule", request.Rule);
        limits.Whole("--years", request.Years, 1, AdviceRun.MostYears);
        limits.Number("--level", request.Level, 0.01, 1);
        limits.Number("--probability", request.Probability, 0.01, 0.999);
        limits.Number("--rmax", request.Rmax, 0.001, 1);
        limits.Number("--recovery-factor", request.RecoveryFactor, 0.01, 1);
        limits.Number("--nmin-quantile", request.NminQuantile, 0.001, 0.999);
        limits.Whole("--mix-years", request.MixYears, 0, 1000);
        limits.Year("--largest-to", request.LargestTo);
        limits.Number("--pup-share", request.PupShare, 0, 1);
        foreach (double share in request.RegionPupShares.Values) limits.Number("--pup-share", share, 0, 1);
    }

    private static QuotaRule RuleOf(QuotaRequest request)
    {
        (string, double?)[] ofPbr =
            [("--rmax", request.Rmax), ("--recovery-factor", request.RecoveryFactor), ("--nmin-quantile", request.NminQuantile)];
        (RuleKind Kind, (string Flag, double? Value)[] Unused) chosen = request.Rule switch
        {
            ManagementRule.N70 => (RuleKind.N70, ofPbr),
            ManagementRule.Pbr => (RuleKind.Pbr, [("--probability", request.Probability)]),
            _ => (RuleKind.Stable, [("--level", request.Level), .. ofPbr]),
        };
        var usual = new QuotaRule(chosen.Kind);
        string unused = Phrases.List(chosen.Unused.Where(setting => setting.Value is not null).Select(setting => setting.Flag));
        if (unused != "") throw Refuse.Conflict($"The rule {usual.Name} has no use for {unused}.", "Leave that out.");
        if (request is { PupShare: not null, MixYears: not null })
            throw Refuse.Conflict("--pup-share and --mix-years both set the mix of ages.", "Give only one of them.");

        return usual with
        {
            Years = request.Years ?? usual.Years,
            Level = request.Level ?? usual.Level,
            Probability = request.Probability ?? usual.Probability,
            Rmax = request.Rmax ?? usual.Rmax,
            RecoveryFactor = request.RecoveryFactor ?? usual.RecoveryFactor,
            NminQuantile = request.NminQuantile ?? usual.NminQuantile,
            PupShare = request.PupShare + 0.0, // Adding 0 turns -0 into 0.
            LargestTo = request.LargestTo,
            MixYears = request.MixYears ?? usual.MixYears,
        };
    }

    /// <summary>The shares of single regions, under the names that the analysis gives them.</summary>
    private static Dictionary<string, double> RegionPupShares(QuotaRequest request, Analysis analysis)
    {
        Dictionary<string, double> shares = [];
        foreach (var (name, share) in request.RegionPupShares)
        {
            string region = analysis.Regions.FirstOrDefault(region => region == name)
                ?? analysis.Regions.FirstOrDefault(region => Names.Comparer.Equals(region, name))
                ?? throw Refuse.Region("--pup-share", name, analysis.Regions);
            if (!shares.TryAdd(region, Math.Abs(share)))
                throw Refuse.Repeated($"--pup-share names {Names.Quote(region)} twice.", "Give it one share.");
        }
        return shares;
    }
}
