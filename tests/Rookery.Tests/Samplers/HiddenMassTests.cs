using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Samplers;

/// <summary>A proposal that was fitted to the bulk of a target alone, as one is when no draw has found the rest.</summary>
public class HiddenMassTests
{
    private const double BulkSd = 0.3, Far = 1.5;

    private readonly TuningContext context = new(new(1, CancellationToken.None));

    [Fact]
    public void The_search_finds_a_thin_neck_and_gives_it_its_true_mass()
    {
        var target = new Neck();
        var blind = FittedToBulk(target);
        Assert.True(blind.IsGood);
        Assert.InRange(WeightsBetween(blind, Far, 9).Average(), 0, Neck.MassBetween(Far, 9) / 2);

        var covered = new HiddenMassSearch(target, context).Cover(blind, Seed.From(1));
        AssertMass(covered, Far, 9);
        Assert.Empty(context.Shortcuts);
    }

    [Fact]
    public void One_heavy_point_is_enough_to_learn_the_stretch_of_neck_about_it()
    {
        var target = new Neck();
        AssertMass(new HiddenMassSearch(target, context).Learn(FittedToBulk(target), [Neck.Spine(2)], Seed.From(1)), 1.9, 2.1);
    }

    [Fact]
    public void A_target_that_hides_nothing_gets_no_layer()
    {
        var target = new Ball(0, BulkSd);
        Assert.Single(new HiddenMassSearch(target, context).Cover(FittedToBulk(target), Seed.From(1)).Proposal.Layers);
    }

    [Fact]
    public void The_search_widens_a_proposal_that_is_far_too_narrow()
    {
        var target = new Ball(0, 1.5);
        var covered = new HiddenMassSearch(target, context).Cover(FittedToBulk(target), Seed.From(1));
        Assert.NotEqual(1, covered.Proposal.Layers.Count);
        AssertMean(Normal.CDF(0, 1.5, -3), WeightsBetween(covered, 3, 99), largestError: 0.002);
    }

    [Fact]
    public void A_place_that_proves_false_gets_no_layer_and_is_recorded()
    {
        var target = new Ball(0, 1.5);
        var covered = new HiddenMassSearch(target, context, isFalse: _ => true).Cover(FittedToBulk(target), Seed.From(1));
        Assert.Single(covered.Proposal.Layers);
        Assert.Equal("false-mode", Assert.Single(context.Shortcuts).Code);
    }

    private void AssertMass(AdaptedProposal adapted, double from, double to) => AssertMean(
        Neck.MassBetween(from, to), WeightsBetween(adapted, from, to), largestError: 0.1 * Neck.MassBetween(from, to));

    private IEnumerable<double> WeightsBetween(AdaptedProposal adapted, double from, double to)
    {
        var fresh = adapted.Sampler.Draw(1000, context.Workers, Seed.From(2));
        return fresh.LogWeights.Select((log, member) =>
            fresh.Particles.PointOf(member)[0] is var along && along > from && along < to ? Math.Exp(log) : 0);
    }

    private AdaptedProposal FittedToBulk(ITarget target)
    {
        var random = new RandomStream(Seed.From(3));
        double[][] points = [.. Enumerable.Range(0, 16 * Batch.Lanes).Select(_ =>
            Enumerable.Range(0, target.Space.Dimension).Select(_ => BulkSd * random.Normal()).ToArray())];
        var proposal =
            Proposal.Fit(ParameterParticles.At(target.Space, 16, points), points.Length, 1, context.Workers, Seed.From(4));
        var sampler = new ImportanceSampler(target, proposal);
        return new(sampler, sampler.Draw(32, context.Workers, Seed.From(5)));
    }

    /// <summary>A ball in four coordinates. From it, 3% of the mass runs out along a curve, and narrows as it goes.</summary>
    private sealed class Neck() : PlainTarget(4, 0)
    {
        private const double Share = 0.03, Middle = 1.5, Length = 0.6;

        /// <summary>Of the first coordinate.</summary>
        public static double MassBetween(double from, double to) =>
            Share * (Normal.CDF(Middle, Length, to) - Normal.CDF(Middle, Length, from))
            + (1 - Share) * (Normal.CDF(0, BulkSd, to) - Normal.CDF(0, BulkSd, from));

        public static double[] Spine(double along) => [along, 0.3 * along * along, -0.5 * along, 0];

        protected override double LogShared(ReadOnlySpan<double> shared)
        {
            double[] spine = Spine(shared[0]);
            double width = 0.02 + BulkSd / (1 + Math.Exp(3 * shared[0] - 1.5));
            double bulk = Math.Log(1 - Share), neck = Math.Log(Share) + Normal.PDFLn(Middle, Length, shared[0]);
            for (int row = 0; row < shared.Length; row++)
            {
                bulk += Normal.PDFLn(0, BulkSd, shared[row]);
                if (row > 0) neck += Normal.PDFLn(spine[row], width, shared[row]);
            }
            return Math.Max(bulk, neck) + Math.Log(1 + Math.Exp(-Math.Abs(bulk - neck)));
        }
    }
}
