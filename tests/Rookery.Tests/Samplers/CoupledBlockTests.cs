using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;
using static Rookery.Numerics.Batch;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Samplers;

/// <summary>Blocks whose factors depend on their neighbours, on a density whose evidence and moments are known.</summary>
public class CoupledBlockTests
{
    private static readonly WorkerPool One = new(1, CancellationToken.None);

    [Theory, InlineData(1), InlineData(4)]
    public void Weighted_draws_give_the_exact_evidence_and_moments(int candidates)
    {
        var target = new Chain();
        int[] counts = ImportanceSampler.Even(target.Space, candidates);
        var fresh = new ImportanceSampler(target, Proposal.Standard(target.Space), counts).Draw(2000, One, Seed.From(1));
        double[][] points = [.. fresh.LogWeights.Select((_, member) => fresh.Particles.PointOf(member))];
        foreach (var (expected, of) in Chain.Moments)
            AssertMean(expected, points.Zip(fresh.LogWeights, (point, log) => Math.Exp(log) / Chain.Evidence * of(point)), 0.02);
    }

    [Fact]
    public void Moves_of_the_blocks_keep_the_density()
    {
        var (target, random) = (new Chain(), new RandomStream(Seed.From(1)));
        var particles = ParameterParticles.At(
            target.Space, 200, [.. Enumerable.Range(0, 200 * Lanes).Select(_ => Chain.Draw(random))]);
        particles.Evaluate(reference: null, One, target);
        double[] accepted = new MetropolisKernel(target, reference: null, 1, Proposal.Standard(target.Space))
            .Sweep(particles, [.. Enumerable.Repeat(new Move(MoveKind.RedrawParts, 0), 20)], One, Seed.From(2));
        Assert.InRange(accepted.Sum(), 1, 20);
        foreach (var (expected, of) in Chain.Moments.Skip(1))
            AssertMean(expected, Enumerable.Range(0, particles.Count).Select(member => of(particles.PointOf(member))), 0.02);
    }

    /// <summary>
    /// Each coordinate is normal about a share of the one before. The first is shared, and the last block has none of its own:
    /// its factor is a noisy sight of the shared one. The joint factor is a constant.
    /// </summary>
    private sealed class Chain : ITarget
    {
        private const int Links = 4;
        private const double Sd = 0.7, Share = 0.6, Seen = 0.8, Joint = 3, SharedMean = Seen / 2, SharedVariance = Sd * Sd / 2;

        public static double Evidence => Joint * Normal.PDF(0, Math.Sqrt(2) * Sd, Seen);

        public static (double Expected, Func<double[], double> Of)[] Moments =>
        [
            (1, _ => 1), (SharedMean, point => point[0]), (SharedVariance, point => Math.Pow(point[0] - SharedMean, 2)),
            (Share * Share * SharedMean, point => point[2]), (Sd * Sd, point => Math.Pow(point[3] - Share * point[2], 2)),
            (0, point => point[2] * (point[3] - Share * point[2])),
        ];

        public Space Space { get; } = new(
            [.. Enumerable.Repeat(1, 1 + Links), 0], [.. Enumerable.Repeat<Func<Term, Term>>(value => value, 1 + Links)], [])
        { Coupled = true };

        public long Cost => 100;

        public bool HasJointFactor => true;

        public static double[] Draw(RandomStream random)
        {
            List<double> point = [SharedMean + Math.Sqrt(SharedVariance) * random.Normal()];
            for (int link = 0; link < Links; link++) point.Add(Share * point[^1] + Sd * random.Normal());
            return [.. point];
        }

        public void Evaluate(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
        {
            for (int at = 0; at < Space.Dimension * Lanes; at++)
                factors[at] = (float)Normal.PDFLn(at < Lanes ? 0 : Share * points[at - Lanes], Sd, points[at]);
            for (int lane = 0; lane < Lanes; lane++)
                factors[(1 + Links) * Lanes + lane] = (float)Normal.PDFLn(points[lane], Sd, Seen);
            factors.Slice(Space.Joint * Lanes, Lanes).Fill((float)Math.Log(Joint));
        }

        public void EvaluateShared(Worker worker, ReadOnlySpan<float> points, Span<float> factors) =>
            Evaluate(worker, points, factors);

        public void EvaluatePart(int block, Worker worker, ReadOnlySpan<float> local, Span<float> factor) =>
            throw new InvalidOperationException("Coupled blocks cannot be evaluated apart.");
    }
}
