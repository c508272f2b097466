using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Tests.Filters.LinearHerd;

namespace Rookery.Tests.Filters;

public class KalmanFilterTests
{
    // Single precision, and the filter's jitter of 1e-5 on each variance.
    private const double LogTolerance = 2e-3, MeanTolerance = 0.01;

    public static MatrixTheoryData<double, int> ErrorsAndPasses => new([2, 15], [1, 3]);

    [Theory, MemberData(nameof(ErrorsAndPasses))]
    public void A_linear_model_has_the_likelihood_and_filtered_moments_of_its_joint_normal(double se, int passes)
    {
        var (graph, model) = (new Graph(), new LinearHerd(se));
        var filter = KalmanFilter.Record(graph, model, passes);
        Assert.NotEmpty(filter.Steps[^1].Blocks[0].Transition.Junctions);
        for (int step = 0; step < Years; step++)
        {
            var (logLikelihood, mean, covariance) = model.Exact(lastStep: step);
            var block = filter.Steps[step].Blocks[0];
            Assert.Equal(logLikelihood, Formulas.Values(graph, filter.LogLikelihoods[step])[0], LogTolerance);
            for (int age = 0, first = step * Ages; age < Ages; age++)
            {
                AssertNear(mean[first + age], graph, block.Filtered[age]);
                for (int other = 0; other <= age; other++)
                    AssertNear(covariance[first + age, first + other], graph, block.Covariance[age, other]);
            }
        }
    }

    [Theory, MemberData(nameof(ErrorsAndPasses))]
    public void The_smoother_gives_the_means_given_all_the_counts(double se, int passes)
    {
        var (graph, model) = (new Graph(), new LinearHerd(se));
        var smoothed = KalmanSmoother.Smooth(KalmanFilter.Record(graph, model, passes).Steps);
        foreach (var (state, mean) in model.Exact().Mean.Index())
            AssertNear(mean, graph, smoothed[state / Ages].Values[state % Ages]!.Value);
    }

    [Fact]
    public void The_cavity_of_a_year_effect_is_the_likelihood_of_its_rate()
    {
        var (graph, model) = (new Graph(), new LinearHerd(15, new([Rate.Of(0.8)], [1], Divides: false)));
        var cavity = KalmanSmoother.Smooth(KalmanFilter.Record(graph, model, passes: 1).Steps)[VariedStep].Cavities[^1]!;
        foreach (double rate in (double[])[0.2, 0.7, 0.95])
        {
            Assert.Equal(
                model.Exact(rate: rate).LogLikelihood - model.Exact(rate: 0.5).LogLikelihood,
                Formulas.Values(graph, cavity.At(rate) - cavity.At(0.5))[0], 10 * LogTolerance);
        }
    }

    /// <summary>Expectation propagation with one site has no error but that of its quadrature.</summary>
    [Theory, InlineData(0.8, 0.3), InlineData(0.8, 1), InlineData(0.95, 1.5)]
    public void With_one_year_effect_a_second_pass_gives_the_integral_over_it(double baseline, double sd)
    {
        var (graph, model) = (new Graph(), new LinearHerd(15, new([Rate.Of(baseline)], [sd], Divides: false)));
        var nodes = Generate.LinearRange(-6, 0.1, 6).Select(effect =>
        {
            var exact = model.Exact(rate: SpecialFunctions.Logistic(SpecialFunctions.Logit(baseline) + sd * effect));
            return (Mass: 0.1 * Normal.PDF(0, 1, effect) * Math.Exp(exact.LogLikelihood), Young: exact.Mean[VariedStep * Ages]);
        }).ToList();
        double likelihood = nodes.Sum(node => node.Mass);

        var filter = KalmanFilter.Record(graph, model, passes: 2);
        double[] found =
            Formulas.Values(graph, filter.LogLikelihood(), KalmanSmoother.Smooth(filter.Steps)[VariedStep].Values[0]!.Value);
        Assert.Equal(Math.Log(likelihood), found[0], 0.01);
        Assert.Equal(nodes.Sum(node => node.Mass * node.Young) / likelihood, found[1], 0.1);
    }

    /// <summary>The iterated smoother is the Gauss-Newton method (Bell 1994).</summary>
    [Fact]
    public void Passes_over_a_curved_model_settle_at_its_mode_and_near_its_likelihood()
    {
        static double LogJoint(double first) =>
            Normal.PDFLn(Cubed.Mean, Math.Sqrt(Cubed.Mean / 2), first)
            + Normal.PDFLn(Cubed.Of(first).Value, Cubed.Se, Cubed.Count);
        double mode = Brent.FindRoot(first => LogJoint(first + 1e-4) - LogJoint(first - 1e-4), 40, 80);
        double logLikelihood = Math.Log(Generate.LinearRange(40, 0.01, 80).Sum(first => 0.01 * Math.Exp(LogJoint(first))));
        static double[] After(int passes)
        {
            var graph = new Graph();
            var filter = KalmanFilter.Record(graph, new Cubed(), passes);
            return Formulas.Values(graph, KalmanSmoother.Smooth(filter.Steps)[0].Values[0]!.Value, filter.LogLikelihood());
        }

        Assert.NotEqual(mode, After(1)[0], 1.0);
        Assert.NotEqual(logLikelihood, After(1)[1], 1.0);
        Assert.Equal(mode, After(4)[0], MeanTolerance);
        Assert.Equal(logLikelihood, After(4)[1], 0.02);
    }

    private static void AssertNear(double expected, Graph graph, Term found) =>
        Assert.Equal(expected, Formulas.Values(graph, found)[0], MeanTolerance + 2e-5 * Math.Abs(expected));

    /// <summary>A binomial count, whose cube is seen in the next step, far above what was expected.</summary>
    private sealed class Cubed : IStateSpace
    {
        public const double Mean = 50, Count = 100, Se = 3;

        public int Steps => 2;

        public IReadOnlyList<StateSlot> Slots => [new(0, IsCount: true)];

        public bool HasYearEffects => false;

        public static Term Of(Term first) => first * first * first / (Mean * Mean);

        public Step Advance(int step, ReadOnlySpan<Term> state, IChance chance) => step == 0
            ? new([chance.Binomial(2 * Mean, Rate.Of(0.5))], 0, [], [], () => [])
            : new([Of(state[0])], 0, [new([new(0, Of(state[0]))], new NormalError(Count, new(Se, 0)))], [], () => []);
    }
}
