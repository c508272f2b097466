using System.Runtime.InteropServices;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Inference;

namespace Rookery.Tests.Samplers;

public class PlanCodecTests
{
    private readonly WorkerPool workers = new(1, CancellationToken.None);

    [Theory]
    [InlineData("rates by region"), InlineData("shared yearly effects on fecundity"), InlineData("Poisson errors")]
    public void A_plan_that_was_saved_and_read_gives_the_same_replicate_byte_for_byte(string option)
    {
        var analysis = Simulator.Draw(Options.Designs[option], 1).Analysis;
        var tuned = Tune(analysis);
        foreach (var plan in (SamplerPlan[])[tuned.Plan, WithEverything(tuned)])
        {
            byte[] bytes = PlanCodec.Encode(plan);
            var read = PlanCodec.Decode(bytes)!;
            var sampler = new ExactSampler(tuned.Kalman with { Adjustments = plan.Adjustments }, plan, Seed.From(1));
            var resumed = ExactSampler.Following(read, new(new(analysis)), exact: true, Seed.From(1), workers);

            Assert.Equal(BytesOf(sampler.Run(3, workers)), BytesOf(resumed.Run(3, workers)));
            Assert.Equal(bytes, PlanCodec.Encode(read));
            Assert.Equal(plan.Shortcuts, read.Shortcuts);
            Assert.Equal(plan.Correction.IsHopeless, read.Correction.IsHopeless);
            Assert.True(read.Suits(tuned.Kalman.Coordinates));
        }
    }

    /// <summary>No number in a plan can make a result wrong.</summary>
    [Fact]
    public void A_plan_with_every_kind_of_stage_and_a_made_up_adjustment_still_gives_the_enumerated_evidence()
    {
        var tuned = Tune(TinyColony.Analysis(new ScaledPrior(0.5, 0.4, new BetaPrior(1, 1))));
        var plan = WithEverything(tuned);
        var sampler = new ExactSampler(tuned.Kalman with { Adjustments = plan.Adjustments }, plan, Seed.From(1));
        double evidence = Enumerable.Range(0, 5)
            .Sum(step => TinyColony.Enumerate(0.5 + 0.1 * step).Likelihood * (step % 4 == 0 ? 1 : step % 2 == 1 ? 4 : 2) / 12);
        Kernel.MonteCarlo.AssertMean(
            1, Enumerable.Range(0, 150).Select(index => Math.Exp(sampler.Run(index, workers).LogEvidence) / evidence),
            largestError: 0.01);
    }

    [Fact]
    public void A_plan_in_another_layout_is_not_read()
    {
        byte[] bytes = PlanCodec.Encode(Tune(TinyColony.Analysis(new FixedPrior(0.8))).Plan);
        Assert.NotNull(PlanCodec.Decode(bytes));
        bytes[0]++;
        Assert.Null(PlanCodec.Decode(bytes));
    }

    private static byte[] BytesOf(Replicate replicate)
    {
        double[] numbers =
        [
            replicate.LogEvidence, .. replicate.Weights, .. replicate.Parameters, .. replicate.LogLikelihood, .. replicate.States,
            .. replicate.Diagnostics,
        ];
        return MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray();
    }

    private ExactSampler Tune(Analysis analysis) => new Tuner(new(new(analysis)), exact: true, Seed.From(1), new(workers)).Tune();

    /// <summary>With what hard fits have: layers, adjustments, tempering, every move, candidates, stages and a restart.</summary>
    private SamplerPlan WithEverything(ExactSampler tuned)
    {
        var (plan, space) = (tuned.Plan, tuned.Kalman.Space);
        var proposal = new Proposal(space, plan.Kalman.Layers).With(ProposalLayer.Standard(space), share: 0.1);
        var draws = new ImportanceSampler(tuned.Kalman, proposal).Draw(8, workers, Seed.From(2)).Particles;
        double[] madeUp = [.. Enumerable.Range(0, draws.Count).Select(member => 2 + 0.5 * Math.Tanh(draws.PointOf(member)[0]))];
        Move[] moves = [.. Enum.GetValues<MoveKind>().Select(kind => new Move(kind, 0.37f))];
        return plan with
        {
            Adjustments = [.. plan.Adjustments.Select((_, part) =>
                LikelihoodAdjustment.Of(draws, part + 1, madeUp, earlier: null, Machine.Create()).Adjustment)],
            Kalman = new(proposal.Layers, ImportanceSampler.Even(space, 1), 5, [new(0.3, moves), new(1, moves[..2])], moves),
            Correction = new(
                [.. plan.Adjustments.Select(_ => 3)], ImportanceSampler.Even(space, 2)[1..], [0.4], IsHopeless: true),
            Restarts = 1,
            Shortcuts = [new("made-up", "Words, with a ± in them.")],
        };
    }
}
