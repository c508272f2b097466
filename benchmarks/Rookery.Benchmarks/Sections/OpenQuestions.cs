using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Benchmarks;

/// <summary>Three questions that the papers leave open. Nothing here is timed, so the machine may be busy.</summary>
internal static class OpenQuestions
{
    public static void Smoothing(Bench bench)
    {
        foreach (string name in (string[])["uk-2012-orkney", "uk-2005-dds"]) Smoothing(bench, bench.Load(name));
    }

    public static void RealErrors(Bench bench)
    {
        Posterior tripled = Fit(bench, bench.Load("canada-2007"), FitMethod.Exact);
        Posterior real = Fit(bench, bench.Load("canada-2007-true-se"), FitMethod.Exact);
        Markdown.Table(
            "Canada with its SEs tripled and with its real SEs: means and 95% limits.",
            "Quantity", "SEs tripled", "Real SEs", "Change in the mean, %", "SD, real over tripled");
        foreach (var (before, after) in tripled.Estimates.Zip(real.Estimates))
        {
            if (before.Year == 2007 && before is { Quantity: "population" } or { Quantity: "pups", Region: Estimate.Total })
                Row($"{before.Region} {before.Quantity}, 2007", before.Value, after.Value);
        }
        foreach (var (before, after) in tripled.Parameters.Zip(real.Parameters)
            .Where(pair => pair.First.Name != ParameterNames.FirstPups))
            Row($"`{before.Name}` {before.Region}".Trim(), before.Value, after.Value);

        static void Row(string name, Summary before, Summary after) =>
            Markdown.Row(name, Interval(before), Interval(after), Percent(after, before), $"{after.Sd / before.Sd:F2}");
        static string Interval(Summary value) => value.Mean > 100
            ? $"{Hundreds(value.Mean)} ({Hundreds(value.Lower)} to {Hundreds(value.Upper)})"
            : $"{value.Mean:F3} ({value.Lower:F3} to {value.Upper:F3})";
        static string Hundreds(double value) => $"{100 * Math.Round(value / 100):N0}";
    }

    public static void Kalman(Bench bench)
    {
        Markdown.Table(
            "`kalman` less `exact`. The worst parameter is the one whose mean moves by the most posterior SDs.",
            "Analysis", "Last total, %", "Its SD, ratio", "Worst parameter", "Its shift, SDs", "Log evidence");
        foreach (string name in bench.Quick ? [] : (string[])[.. Bench.Peers, "uk-2007-ddf"])
            Compare($"`{name}`", () => bench.Load(name));
        foreach (int pups in bench.Quick ? (int[])[300] : [300, 30])
            Compare($"Simulated, {pups} pups, CV 0.1", () => Colonies.Simulate(4, 25, pups));
        if (!bench.Quick) Compare("Simulated, 5 pups, Poisson", () => Colonies.Simulate(4, 25, 5, ErrorFamily.Poisson));

        void Compare(string name, Func<Analysis> load) => Markdown.Row(name, () =>
        {
            var analysis = load();
            Posterior exact = Fit(bench, analysis, FitMethod.Exact), kalman = Fit(bench, analysis, FitMethod.Kalman);
            var (ours, theirs) = exact.Parameters.Zip(kalman.Parameters)
                .MaxBy(pair => Math.Abs(pair.Second.Value.Mean - pair.First.Value.Mean) / pair.First.Value.Sd);
            return
            [
                Percent(kalman.LastTotal, exact.LastTotal), $"{kalman.LastTotal.Sd / exact.LastTotal.Sd:F2}",
                $"`{ours.Name}` {ours.Region}".Trim(), Gap(theirs.Value, ours.Value, 2, unit: ours.Value.Sd),
                EvidenceGap(kalman, exact) + (exact.Converged && kalman.Converged ? "" : " (not converged)"),
            ];
        });
    }

    private static void Smoothing(Bench bench, Analysis analysis)
    {
        var exact = Fit(bench, analysis, FitMethod.Exact);
        Markdown.Table(
            $"`{analysis.Name}`: `liu-west` less `exact`, with the Monte Carlo error of the difference.",
            "Discount", $"Total {analysis.LastYear}, %", $"Total {analysis.FirstYear}, %", "Adult survival",
            "Mean log likelihood", "Log evidence", "ESS_u");
        foreach (double discount in bench.Quick ? (double[])[0.997] : [1, 0.99997, 0.9997, 0.997])
        {
            Markdown.Row($"{discount}", () =>
            {
                var settings = bench.Quick
                    ? new() { Particles = 1000, Runs = 2 }
                    : analysis.LiuWest with { SavedParticles = 500 };
                var fit = Fitter.Fit(
                    analysis with { LiuWest = settings with { Discount = discount } }, new() { Method = FitMethod.LiuWest });
                return
                [
                    Percent(fit.LastTotal, exact.LastTotal), Percent(FirstTotal(fit), FirstTotal(exact)),
                    Gap(fit.Parameters[0].Value, exact.Parameters[0].Value, 4), Gap(LogLikelihood(fit), LogLikelihood(exact), 2),
                    EvidenceGap(fit, exact), $"{fit.Diagnostics.First(one => one.Key == "ess_u").Value:N0}",
                ];
            });
        }

        static Summary FirstTotal(Posterior fit) =>
            fit.Estimates.First(row => row is { Quantity: "population", Region: Estimate.Total }).Value;
        static Summary LogLikelihood(Posterior fit) => Statistics.Summarise(fit.Draws.LogLikelihood, fit.Draws.Replicate);
    }

    /// <summary>Each method has its own seed, so that the errors of two fits are independent.</summary>
    private static Posterior Fit(Bench bench, Analysis analysis, FitMethod method) =>
        Fitter.Fit(
            analysis, new() { Method = method, Seed = 1 + (int)method, Ess = 10_000, Replicates = bench.Quick ? 2 : null });

    private static string Percent(Summary value, Summary standard) => Gap(value, standard, 1, unit: standard.Mean / 100);

    private static string Gap(Summary value, Summary standard, int decimals, double unit = 1) =>
        WithError((value.Mean - standard.Mean) / unit, double.Hypot(value.Mcse, standard.Mcse) / unit, decimals);

    private static string EvidenceGap(Posterior fit, Posterior standard) =>
        WithError(fit.LogEvidence - standard.LogEvidence, double.Hypot(fit.LogEvidenceMcse, standard.LogEvidenceMcse), 2);

    /// <summary>With one more decimal where the error would otherwise print as 0.</summary>
    private static string WithError(double value, double error, int decimals)
    {
        string format = "0." + new string('0', Math.Round(error, decimals) == 0 ? decimals + 1 : decimals);
        return string.Format(null, $"{{0:+{format};-{format};{format}}} ± {{1:{format}}}", value, error);
    }
}
