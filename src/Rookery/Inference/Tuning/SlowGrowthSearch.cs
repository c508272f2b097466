using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Inference.TuningSettings;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Looks for a second mode of a model with several regions. Level counts have two explanations: each region is full, or the rates
/// allow hardly any growth. The second is a thin sliver of the priors, which exploring them seldom finds. Yet every region adds
/// to the odds between the two, so it can hold all the posterior. It is explored on its own, and gets a layer by its evidence.
/// </summary>
internal sealed class SlowGrowthSearch(KalmanPosterior kalman, TuningContext context)
{
    public AdaptedProposal Cover(AdaptedProposal first, Seed seed)
    {
        bool crowds = kalman.Coordinates.Model.Analysis.Biology.DensityDependence != DensityDependence.None;
        if (!crowds || kalman.Space.Tangled || kalman.Space.Blocks - 1 < Exploration.FewestPartsForModes) return first;
        var confined = new Confined(kalman);
        double rival = first.Fresh.LogEvidence;
        if (MarginalTempering.Find(confined, context.Workers, seed.For("explore"), _ => { }, rival) is not { } found)
            return first;

        var second = new KalmanTuning(confined, context).Adapt(found, seed.For("adapt"));
        double lead = second.Fresh.LogEvidence - rival;
        if (lead < -Exploration.NegligibleMode) return first;

        double share = Math.Clamp(1 / (1 + Math.Exp(-lead)), Exploration.LeastModeShare, 1 - Exploration.LeastModeShare);
        var sampler = lead > Exploration.NegligibleMode ? second.Sampler with { Target = kalman }
            : new(kalman, first.Proposal.With(second.Proposal.Layers[0], share),
                [.. first.Sampler.Counts.Zip(second.Sampler.Counts, Math.Max)]);
        return new(sampler, sampler.Draw(first.Fresh.Particles.Batches, context.Workers, seed.For("draw")));
    }

    /// <summary>The Kalman posterior, with a steep penalty on growth in its shared factor.</summary>
    private sealed class Confined(KalmanPosterior kalman) : ITarget
    {
        private readonly Tape penalty = Compile(kalman.Coordinates);

        public Space Space => kalman.Space;

        public long Cost => kalman.Cost;

        public bool HasJointFactor => kalman.HasJointFactor;

        public void Evaluate(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
        {
            kalman.Evaluate(worker, points, factors);
            Penalise(worker.Machine, points, factors);
        }

        public void EvaluateShared(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
        {
            kalman.EvaluateShared(worker, points, factors);
            Penalise(worker.Machine, points, factors);
        }

        public void EvaluatePart(int block, Worker worker, ReadOnlySpan<float> local, Span<float> factor) =>
            kalman.EvaluatePart(block, worker, local, factor);

        /// <summary>Any rates of a region's own are taken at the middle of their priors.</summary>
        private static Tape Compile(Coordinates coordinates)
        {
            var (graph, space) = (new Graph(), coordinates.Space);
            var shared = graph.Inputs(space.Shared);
            var growth = coordinates.NetReproduction([.. shared, .. new Term[space.Dimension - space.Shared]]);
            var excess = Term.Log(Term.Clamp(growth / Exploration.SlowGrowth, 1, 1e6));
            return new(graph, shared, [Exploration.GrowthPenalty * space.Blocks * excess]);
        }

        private void Penalise(Machine machine, ReadOnlySpan<float> points, Span<float> factors)
        {
            machine.Run(penalty, points[..(Space.Shared * Lanes)]);
            for (int lane = 0; lane < Lanes; lane++) factors[lane] -= machine.Output(0)[lane];
        }
    }
}
