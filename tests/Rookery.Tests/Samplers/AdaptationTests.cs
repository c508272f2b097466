using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Tests.Kernel;
using static Rookery.Inference.TuningSettings;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Samplers;

/// <summary>The moves and the proposal's adaptation, on a target from which exact draws can be made.</summary>
public class AdaptationTests
{
    private readonly WorkerPool workers = new(1, CancellationToken.None);

    public static MatrixTheoryData<string, bool> KindsAndJoint => new(Enum.GetNames<MoveKind>(), [false, true]);

    /// <summary>The proposal is too narrow, so a move that took it for the target would show.</summary>
    [Theory, MemberData(nameof(KindsAndJoint))]
    public void Each_move_leaves_the_target_as_it_is(string kind, bool joint)
    {
        var target = new Bananas(parts: 2, joint);
        var particles = Evaluated(target, target.Draws(batches: 200, Seed.From(1)));
        Move[] moves = [.. Enumerable.Repeat(new Move(Enum.Parse<MoveKind>(kind), 0.7f), 10)];
        double[] accepted = new MetropolisKernel(target, reference: null, 1, FittedTo(target, narrowing: 0.7))
            .Sweep(particles, moves, workers, Seed.From(2));

        Assert.All(accepted, share => Assert.InRange(share, 0.1, 0.97));
        AssertAtTarget(target, particles);
    }

    [Fact]
    public void Moves_at_a_power_reach_the_mixture_of_the_reference_and_the_target()
    {
        // Between Normal(0, 1) and Normal(2, 0.5) at a power of 0.25, the precision is 0.75 + 1 and the mean is 2 / 1.75.
        Ball reference = new(0, 1), target = new(2, 0.5);
        var particles = ParameterParticles.At(target.Space, 100, [[0, 0]]);
        particles.Evaluate(reference, workers, target);
        new MetropolisKernel(target, reference, 0.25, Proposal.Standard(target.Space)).Sweep(
            particles, [.. Enumerable.Range(0, 80).Select(at => new Move(at % 2 == 0 ? MoveKind.Walk : MoveKind.Redraw, 0.7f))],
            workers, Seed.From(1));
        Goodness.AssertContinuous(
            Enumerable.Range(0, particles.Count).SelectMany(particles.PointOf),
            value => Normal.CDF(2 / 1.75, 1 / Math.Sqrt(1.75), value));
    }

    [Fact]
    public void Steps_adapt_to_the_acceptance_wanted_and_useless_fresh_draws_are_given_up()
    {
        var target = new Ball(0.5, 0.04);
        var particles = Evaluated(target, ParameterParticles.At(target.Space, 32, [[0.5, 0.5]]));
        var kernel = new MetropolisKernel(target, reference: null, 1, Proposal.Standard(target.Space));
        var made = new AdaptiveMcmc(target.Space, workers).Mix(particles, kernel, mixed: -1, Seed.From(1));

        Assert.DoesNotContain(made, move => move.Kind == MoveKind.Redraw);
        Assert.Equal(Moves.FirstStep, made[0].Step);
        Assert.Equal(Moves.WantedAcceptance, kernel.Sweep(particles, [made[^1]], workers, Seed.From(2))[0], 0.05);
    }

    [Fact]
    public void Mixing_stops_once_the_particles_have_left_their_places()
    {
        var target = new Bananas(parts: 2, joint: true);
        var particles = Evaluated(target, target.Draws(batches: 64, Seed.From(1)));
        var before = particles.Copy();
        var made = new AdaptiveMcmc(target.Space, workers)
            .Mix(particles, new(target, reference: null, 1, FittedTo(target, narrowing: 0.5)), mixed: 0.2, Seed.From(2));

        Assert.InRange(made.Count(move => move.Kind == MoveKind.Walk), 2, Moves.MostSweeps - 1);
        for (int row = 0; row < target.Space.Dimension; row++)
        {
            IEnumerable<double> Row(ParameterParticles of) =>
                Enumerable.Range(0, of.Count).Select(member => of.PointOf(member)[row]);
            Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(Row(before), Row(particles)), -0.1, 0.22);
        }
        AssertAtTarget(target, particles);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_proposal_that_starts_far_too_narrow_adapts_until_it_is_good(bool joint)
    {
        var target = new Bananas(parts: 3, joint);
        var first = Evaluated(target, target.Draws(batches: 16, Seed.From(1), narrowing: 0.15));
        var before = new ImportanceSampler(target, FittedTo(target, narrowing: 0.15), ImportanceSampler.Guessed(target.Space));
        Assert.InRange(before.Draw(64, workers, Seed.From(2)).Efficiency, 0, 0.03);

        var adapted = new ProposalAdaptation(target, Adaptation.Quick, new(target.Space, workers), workers)
            .Adapt(first, Seed.From(3), _ => { });
        Assert.True(adapted.IsGood, $"{adapted.Fresh.Efficiency}");
        AssertMean(
            1, adapted.Sampler.Draw(200, workers, Seed.From(4)).LogWeights.Select(log => Math.Exp(log) / target.Evidence),
            largestError: 0.02);
    }

    [Fact]
    public void Tempering_from_the_priors_finds_a_narrow_target_in_their_tail()
    {
        var (target, context) = (new Ball(3, 0.02), new TuningContext(workers));
        var reached = new AdaptiveTempering(target, new(target.Space, workers), context)
            .Explore(batches: 16, components: 1, longestRise: 1, Seed.From(1), _ => { }).Reached;
        Assert.Equal(3, reached.MeanAndSd(1).Mean, 0.2 * 0.02);
        Assert.Equal(0.02, reached.MeanAndSd(1).Sd, 0.15 * 0.02);
        Assert.Empty(context.Shortcuts);
    }

    private static void AssertAtTarget(Bananas target, ParameterParticles particles)
    {
        double[][] white =
            [.. Enumerable.Range(0, particles.Count).Select(at => target.Whitened(particles.PointOf(at)).ToArray())];
        for (int row = 0; row < target.Space.Dimension; row++)
        {
            Goodness.AssertContinuous(white.Select(point => point[row]), value => Normal.CDF(0, 1, value));
            AssertMean(1, white.Select(point => point[row] * point[row]), largestError: 0.025);
        }
    }

    private ParameterParticles Evaluated(ITarget target, ParameterParticles particles)
    {
        particles.Evaluate(reference: null, workers, target);
        return particles;
    }

    private Proposal FittedTo(Bananas target, double narrowing) =>
        Proposal.Fit(target.Draws(batches: 16, Seed.From(9), narrowing), 1000, components: 2, workers, Seed.From(9));
}
