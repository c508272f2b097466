using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Tests.Kernel;
using static Rookery.Numerics.Batch;

namespace Rookery.Tests.Samplers;

/// <summary>Proposals in two coordinates, whose densities can be summed on a grid.</summary>
public class ProposalTests
{
    // The grid is even in the inverse sinh of each coordinate, so it reaches 27 either way.
    private const int Side = 8 * Lanes;
    private const double Reach = 4, Spacing = 2 * Reach / Side;

    private readonly WorkerPool workers = new(1, CancellationToken.None);

    /// <summary>The second coordinate is shared too, or is a part's own.</summary>
    public static MatrixTheoryData<bool, int> TangledAndLayers => new([true, false], [0, 1, 3]);

    [Theory, MemberData(nameof(TangledAndLayers))]
    public void The_density_integrates_to_1_and_is_that_of_the_draws(bool tangled, int layers)
    {
        const int Cells = 32, Batches = 2000;
        var proposal = Fitted(tangled, layers);
        static double Even(int node) => (node + 0.5) * Spacing - Reach;
        double[] logDensities = LogDensities(proposal, [.. Enumerable.Range(0, Side * Side).Select(at =>
            (double[])[Math.Sinh(Even(at / Side)), Math.Sinh(Even(at % Side))])]);
        static int CellOf(int row, int column) => row * Cells / Side * Cells + column * Cells / Side;
        var masses = new double[Cells * Cells];
        foreach (var (at, logDensity) in logDensities.Index())
        {
            masses[CellOf(at / Side, at % Side)] +=
                Math.Exp(logDensity) * Math.Cosh(Even(at / Side)) * Math.Cosh(Even(at % Side)) * Spacing * Spacing;
        }
        Assert.Equal(1, masses.Sum(), 3e-4);

        var drawn = new ImportanceSampler(new Flat(tangled), proposal).Draw(Batches, workers, Seed.From(2));
        double[][] points = [.. Enumerable.Range(0, drawn.Particles.Count).Select(drawn.Particles.PointOf)];
        static int NodeOf(double value) => Math.Clamp((int)((Math.Asinh(value) + Reach) / Spacing), 0, Side - 1);
        Goodness.AssertCounts(
            [.. points.Select(point => (float)CellOf(NodeOf(point[0]), NodeOf(point[1])))], cell => masses[cell]);

        // The target is flat, so a weight is one over the density that came with the draw.
        Assert.Equal(LogDensities(proposal, points), drawn.LogWeights, (density, weight) => Math.Abs(density + weight) < 1e-3);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void Far_from_its_fit_a_proposal_is_its_defensive_share_of_the_priors(bool tangled)
    {
        var random = new RandomStream(Seed.From(1));
        double[][] Around(double middle, double sd) => [.. Enumerable.Range(0, 8 * Lanes).Select(_ =>
            (double[])[middle + sd * random.Normal(), middle + sd * random.Normal()])];
        var narrow =
            Proposal.Fit(ParameterParticles.At(new Flat(tangled).Space, 8, Around(6, 0.01)), 500, 1, workers, Seed.From(1));
        double share = TuningSettings.Proposals.PriorShare * (tangled ? 1 : TuningSettings.Proposals.PartPriorShare);
        double[][] points = Around(0, 1);

        double[] excess = [.. LogDensities(narrow, points).Zip(points, (logDensity, point) =>
            logDensity - Math.Log(share) - point.Sum(value => Normal.PDFLn(0, 1, value)))];
        Assert.Equal(0, excess.Min(), 1e-4);
        Assert.InRange(share, 1e-4, 0.1);
    }

    /// <summary>Each layer is fitted to its own bent, skewed and funnelled cloud.</summary>
    private Proposal Fitted(bool tangled, int layers)
    {
        var (space, random) = (new Flat(tangled).Space, new RandomStream(Seed.From(1)));
        var proposal = Proposal.Standard(space);
        for (int layer = 0; layer < layers; layer++)
        {
            var cloud = ParameterParticles.At(space, 32, [.. Enumerable.Range(0, 32 * Lanes).Select(_ =>
            {
                double first = 0.6 * random.Normal(), skewed = Math.Exp(0.4 * random.Normal()) - 1;
                return (double[])[first + layer - 1, (1 - layer) * 0.5 * first * first + 0.8 * Math.Exp(0.4 * first) * skewed];
            })]);
            var fitted = Proposal.Fit(cloud, cloud.Count, components: 3, workers, Seed.From(layer));
            proposal = layer == 0 ? fitted : proposal.With(fitted.Layers[0], share: 0.2);
        }
        return proposal;
    }

    private double[] LogDensities(Proposal proposal, double[][] points)
    {
        var particles = ParameterParticles.At(proposal.Space, points.Length / Lanes, points);
        particles.Evaluate(reference: null, workers, target: proposal);
        return particles.LogRatios();
    }

    private sealed class Flat(bool tangled) : PlainTarget(tangled ? [2, 0] : [1, 1])
    {
        protected override double LogShared(ReadOnlySpan<double> shared) => 0;
    }
}
