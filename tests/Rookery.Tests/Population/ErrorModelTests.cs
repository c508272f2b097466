using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Kernel;

namespace Rookery.Tests.Observations;

public class ErrorModelTests
{
    private static readonly PregnancySample Sample = new(2000, 0, 6, 40, 31);

    private static readonly Dictionary<string, (IErrorModel Error, float Truth, double Exact)> Cases = new()
    {
        ["normal with an SE"] = (new NormalError(5435, new(273, 0)), 5000, Normal.PDFLn(5000, 273, 5435)),
        ["normal with a CV"] = (new NormalError(5435, new(0, 0.1)), 5000, Normal.PDFLn(5000, 500, 5435)),
        ["lognormal"] = (new LogNormalError(5435, 0.2), 5000, LogNormal.WithMeanVariance(5000, 1e6).DensityLn(5435)),
        ["Student"] = (new StudentError(5435, new(0, 0.02), 4), 5000, StudentT.PDFLn(5000, 100, 4, 5435)),
        ["a new survey method"] = (new NormalError(5435, new(273, 0)) { Scale = 1.25 }, 4000, Normal.PDFLn(5000, 273, 5435)),
        ["Poisson zero"] = (new PoissonError(0), 3, -3),
        ["large Poisson"] = (new PoissonError(1_000_900), 1e6f, Poisson.PMFLn(1e6, 1_000_900)),
        ["large negative binomial"] =
            (new NegativeBinomialError(90_000, 12), 1e5f, NegativeBinomial.PMFLn(12, 12 / 100_012.0, 90_000)),
        ["small negative binomial"] = (new NegativeBinomialError(3, 500), 5, NegativeBinomial.PMFLn(500, 500 / 505.0, 3)),
        ["total"] = (new TotalError(new(2008, [0], 62914.7, 10.6112, 2392.3)), 99_000,
            Gamma.PDFLn(10.6112, 1 / 2392.3, 99_000 - 62914.7)),
        ["pregnancies"] = (new PregnancyError(Sample, 0.8, null), 0.875f, Binomial.PMFLn(0.7, 40, 31)),
        ["overdispersed pregnancies"] = (new PregnancyError(Sample, 0.8, 20), 0.875f,
            SpecialFunctions.BinomialLn(40, 31) + SpecialFunctions.BetaLn(14 + 31, 6 + 9) - SpecialFunctions.BetaLn(14, 6)),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void The_density_is_the_textbook_one_in_both_precisions(string name)
    {
        var (error, truth, exact) = Cases[name];
        Assert.Equal(exact, error.LogDensity(truth).Value, 1e-6);
        Assert.Equal(exact, Widths.Evaluate(Machine.WidestBits, (_, input) => error.LogDensity(input), [truth])[0], 5e-4);
    }

    /// <summary>Only the approximations use these, so a fault in them would slow the exact method and not change it.</summary>
    [Theory, MemberData(nameof(Names))]
    public void The_smooth_density_is_near_the_exact_one_and_the_score_is_its_slope(string name)
    {
        var (error, truth, exact) = Cases[name];
        Assert.Equal(exact, error.SmoothLogDensity(truth).Value, 0.025);

        double step = 1e-5 * truth;
        double slope = (error.SmoothLogDensity(truth + step).Value - error.SmoothLogDensity(truth - step).Value) / (2 * step);
        var (score, information) = error.Slope(truth, 0);
        bool rough = name is "Student" or "overdispersed pregnancies";
        Assert.Equal(1, score.Value / slope, rough ? 0.15 : 0.02);
        Assert.True(information.Value > 0);
    }

    [Theory, MemberData(nameof(Names))]
    public void The_smooth_density_is_finite_where_a_region_dies_out(string name) =>
        Assert.All(
            Widths.Evaluate(Machine.WidestBits, (_, input) => Cases[name].Error.SmoothLogDensity(input), [-5, 0, 1e-12f, 1e9f]),
            density => Assert.True(float.IsFinite(density)));

    [Theory, MemberData(nameof(Names))]
    public void An_empty_region_rules_out_what_it_must_and_no_more(string name)
    {
        float density = Widths.Evaluate(Machine.WidestBits, (_, input) => Cases[name].Error.LogDensity(input), [0])[0];
        bool possible = name is "normal with an SE" or "a new survey method" or "Poisson zero";
        Assert.Equal(!possible, float.IsNegativeInfinity(density));
        Assert.False(float.IsNaN(density));
    }

    [Theory, InlineData(0), InlineData(1), InlineData(2), InlineData(3), InlineData(4)]
    public void Simulated_surveys_follow_the_fitted_distribution(int family)
    {
        SurveyError Of(double observed) => family switch
        {
            0 => new NormalError(observed, new(0, 0.6)),
            1 => new LogNormalError(observed, 0.5),
            2 => new StudentError(observed, new(7, 0), 3),
            3 => new PoissonError(observed),
            _ => new NegativeBinomialError(observed, 2.5),
        };
        var random = new RandomStream(Seed.From(family));
        double[] drawn = [.. Enumerable.Range(0, 20_000).Select(_ => Of(1).Draw(30, random))];
        if (family < 3) Goodness.AssertContinuous(drawn, value => Of(value).Cdf(30));
        else Goodness.AssertCounts([.. drawn.Select(count => (float)count)], count => Math.Exp(Of(count).LogDensity(30).Value));
        Assert.Equal(0.5, drawn.Average(value => Of(value).Cdf(30)), 4.5 * Math.Sqrt(1.0 / 12 / drawn.Length));
    }
}
