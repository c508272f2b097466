using MathNet.Numerics.Distributions;
using Rookery.Assessment;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Derived;

namespace Rookery.Tests.Checks;

/// <summary>
/// On posteriors whose draws are the quantiles of a known distribution, and whose total is the first parameter.
/// </summary>
public sealed class SensitivityTests
{
    // The stride deals the quantiles out, so that the replicates are alike.
    private const int Count = 8000, Stride = 4943;

    private static readonly Prior[] Families =
    [
        new BetaPrior(14, 6), new GammaPrior(4, 2.5), new LogNormalPrior(1, 0.3), new NormalPrior(5, 2), new NormalPrior(1, 2, 0),
        new NormalPrior(0.8, 0.2, 0, 1), new ScaledPrior(0.6, 0.4, new BetaPrior(2, 1.5)), new BetaPrior(1, 1),
    ];

    public static TheoryData<int> Family => [.. Enumerable.Range(0, Families.Length)];

    [Theory]
    [MemberData(nameof(Family))]
    public void Without_data_the_mean_follows_the_priors_mean_and_not_its_SD(int family)
    {
        var influence = Influence(Families[family], Families[family]);
        Assert.Equal(1, influence.ByMean.Value, 0.005);
        Assert.Equal(0, influence.BySd.Value, 0.01);
        Assert.Equal((true, false), (influence.Agreement.Uninformed, influence.Agreement.Conflict));
    }

    /// <summary>
    /// A prior of normal(10, 2) and one observation with an SD of 1: the prior's share of the precision is a fifth.
    /// </summary>
    [Theory]
    [InlineData(11, false)]
    [InlineData(16, true)]
    public void The_derivatives_and_the_conflict_test_are_those_of_the_conjugate_normal(double observed, bool conflict)
    {
        var influence = Influence(new NormalPrior(10, 2), new NormalPrior(0.2 * 10 + 0.8 * observed, Math.Sqrt(0.8)));
        Assert.Equal(0.2, influence.ByMean.Value, 0.001);
        Assert.Equal(0.16 * (observed - 10), influence.BySd.Value, 0.001);
        Assert.Equal(0.16 * (10 - observed), influence.ByPower.Value, 0.001);
        Assert.Equal(2 * Normal.CDF(0, Math.Sqrt(5), 10 - observed), influence.Agreement.ConflictP, 0.001);
        Assert.Equal((conflict, false), (influence.Agreement.Conflict, influence.Agreement.Uninformed));
    }

    [Fact]
    public void The_mean_of_a_very_skewed_prior_is_doubled_and_not_raised_by_an_SD()
    {
        var prior = new GammaPrior(0.5, 200);
        Assert.Equal(100, Influence(prior, prior).MeanRaised.Value, 1.0);
    }

    [Fact]
    public void The_distance_is_the_limit_of_the_cumulative_Jensen_Shannon_distance()
    {
        const double Power = 1.001;
        double[] values = Quantiles(new GammaPrior(5, 1)), logFactor = Array.ConvertAll(values, new GammaPrior(2, 1).LogDensity);
        double Direct(int sign)
        {
            int[] order = [.. Enumerable.Range(0, Count).OrderBy(draw => sign * values[draw])];
            double sum = logFactor.Sum(log => Math.Exp((Power - 1) * log)), p = 0, q = 0, divergence = 0, bound = 0;
            for (int place = 0; place + 1 < Count; place++)
            {
                (p, q) = (p + 1.0 / Count, q + Math.Exp((Power - 1) * logFactor[order[place]]) / sum);
                double width = Math.Abs(values[order[place + 1]] - values[order[place]]);
                divergence += width * (p * Math.Log2(2 * p / (p + q)) + q * Math.Log2(2 * q / (p + q)));
                bound += width * (p + q);
            }
            return Math.Sqrt(divergence / bound) / Math.Log2(Power);
        }
        Assert.Equal(1, new PowerScaling(values).Distance(logFactor) / Math.Max(Direct(1), Direct(-1)), 0.005);
    }

    /// <summary>
    /// The first pups are normal(100, 100 × the CV's prior mean), so their mean square has slope 2 × 100² × 0.1.
    /// </summary>
    [Fact]
    public void The_prior_on_the_CV_acts_through_the_prior_on_the_first_pups()
    {
        var analysis = MadePosterior.Analysis("A").With("cv", new GammaPrior(100, 0.001));
        double[] pups = Quantiles(new NormalPrior(100, 10));
        var posterior = MadePosterior.Of(
            analysis, Count, (_, _, draw) => Math.Pow(pups[draw] - 100, 2) / 4, (column, draw) => column == 0 ? 0.1 : pups[draw]);
        Assert.Equal(
            2000, new PriorSensitivity(posterior).Influences.Single(row => row.Parameter.Name == "cv").ByMean.Value, 10.0);

        var narrower =
            AlternativePrior.Of(posterior with { MinEss = Count }, analysis.With("cv", new GammaPrior(100, 0.0008)), NoRefit);
        Assert.Equal(64, narrower.LastTotal.Mean, 0.1);
    }

    [Fact]
    public void Draws_from_a_common_distribution_have_no_prior_of_their_own()
    {
        Analysis With(Prior centre, Prior sd) => MadePosterior.Analysis("A", "B").With("adult_survival", centre, sd);
        var (centre, sd) = (new BetaPrior(20, 2), new GammaPrior(4, 0.05));
        double[] values = Quantiles(centre);
        var posterior = MadePosterior.Of(
            With(centre, sd), Count, (_, _, draw) => values[draw] / 8, (column, draw) => column < 4 ? values[draw] : 100);
        Assert.Equal(
            ["adult_survival", "adult_survival_region_sd", "first_pups[A]", "first_pups[B]"],
            new PriorSensitivity(posterior).Influences.Select(row => row.Parameter.ToString()).Order(StringComparer.Ordinal));
        Assert.Equal(0.9,
            AlternativePrior.Of(posterior with { MinEss = Count }, With(new BetaPrior(27, 3), sd), NoRefit).LastTotal.Mean, 1e-4);

        var known = MadePosterior.Of(With(centre, new FixedPrior(0.2)), Count, (_, _, _) => 1);
        Assert.Contains("fixed value", AlternativePrior.Of(known, With(centre, new FixedPrior(0.3)), _ => known).Reason);
    }

    [Fact]
    public void Reweighting_gives_the_conjugate_posterior()
    {
        var posterior = Made(new BetaPrior(14, 6), new BetaPrior(14 + 30, 6 + 10));
        var total =
            AlternativePrior.Of(posterior, posterior.Analysis.With("adult_survival", new BetaPrior(20, 12)), NoRefit).LastTotal;
        var exact = new BetaPrior(20 + 30, 12 + 10);
        Assert.Equal(
            [exact.Mean, exact.Sd, exact.Quantile(0.025), exact.Quantile(0.975)],
            new[] { total.Mean, total.Sd, total.Lower, total.Upper },
            (one, other) => Math.Abs(one - other) < 0.02 * exact.Sd);
    }

    [Fact]
    public void What_weights_cannot_give_is_refitted()
    {
        static Prior Rate(double a, double b) => new ScaledPrior(0.6, 0.4, new BetaPrior(a, b));
        var posterior = Made(Rate(200, 200), Rate(200, 200));
        string Reason(Analysis other) => AlternativePrior.Of(posterior, other, _ => posterior).Reason;
        string ReasonFor(Prior prior) => Reason(posterior.Analysis.With("adult_survival", prior));
        Assert.Equal("", ReasonFor(Rate(210, 200)));
        Assert.Contains("Pareto-k", ReasonFor(Rate(300, 200)));
        Assert.Contains("effective draws", ReasonFor(Rate(1e6, 1e6)));
        Assert.Contains("ruled out", ReasonFor(new BetaPrior(1280, 320)));
        Assert.Contains("Pareto-k", ReasonFor(new ScaledPrior(0.95, 0.05, new BetaPrior(1, 1))));
        Assert.Contains("what is estimated", ReasonFor(new FixedPrior(0.8)));
        Assert.Contains("fixed value", Reason(posterior.Analysis.With("sex_ratio", new FixedPrior(1.7))));
        Assert.Contains("which surveys", Reason(posterior.Analysis.With(ParameterNames.FirstPups, new NormalPrior(100, 5, 0))));
    }

    private static Posterior NoRefit(Analysis other) => throw new InvalidOperationException($"{other} was refitted.");

    private static double[] Quantiles(Prior prior) =>
        [.. Enumerable.Range(0, Count).Select(draw => prior.Quantile((draw * Stride % Count + 0.5) / Count))];

    private static Posterior Made(Prior prior, Prior posterior)
    {
        double[] values = Quantiles(posterior);
        var analysis = MadePosterior.Analysis("A").With("adult_survival", prior);
        var made = MadePosterior.Of(
            analysis, Count, (_, _, draw) => values[draw] / 4, (column, draw) => column == 0 ? values[draw] : 100);
        return made with { MinEss = Count };
    }

    private static PriorInfluence Influence(Prior prior, Prior posterior) =>
        new PriorSensitivity(Made(prior, posterior)).Influences.Single(row => row.Parameter.Name == "adult_survival");
}
