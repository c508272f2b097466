using MathNet.Numerics.Statistics;
using Rookery.Inference;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Filters;

/// <summary>The backward information filter, and the draws that it tilts.</summary>
public class GuideTests
{
    /// <summary>More rows than <see cref="TuningSettings.Filter.LargestExactBlock"/>, so events are integrated in runs.</summary>
    private const int Many = 30;

    public static MatrixTheoryData<int, double> Designs => new([1, 4, Many], [0, 0.6]);

    [Theory, MemberData(nameof(Designs))]
    public void Guided_filters_give_the_enumerated_likelihood_and_smoothed_state(int cohorts, double yearSd)
    {
        var model = new Cohorts(cohorts, yearSd);
        var (likelihood, firstTotal) = model.Enumerate();
        foreach (int particles in (int[])[1, 8])
        {
            var (logEstimates, paths) = Formulas.Filter(model, columns: 1, particles, batches: 1600 / particles);
            double[] ratios = Array.ConvertAll(logEstimates, estimate => Math.Exp(estimate) / likelihood);
            AssertMean(1, ratios, largestError: 0.005);
            AssertMean(0, ratios.Zip(paths, (ratio, path) => ratio * (path[0] - firstTotal)), largestError: 0.06);
        }
    }

    /// <summary>
    /// The variance of an unguided path's weight is enumerated too. A tilt moves a binomial and cannot narrow it, so some
    /// variance stays where the counts are sharper than the events.
    /// </summary>
    [Theory, MemberData(nameof(Designs))]
    public void One_guided_path_is_worth_fifty_unguided_ones(int cohorts, double yearSd)
    {
        Assert.InRange(TuningSettings.Filter.LargestExactBlock, 5, Many - 1);
        var model = new Cohorts(cohorts, yearSd);
        double likelihood = model.Enumerate().Mean, unguided = model.Enumerate(power: 2).Mean / (likelihood * likelihood) - 1;
        double guided = Formulas.Filter(model, columns: 1, particles: 1, batches: 400).LogEstimates
            .Select(estimate => Math.Exp(estimate) / likelihood).Variance();
        Assert.InRange(guided, 0, unguided / 50);
    }

    /// <summary>Without weights to put them right, the tilts themselves must be exact.</summary>
    [Fact]
    public void For_a_linear_model_the_tilts_draw_from_the_joint_normal_given_all_the_counts()
    {
        var model = new LinearHerd(se: 6);
        var (_, mean, covariance) = model.Exact();
        float[][] paths = Formulas.Filter(model, mean.Count, particles: 1, batches: 300, exact: false).Paths;
        double Standard(float[] path, int state) => (path[state] - mean[state]) / Math.Sqrt(covariance[state, state]);
        for (int state = 0; state < mean.Count; state++)
        {
            AssertMean(0, paths.Select(path => Standard(path, state)), largestError: 0.01);

            // With itself, and with the same animals a year before.
            foreach (int other in (int[])[state, Math.Max(state - LinearHerd.Ages - 1, 0)])
            {
                AssertMean(
                    covariance[state, other] / Math.Sqrt(covariance[state, state] * covariance[other, other]),
                    paths.Select(path => Standard(path, state) * Standard(path, other)), largestError: 0.015);
            }
        }
    }
}
