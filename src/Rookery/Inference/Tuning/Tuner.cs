using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Inference.TuningSettings;

namespace Rookery.Inference;

/// <summary>
/// Makes a <see cref="SamplerPlan"/> for a model. Its own draws are thrown away, so its choices cost efficiency at worst.
/// <list type="number">
/// <item>Explore the Kalman posterior, with as many passes of the filter as it needs to settle.</item>
/// <item>Adapt a proposal to it, and look for a second mode of slow growth.</item>
/// <item>Where particle filters disagree with the Kalman likelihood, adjust that, and adapt again.</item>
/// <item>Search for mass that the proposal seldom visits.</item>
/// <item>Lay the tempering steps, and choose the filters' particles and stages.</item>
/// </list>
/// </summary>
/// <param name="coordinates">Of the model.</param>
/// <param name="exact">False leaves the Kalman posterior uncorrected.</param>
/// <param name="seed">The fit's.</param>
/// <param name="context">For one tuning.</param>
internal sealed class Tuner(Coordinates coordinates, bool exact, Seed seed, TuningContext context)
{
    private Model Model => coordinates.Model;

    private WorkerPool Workers => context.Workers;

    /// <param name="related">The plan of a like model, such as this one with fewer years, from which to start.</param>
    public ExactSampler Tune(SamplerPlan? related = null)
    {
        var own = seed.For("tuning");
        foreach (var part in Model.Parts.Where(part => part.LosesCovariances))
            context.Cut("covariances-dropped",
                "The Kalman filter keeps no covariances between linked regions, since they have too many states.");
        var (kalman, adapted) = Reuse(related, own.For("reuse")) ?? Explore(own);
        var least = CorrectionStage.Least(Model.Parts.Count);
        SizedFilters? sized = null;
        bool rough = kalman.Space.HasManyBlocks;
        for (int round = 0; exact && !kalman.Space.Coupled; round++)
        {
            kalman.CompileFilters(Workers);
            var (draws, here) = (adapted.Resample(Adjustment.Batches), own.For("adjust").For(round));

            // An adjustment does some of the work of candidates, so they are counted afresh.
            var sizing = new FilterSizing(kalman, adapted.Proposal, context, rough);
            var found = sizing.Choose(draws, least, CostOfDraws(adapted), here.For("particles"));
            (least, sized) = (least with { Particles = found.Stage.Particles }, rough ? null : found);
            context.Reach(0.75);
            if (round == Adjustment.MostRounds || sized?.IsHopeless == true) break;
            if (new CorrectionTuning(kalman, context).Adjust(draws, least.Particles, here) is not { } adjusted) break;
            kalman = adjusted;
            var sampler = adapted.Sampler with { Target = kalman };
            adapted = Improve(
                kalman, new(sampler, sampler.Draw(Adaptation.Quick.BatchesFor(kalman.Space), Workers, here.For("draw"))), here);
        }
        return Finish(kalman, adapted, sized?.Stage ?? least, sized, restarts: 0, own);
    }

    /// <summary>
    /// Learns from heavy weights, whatever their cause. The proposal gets a layer about them, more draws pass the Kalman
    /// likelihood unjudged, and the filters get twice the particles.
    /// </summary>
    public ExactSampler Learn(ExactSampler earlier, WeightTail tail)
    {
        var (kalman, plan) = (earlier.Kalman, earlier.Plan);
        var own = seed.For("learning").For(plan.Restarts);
        foreach (var (code, words) in plan.Shortcuts) context.Cut(code, words);
        var sampler = new ImportanceSampler(kalman, new(kalman.Space, plan.Kalman.Layers), plan.Kalman.Candidates);
        var adapted =
            new AdaptedProposal(sampler, sampler.Draw(Adaptation.Quick.BatchesFor(kalman.Space), Workers, own.For("draw")));
        if (kalman.Space.Dimension > 0)
            adapted = new HiddenMassSearch(kalman, context).Learn(adapted, tail.HeavyPoints, own.For("layer"));
        var least = exact ? new FilterSizing(kalman, adapted.Proposal, context).Doubled(plan.Correction) : plan.Correction;
        return Finish(kalman, adapted, least, sized: null, plan.Restarts + 1, own);
    }

    private static long CostOfDraws(AdaptedProposal adapted) =>
        (long)(adapted.Sampler.Cost * Math.Min(Tempering.Oversampling / adapted.Fresh.Efficiency, Tempering.MostOversampling));

    private KalmanPosterior Compile(int passes) => new(coordinates, passes, exact, Workers);

    /// <summary>Null if the plan is of other parameters, or its proposal cannot be brought to this posterior.</summary>
    private (KalmanPosterior, AdaptedProposal)? Reuse(SamplerPlan? plan, Seed own)
    {
        if (plan is null || !plan.Suits(coordinates)) return null;
        var kalman =
            Compile(plan.Passes) with { Adjustments = exact ? plan.Adjustments : new LikelihoodAdjustment?[Model.Parts.Count] };
        var sampler = new ImportanceSampler(kalman, new(kalman.Space, plan.Kalman.Layers), plan.Kalman.Candidates);
        var adapted = new AdaptedProposal(sampler, sampler.Draw(Adaptation.Quick.BatchesFor(kalman.Space), Workers, own));
        if (!(adapted.Fresh.Efficiency > 0)) return null;
        var improved = Improve(kalman, adapted, own);
        if (adapted.Fresh.Efficiency < Adaptation.Lost && !improved.IsGood) return null;
        context.Cut("plan-reused", "Tuning began from the plan of a related fit, and did not explore from the priors.");
        return (kalman, improved);
    }

    private AdaptedProposal Improve(KalmanPosterior kalman, AdaptedProposal adapted, Seed own) =>
        adapted.IsGood
            ? adapted
            : new KalmanTuning(kalman, context).Adapt(adapted.Resample(Exploration.FewestBatches), own.For("adapt"));

    private (KalmanPosterior, AdaptedProposal) Explore(Seed own)
    {
        bool iterates = Model.Analysis.Biology.YearEffects.Count > 0;
        var kalman = Compile(iterates ? Kalman.FewestPasses : 1);

        // Exploring needs no particle filter, so a spare thread can compile it meanwhile. Any failure shows when it is needed.
        if (!iterates && Workers.Threads > kalman.Parts.Count)
            _ = Task.Run(() => kalman.CompileFilters(new(1, Workers.Cancellation)));
        var tuning = new KalmanTuning(kalman, context);
        var first = tuning.Explore(own.For("explore"));
        if (iterates && Settled(kalman, first) is { } settled && settled.Passes > kalman.Passes)
        {
            (kalman, tuning) = (settled, new(settled, context));
            first = tuning.Explore(own.For("again"));
        }
        var adapted = tuning.SearchIfPoor(tuning.Adapt(first, own.For("adapt")), own.For("thorough"));
        return (kalman, new SlowGrowthSearch(kalman, context).Cover(adapted, own.For("slow")));
    }

    /// <summary>The Kalman posterior of the fewest passes that agrees, at some draws, with that of the most.</summary>
    private KalmanPosterior Settled(KalmanPosterior fewest, ParameterParticles draws)
    {
        var few = draws.Spread(1);
        double[] LogDensities(KalmanPosterior kalman)
        {
            few.Evaluate(reference: null, Workers, kalman);
            return few.LogRatios();
        }

        var most = Compile(Kalman.MostPasses);
        double[] gaps = [.. LogDensities(fewest).Zip(LogDensities(most), (rough, fine) => rough - fine)];
        double mean = gaps.Average(), sd = Math.Sqrt(gaps.Average(gap => (gap - mean) * (gap - mean)));
        return sd < Kalman.SettledSd ? fewest : most;
    }

    /// <summary>Filters that are not yet sized are sized here, from the least given.</summary>
    private ExactSampler Finish(
        KalmanPosterior kalman, AdaptedProposal adapted, CorrectionStage least, SizedFilters? sized, int restarts, Seed own)
    {
        var tuning = new KalmanTuning(kalman, context);
        var correction = new CorrectionTuning(kalman, context);
        var covered = tuning.Cover(
            adapted, found => exact && correction.Overstates(found, least.Particles, own.For("confirm")), own.For("cover"));
        context.Reach(0.85);
        var (first, draws) = tuning.Lay(covered, own.For("lay"));
        context.Reach(0.9);
        var second = least;
        kalman.CompileFilters(Workers);
        if (exact)
        {
            long cost = first.Cost(kalman) / Replicates.Batches;
            if (sized is null || first.Steps.Count > 1)
                sized = new FilterSizing(kalman, covered.Proposal, context).Choose(draws, least, cost, own.For("particles"));
            second = correction.Lay(draws, first, sized, own.For("stages"));
            if (second.IsHopeless && first.Steps.Count == 1) first = first with { StartBatches = Replicates.Batches };
        }
        context.Reach(1);
        return new(
            kalman, new(coordinates.Names, kalman.Passes, kalman.Adjustments, first, second, restarts, context.Shortcuts), seed);
    }
}
