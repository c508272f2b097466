using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Derived;

namespace Rookery.Tests.LiuWest;

public sealed class LiuWestTests
{
    private static readonly FitOptions Filter = new() { Method = FitMethod.LiuWest, Ess = 100 };

    private static readonly Dictionary<string, Func<Analysis, Analysis>> Options = new()
    {
        ["the papers' controls"] = plain => plain,
        ["no rejection control, plain resampling"] = plain => plain with
        {
            LiuWest = plain.LiuWest with { InitialRejectionControl = false, FinalRejectionControl = false, ResamplingPower = 1 },
        },
        ["hard thinning"] = plain =>
            plain with { LiuWest = plain.LiuWest with { ThinningPercentile = 99.999, SavedParticles = 50 } },
        ["a total, and a sex ratio"] = plain => (plain with { Totals = [new(2004, [0, 1], 4000, 16, 300)] })
            .With("sex_ratio", new ScaledPrior(1, 1, new GammaPrior(8, 0.1))),
        ["an integrated precision, and a new survey method"] = plain =>
            (plain with { SurveyModel = new() { Width = ErrorWidth.Precision, ScaleFromYear = 2004 } })
            .With("precision", new GammaPrior(3, 15)).With("survey_scale", new GammaPrior(100, 0.01)),
        ["a precision that cannot be integrated"] = plain => (plain with { SurveyModel = new() { Width = ErrorWidth.Precision } })
            .With("precision", new LogNormalPrior(3.7, 0.5)),
        ["movement, and density on fecundity"] = plain => (plain with
        {
            Biology = new() { DensityDependence = DensityDependence.Fecundity, Movement = Movement.Juveniles },
        }).With("movement", new GammaPrior(1, 2.5)),
        ["a late start, year effects and regional rates"] = plain => (plain with
        {
            Surveys = [.. plain.Surveys.Where(survey => survey.Regions[0] == 0 || survey.Year >= 2003)],
            Biology = new() { YearEffects = [VitalRate.Fecundity] },
        }).With("fecundity_year_sd", new GammaPrior(4, 0.1))
            .With("pup_survival", new BetaPrior(14, 6), regionalSd: new GammaPrior(4, 0.1)),
        ["counts, removals and pregnancies"] = plain => (plain with
        {
            SurveyModel = new() { Family = ErrorFamily.NegativeBinomial },
            Removals = [new(2001, 0, new(1, null), 200)],
        }).With(new PregnancySamples([new(2002, null, 8, 30, 24)])).With("dispersion", new GammaPrior(8, 6)),
    };

    public static TheoryData<string> OptionNames => [.. Options.Keys];

    [Theory]
    [MemberData(nameof(OptionNames))]
    [Trait("Category", "Slow")]
    public void Without_smoothing_it_converges_on_the_exact_posterior(string option)
    {
        var analysis = Options[option](ShortSeries());
        Posterior exact = Fitter.Fit(analysis), filtered = Fitter.Fit(analysis, Filter);

        // The largest of about a thousand gaps, whose errors are estimated from 32 runs or more, stays below five errors.
        void Agree(Summary expected, Summary actual, string what)
        {
            void Near(double gap, double error, double spread)
            {
                Assert.True(Math.Abs(gap) <= 5 * error + 1e-6, $"{what}: {actual} against {expected}");
                Assert.True(error <= 0.1 * spread + 1e-6, $"{what} is too noisy to test: {actual}");
            }

            // With density on fecundity, a first year's mothers can be a thousand times too many. Their mean then never settles.
            double width = expected.Upper - expected.Lower;
            if (width == 0 || Math.Max(expected.Sd, actual.Sd) < width)
            {
                Near(expected.Mean - actual.Mean, double.Hypot(expected.Mcse, actual.Mcse), expected.Sd);
                return;
            }
            Near(expected.Lower - actual.Lower, double.Hypot(expected.LowerMcse, actual.LowerMcse), width);
            Near(expected.Upper - actual.Upper, double.Hypot(expected.UpperMcse, actual.UpperMcse), width);
        }

        foreach (var (expected, actual) in exact.Parameters.Zip(filtered.Parameters))
            Agree(expected.Value, actual.Value, expected.Name);
        foreach (var (expected, actual) in exact.Estimates.Zip(filtered.Estimates))
            Agree(expected.Value, actual.Value, $"{expected.Quantity} of {expected.Region} in {expected.Year}");
        Agree(LogLikelihood(exact), LogLikelihood(filtered), "the log likelihood");
        Assert.Equal(exact.LogEvidence, filtered.LogEvidence, 4 * double.Hypot(exact.LogEvidenceMcse, filtered.LogEvidenceMcse));
        Assert.True(filtered.Converged);

        static Summary LogLikelihood(Posterior fit) => Statistics.Summarise(fit.Draws.LogLikelihood, fit.Draws.Replicate);
    }

    [Fact]
    public void Each_draws_log_likelihood_is_that_of_its_own_path()
    {
        var analysis = ShortSeries() with { LiuWest = new() { Particles = 1001, Runs = 2, Discount = 0.9 } };
        var draws = Fitter.Fit(analysis, Filter).Draws;
        for (int draw = 0; draw < draws.Count; draw++)
        {
            double expected = analysis.FittedSurveys().Sum(survey =>
            {
                double pups = draws.Of(Quantity.Pups, survey.Regions[0], survey.Year)[draw];
                return MathNet.Numerics.Distributions.Normal.PDFLn(pups, 0.15 * pups, survey.Estimate);
            });
            Assert.Equal(expected, draws.LogLikelihood[draw], 1e-3);
        }
    }

    [Fact]
    public void The_counts_of_particles_are_consistent_and_the_total_costs_ancestors()
    {
        var plain = ShortSeries() with { LiuWest = new() { Particles = 2000, Runs = 4 } };
        var without = Fitter.Fit(plain, Filter).Diagnostics.ToDictionary();
        var with = Fitter.Fit(plain with { Totals = [new(2004, [0, 1], 7000, 16, 100)] }, Filter).Diagnostics.ToDictionary();

        Assert.Equal(8000, with["k"]);
        double[] falling =
            [with["prior_draws"], with["k"], with["k_star"], with["u"], with["ess_u_before_total"], with["ess_u"], 1];
        Assert.Equal(falling.Distinct().OrderDescending(), falling);
        Assert.InRange(with["weights_ess"], with["ess_u"], with["k_star"]);
        Assert.Equal(without["ess_u"], with["ess_u_before_total"], 1e-6);
        Assert.Equal(without["ess_u"], without["ess_u_before_total"]);
    }

    [Fact]
    public void Years_without_data_are_not_resampled()
    {
        var plain = ShortSeries();
        var analysis = plain with
        {
            Surveys = [.. plain.Surveys.Where(survey => survey.Year == 2000)],
            Totals = [new(2004, [0, 1], 4000, 16, 300)],
        };
        Assert.Single(new FilterPlan(analysis).Legs);
        var legs = new FilterPlan(plain).Legs;
        Assert.Equal([2002, 2006], legs.Skip(1).Where(leg => leg.LookAhead is null).Select(leg => leg.Year));

        var counts =
            Fitter.Fit(analysis with { LiuWest = new() { Particles = 500, Runs = 2 } }, Filter).Diagnostics.ToDictionary();
        Assert.Equal(counts["k_star"], counts["u"]);
    }

    [Fact]
    public void A_run_that_collapses_does_not_blame_the_data()
    {
        var sharp = Simulator.Draw(ShortSeries().With("cv", new FixedPrior(0.002)), seed: 1).Analysis;
        var fit = Fitter.Fit(sharp with { LiuWest = new() { Particles = 100, Runs = 4 } }, Filter);
        Assert.False(fit.Converged);
        Assert.Contains("liu_west.runs", fit.WarningDetails.Single(warning => warning.Code == "filter-collapsed").Remedy);
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("In conflict", StringComparison.Ordinal));
    }

    [Fact]
    public void Priors_that_allow_no_growth_are_an_error_and_not_an_endless_loop()
    {
        var doomed = ShortSeries().With("pup_survival", new FixedPrior(0.001)).With("adult_survival", new FixedPrior(0.5));
        Assert.Throws<FitException>(() => Fitter.Fit(doomed with { LiuWest = new() { Particles = 100, Runs = 2 } }, Filter));
    }

    [Fact]
    public void A_run_too_large_for_memory_is_refused()
    {
        var huge = ShortSeries() with { LiuWest = new() { Particles = 100_000_000 } };
        var refusal = Assert.Throws<InputException>(() => Fitter.Fit(huge, Filter with { Threads = 4096 }));
        Assert.Contains("liu_west.particles", refusal.Message, StringComparison.Ordinal);
    }

    /// <summary>Two growing regions, surveyed from 2000 to 2005 but not in 2002, and run on to 2006.</summary>
    private static Analysis ShortSeries() => new Analysis("short", ["North", "South"], 2000, 2006)
    {
        SurveyModel = new() { Width = ErrorWidth.Cv },
        Surveys = [.. Enumerable.Range(0, 6).Where(year => year != 2).SelectMany(year => (Survey[])
            [new(2000 + year, [0], Math.Round(1000 * Math.Pow(1.06, year))),
                new(2000 + year, [1], 400 + 10 * year * (year % 2))])],
        LiuWest = new() { Particles = 4000, Runs = 32, Discount = 1 },
    }
    .With("adult_survival", new BetaPrior(22.05, 1.15)).With("pup_survival", new BetaPrior(14, 6))
    .With("fecundity", new BetaPrior(30, 4))
    .With("capacity", new GammaPrior(4, 800)).With("cv", new FixedPrior(0.15));
}
