using Rookery.Assessment;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Inference;

public class ExactFitTests
{
    private const double Errors = 4.5;

    [Fact, Trait("Category", "Kernel")]
    public void A_colony_small_enough_to_enumerate_gives_its_exact_posterior_and_evidence()
    {
        // Simpson's rule over a uniform prior.
        var grid = Enumerable.Range(0, 9).Select(step =>
        {
            double survival = 0.5 + 0.05 * step;
            var (likelihood, females) = TinyColony.Enumerate(survival);
            return (Survival: survival, Females: females, Mass: likelihood * (step % 8 == 0 ? 1 : step % 2 == 1 ? 4 : 2) / 24);
        }).ToList();
        double evidence = grid.Sum(point => point.Mass);

        var fit = Fitter.Fit(TinyColony.Analysis(new ScaledPrior(0.5, 0.4, new BetaPrior(1, 1))), new() { Ess = 20_000 });
        Assert.Equal(Math.Log(evidence), fit.LogEvidence, Errors * fit.LogEvidenceMcse);
        AssertMean(grid.Sum(point => point.Mass * point.Survival) / evidence, fit.Parameters.Single().Value);
        AssertMean(
            2 * grid.Sum(point => point.Mass * point.Females) / evidence,
            fit.Estimates.Single(row => row is { Quantity: "population", Region: "Rock", Year: 2002 }).Value);
    }

    [Fact]
    public void Bringing_the_particle_weight_in_by_stages_gives_the_same_exact_answer()
    {
        var workers = new WorkerPool(1, CancellationToken.None);
        var model = new Model(TinyColony.Analysis(new ScaledPrior(0.5, 0.4, new BetaPrior(1, 1))));
        var tuned = new Tuner(new(model), exact: true, Seed.From(1), new(workers)).Tune();
        var staged = new ExactSampler(tuned.Kalman, tuned.Plan with { Correction = new([1], [1], [0.3, 0.6]) }, Seed.From(1));
        double exact = Enumerable.Range(0, 5)
            .Sum(step => TinyColony.Enumerate(0.5 + 0.1 * step).Likelihood * (step % 4 == 0 ? 1 : step % 2 == 1 ? 4 : 2) / 12);
        double[] ratios = [.. Enumerable.Range(0, 300).Select(run => Math.Exp(staged.Run(run, workers).LogEvidence) / exact)];
        Assert.Equal(
            1, ratios.Average(),
            Errors * MathNet.Numerics.Statistics.Statistics.StandardDeviation(ratios) / Math.Sqrt(ratios.Length));
    }

    [Fact]
    public void With_no_later_surveys_the_fit_is_the_prior_cut_to_populations_that_can_grow()
    {
        var design = Colonies.Growing(8, 500).With(AdultSurvival, new BetaPrior(18, 2));
        var fit = Fitter.Fit(design with { Surveys = [design.Surveys[0]] }, new() { Ess = 20_000 });

        var random = new RandomStream(Seed.From(1));
        var prior = Enumerable.Range(0, 400_000)
            .Select(_ => (Adult: random.Beta(18, 2), Pup: random.Beta(14, 6), Birth: random.Beta(36, 4))).ToList();
        var allowed = prior.Where(draw => 0.5 * draw.Pup * draw.Birth * Math.Pow(draw.Adult, 5) / (1 - draw.Adult) > 1).ToList();
        Assert.InRange(allowed.Count, 0.5 * prior.Count, 0.9 * prior.Count);
        Assert.Equal(Math.Log((double)allowed.Count / prior.Count), fit.LogEvidence, Errors * (fit.LogEvidenceMcse + 0.001));
        double[] means =
        [
            allowed.Average(draw => draw.Adult), allowed.Average(draw => draw.Pup), allowed.Average(draw => draw.Birth), 1500,
            500,
        ];
        Assert.Equal(means.Length, fit.Parameters.Count);
        foreach (var (mean, row) in means.Zip(fit.Parameters)) AssertMean(mean, row.Value);
        Assert.Equal(50, fit.Parameters[^1].Value.Sd, 1.5);
    }

    [Fact]
    public void With_every_parameter_fixed_there_are_still_states_to_estimate()
    {
        var fit = Fitter.Fit(TinyColony.Analysis(new FixedPrior(0.8)));
        Assert.Empty(fit.Parameters);
        Assert.Equal(Math.Log(TinyColony.Enumerate(0.8).Likelihood), fit.LogEvidence, Errors * fit.LogEvidenceMcse);
        Assert.True(fit.Converged);
    }

    [Theory, InlineData(FitMethod.Exact), InlineData(FitMethod.Kalman), Trait("Category", "Kernel")]
    public void One_seed_gives_one_result_on_any_number_of_threads(FitMethod method)
    {
        var analysis = Simulator.Draw(Colonies.Growing(12, 60, 900), 5).Analysis;
        Posterior Fit(int threads, long seed) => Fitter.Fit(analysis, new() { Method = method, Threads = threads, Seed = seed });
        Posterior one = Fit(1, 7), three = Fit(3, 7);
        Assert.Equal(one.Estimates, three.Estimates);
        Assert.Equal(one.Parameters, three.Parameters);
        Assert.Equal(one.LogEvidence, three.LogEvidence);
        Assert.NotEqual(one.LogEvidence, Fit(2, 8).LogEvidence);
    }

    [Fact]
    public void The_tables_are_the_summaries_of_the_draws()
    {
        var fit = Fitter.Fit(Simulator.Draw(Colonies.Growing(10, 300, 900), 2).Analysis);
        double[] totals = fit.Draws.Sum(Quantity.Population, [0, 1], fit.Analysis.LastYear);
        foreach (var (values, stated) in fit.Draws.Parameters.Zip(fit.Parameters.Select(row => row.Value))
            .Append((totals, fit.LastTotal)))
        {
            var summary = Statistics.Summarise(values, fit.Draws.Replicate);
            double[] expected =
            [
                values.Average(), summary.Sd, Statistics.Quantile(values, 0.025), Statistics.Quantile(values, 0.975),
                summary.Mcse,
            ];
            Assert.Equal(
                expected, [stated.Mean, stated.Sd, stated.Lower, stated.Upper, stated.Mcse],
                (a, b) => Math.Abs(a / b - 1) < 1e-8);
        }
        Assert.Equal(fit.Parameters.Select(row => row.Value).Append(fit.LastTotal).Min(summary => summary.Ess), fit.MinEss);
        Assert.InRange(fit.MinEss, 2000, 4 * fit.Draws.Count);
    }

    [Fact]
    public void For_large_colonies_the_kalman_method_is_near_the_exact_one()
    {
        var analysis = Simulator.Draw(Colonies.Growing(15, 20_000), 3).Analysis;
        Posterior exact = Fitter.Fit(analysis), kalman = Fitter.Fit(analysis, new() { Method = FitMethod.Kalman });
        Assert.Equal(exact.LogEvidence, kalman.LogEvidence, 0.05);
        Assert.Equal(exact.Estimates.Count, kalman.Estimates.Count);
        foreach (var (first, second) in exact.Estimates.Zip(kalman.Estimates))
        {
            Assert.Equal(first.Value.Mean, second.Value.Mean, 0.1 * first.Value.Sd);
            Assert.Equal(first.Value.Sd, second.Value.Sd, 0.1 * first.Value.Sd);
        }
    }

    /// <summary>Pup counts tell the growth that the three rates give together, and hardly each rate.</summary>
    [Fact, Trait("Category", "Slow")]
    public void Sixty_regions_converge_on_a_growth_far_from_that_of_the_priors()
    {
        const int Regions = 60;
        var priors = Colonies.Growing(20, [.. Enumerable.Range(0, Regions).Select(region => 1500.0 + 50 * region)]);

        // Colonies that start far below their capacity show their growth at low density.
        priors = priors.With(Capacity, ParameterPrior.ByRegion(priors.Regions, region => new GammaPrior(6, 4500 + 150 * region)));
        var truth = new Dictionary<string, double> { [AdultSurvival] = 0.98, [PupSurvival] = 0.85, [Fecundity] = 0.95 };
        var simulation = Simulator.Draw(truth.Aggregate(priors, (analysis, rate) => analysis.With(rate.Key, rate.Value)), 1);
        var fit = Fitter.Fit(simulation.Analysis with { Priors = priors.Priors }, new() { Ess = 500 });
        Assert.True(fit.Converged, string.Join(' ', fit.Warnings));

        var draws = fit.Draws;
        var growth = draws.Summarise([.. Enumerable.Range(0, draws.Count)
            .Select(draw => Growth(draws.Parameters[0][draw], draws.Parameters[1][draw], draws.Parameters[2][draw]))]);
        double trueGrowth = Growth(truth[AdultSurvival], truth[PupSurvival], truth[Fecundity]);
        Assert.Equal(trueGrowth, growth.Mean, 3.5 * growth.Sd);
        Assert.True(trueGrowth - Growth(0.95, 0.7, 0.9) > 7 * growth.Sd, $"The priors' means could pass too: {growth}");
        foreach (var (name, rate) in truth)
        {
            var found = fit.Parameters.Single(row => row.Name == name).Value;
            Assert.Equal(rate, found.Mean, 3.5 * found.Sd);
        }

        // Each region's own surveys must count too: its last pups are known better than from one survey, and as well as claimed.
        var pups = Enumerable.Range(0, Regions).Select(region => (
            Truth: simulation.States[draws.Layout.Of(Quantity.Pups, region, priors.LastYear)],
            Found: draws.Summarise(draws.Sum(Quantity.Pups, [region], priors.LastYear)))).ToList();
        Assert.All(pups, one => Assert.InRange(one.Found.Sd / one.Found.Mean, 0, 0.1));
        Assert.Equal(
            1, Math.Sqrt(pups.Average(one => Math.Pow((one.Truth - one.Found.Mean) / one.Found.Sd, 2))),
            3.5 / Math.Sqrt(2 * Regions));

        // The root of the Euler-Lotka equation, at low density.
        static double Growth(double adult, double pup, double birth) => MathNet.Numerics.FindRoots.OfFunction(
            rate => Math.Pow(rate, 5) * (rate - adult) - 0.5 * pup * birth * Math.Pow(adult, 5), adult, 2);
    }

    [Fact]
    public void A_fit_reports_progress_and_stops_when_cancelled()
    {
        using var source = new CancellationTokenSource();
        var stages = new List<string>();
        var progress = new Listener(report =>
        {
            stages.Add(report.Stage);
            if (report.Stage == "sampling") source.Cancel();
        });
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Fitter.Fit(Simulator.Draw(Colonies.Growing(8, 500), 1).Analysis, null, progress, source.Token));
        Assert.Equal(["tuning", "sampling"], stages.Distinct());
    }

    private static void AssertMean(double expected, Summary summary) =>
        Assert.Equal(expected, summary.Mean, Errors * summary.Mcse + 0.002 * summary.Sd);

    private sealed class Listener(Action<FitProgress> hear) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => hear(value);
    }
}
