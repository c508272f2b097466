using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Filters;

/// <summary>One year effect's grid, stand-in and draw, against sums over 16,000 nodes.</summary>
public class YearEffectTests
{
    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["no data"] = new(0.8, 0.5, Cavity.Flat),
        ["a wide prior near 1"] = new(0.95, 1.2, Cavity.Flat),
        ["later counts"] = new(0.7, 0.6, new(0.6, -3, 25, IsSharp: false)),
        ["a sharp count"] = new(0.7, 0.8, new(0.45, 0, 1 / (0.03 * 0.03), IsSharp: true)),
        ["a barren year"] = new(0.92, 1, Cavity.Flat, Sampled: 20, Pregnant: 9),
        ["a large sample and later counts"] = new(0.8, 1, new(0.6, 4, 40, IsSharp: false), Sampled: 400, Pregnant: 210),
        ["a year three SDs out"] = new(0.9, 0.7, Cavity.Flat, Sampled: 100, Pregnant: 48),
        ["a rate that divides"] = new(0.8, 0.6, new(1.4, 1, 8, IsSharp: false), Divides: true),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Eleven_nodes_give_the_integral_and_the_moments_of_the_level(string name)
    {
        var own = Cases[name];
        var grid = EffectGrid.For(own.Effect, own.Cavity);
        var weights = grid.Weights(own.Cavity);
        double Mean(Func<double, double> of) => weights.Zip(grid.Levels, (weight, level) => weight.Value * of(level.Value)).Sum();
        var (mean, variance) = own.LevelMoments();

        Assert.Equal(
            Math.Log(own.Integral(_ => 1)), grid.LogIntegralBeyond(own.Cavity).Value + Mean(level => own.Cavity.At(level).Value),
            0.005);
        Assert.Equal(mean, Mean(level => level), 0.01 * Math.Sqrt(variance));
        Assert.Equal(variance, Mean(level => (level - mean) * (level - mean)), 0.03 * variance);
    }

    [Theory, MemberData(nameof(Names))]
    public void The_stand_in_times_the_cavity_has_the_true_moments_and_its_correction_gives_the_true_integral(string name)
    {
        var own = Cases[name];
        var site = new EffectSite(own.Effect, own.Cavity);
        var (mean, variance) = own.LevelMoments();
        double Under(Cavity cavity, Func<double, double> of) => Sum(deviate =>
        {
            double level = site.Anchor.Value + site.Mean.Value + Math.Sqrt(site.Variance.Value) * deviate;
            return Math.Exp(cavity.At(level).Value) * of(level);
        });

        double integral = Under(own.Cavity, _ => 1);
        Assert.Equal(mean, Under(own.Cavity, level => level) / integral, 0.01 * Math.Sqrt(variance));
        Assert.Equal(variance, Under(own.Cavity, level => (level - mean) * (level - mean)) / integral, 0.03 * variance);
        Assert.Equal(Math.Log(own.Integral(_ => 1) / integral), site.LogCorrection().Value, 0.005);

        var later = own.Cavity with { Slope = own.Cavity.Slope + 2, Curvature = 1.2 * own.Cavity.Curvature };
        Assert.Equal(
            Math.Log((own with { Cavity = later }).Integral(_ => 1) / Under(later, _ => 1)),
            site.LogCorrection(later).Value, 0.005);
    }

    [Fact]
    public void An_effect_on_two_rates_moves_each_by_its_regression_on_their_average()
    {
        var effect = new YearEffect([Rate.Of(0.5), Rate.Of(0.9)], [0.4, 0.8], Divides: false);
        var site = new EffectSite(new(effect, null), null);
        double Gap(double at) => effect.At(at).Average(rate => rate.Value.Value) - site.Anchor.Value;
        for (int rate = 0; rate < 2; rate++)
        {
            double mean = Sum(at => effect.At(at)[rate].Value.Value);
            double slope = Sum(at => effect.At(at)[rate].Value.Value * Gap(at)) / Sum(at => Gap(at) * Gap(at));
            Assert.Equal(mean, site.RatesAt(0)[rate].Value.Value, 1e-4);
            Assert.Equal(mean + 0.1 * slope, site.RatesAt(0.1)[rate].Value.Value, 1e-3);
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void Weighted_draws_give_the_integral_and_nearly_all_of_them_count(string name)
    {
        var own = Cases[name];
        var (effects, logWeights) = Draw(own, TuningSettings.Filter.DefensiveShare);
        double integral = own.Integral(_ => 1);
        double[] ratios = [.. effects.Zip(logWeights, (effect, log) => Math.Exp(log + own.LogLikelihood(effect)) / integral)];

        AssertMean(1, ratios, largestError: 0.002);
        AssertMean(own.Integral(effect => effect) / integral, ratios.Zip(effects, (ratio, effect) => ratio * effect), 0.005);
        Assert.InRange(1 / ratios.Average(ratio => ratio * ratio), 0.9, 1);
    }

    /// <summary>The guide may be wrong. Here it points far from the prior, which the weights must give back.</summary>
    [Fact]
    public void The_defensive_share_bounds_the_weights_and_reaches_beyond_the_grid()
    {
        const double Share = 0.1;
        var (effects, logWeights) = Draw(Cases["a year three SDs out"], Share);
        Assert.Equal(-Math.Log(Share), logWeights.Max(), 1e-5);
        AssertMean(1, logWeights.Select(Math.Exp), largestError: 0.02);
        AssertMean(0.5, effects.Zip(logWeights, (effect, log) => effect > 0 ? Math.Exp(log) : 0), largestError: 0.02);
    }

    private static (double[] Effects, double[] LogWeights) Draw(Case own, double defensiveShare)
    {
        var graph = new Graph();
        var (effect, logWeight) = EffectDraw.From(graph, EffectGrid.For(own.Effect, own.Cavity), own.Cavity, defensiveShare);
        double[][] drawn = Formulas.Draws(graph, [effect, logWeight], batches: 1000);
        return (drawn[0], drawn[1]);
    }

    /// <summary>The mean under a standard normal.</summary>
    private static double Sum(Func<double, double> of) =>
        Generate.LinearRange(-8, 0.001, 8).Sum(at => 0.001 * Normal.PDF(0, 1, at) * of(at));

    private sealed record Case(double Baseline, double Sd, Cavity Cavity, int Sampled = 0, int Pregnant = 0, bool Divides = false)
    {
        public MeasuredEffect Effect => new(
            new([Rate.Of(Baseline)], [Sd], Divides),
            Sampled == 0 ? null : rates => Binomial.PMFLn(rates[0].Value.Value, Sampled, Pregnant));

        public double LogLikelihood(double effect) =>
            Binomial.PMFLn(RateAt(effect), Sampled, Pregnant) + Cavity.At(LevelAt(effect)).Value;

        public double Integral(Func<double, double> of) => Sum(effect => Math.Exp(LogLikelihood(effect)) * of(effect));

        public (double Mean, double Variance) LevelMoments()
        {
            double integral = Integral(_ => 1), mean = Integral(LevelAt) / integral;
            return (mean, Integral(effect => Math.Pow(LevelAt(effect) - mean, 2)) / integral);
        }

        private double RateAt(double effect) => SpecialFunctions.Logistic(SpecialFunctions.Logit(Baseline) + Sd * effect);

        private double LevelAt(double effect) => Divides ? 1 / RateAt(effect) : RateAt(effect);
    }
}
