using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Looks for posterior mass that a proposal q seldom visits, which the proposal's own draws cannot show. With the weight
/// <c>w = target / q</c>, it tempers past the target, to <c>q w^p</c> for a power p above 2. There the particles climb to
/// wherever w is large, however thin the way. They are then spread over the target as far as w stays large, and a new layer of
/// the proposal is fitted to them, as in the incremental mixture importance sampling of Raftery and Bao (2010). That layer's
/// draws measure the mass that was hidden.
/// </summary>
/// <param name="target">What the proposal is for.</param>
/// <param name="context">Of the tuning.</param>
/// <param name="isFalse">Whether some particles lie where the target is only a bad approximation of what is wanted.</param>
internal sealed class HiddenMassSearch(ITarget target, TuningContext context, Func<ParameterParticles, bool>? isFalse = null)
{
    private readonly AdaptiveTempering tempering =
        new(target, new(target.Space, context.Workers, mostSweeps: HiddenMass.MostSweeps), context);

    private bool IsShallow => target.Cost > HiddenMass.MostDeepCost;

    public AdaptedProposal Cover(AdaptedProposal adapted, Seed seed)
    {
        if (IsShallow)
            context.Cut("shallow-search", "The model is slow to evaluate, so the search for hidden mass was shortened.");

        // A target that the proposal fits badly is the more likely to hide something, and is first searched the harder. That
        // search is not steep: a steep one climbs past a real neck to trifles with still larger weights.
        bool hard = !adapted.IsGood;
        if (hard) adapted = AddLayers(adapted, hard, seed);
        return hard && IsShallow ? adapted : AddLayers(adapted, hard: false, hard ? seed.For("steep") : seed);
    }

    /// <summary>Adds a layer about some points that had heavy weights, and more if the way goes on beyond them.</summary>
    public AdaptedProposal Learn(AdaptedProposal adapted, IReadOnlyList<double[]> points, Seed seed)
    {
        var (particles, proposal) = (ParameterParticles.At(target.Space, HiddenMass.Batches, points), adapted.Proposal);
        particles.Evaluate(reference: proposal, context.Workers, target);

        // Copies of a point have no spread, so nothing can tell that they are mixed. They get every sweep.
        tempering.Mcmc.Mix(particles, new(target, proposal, HiddenMass.Power, proposal), mixed: -1, seed, redraw: false);
        var (wider, fitted, _) = WithLayer(adapted, particles, seed.For("layer"));
        for (int round = 0; round < HiddenMass.MostLayers / 2; round++)
        {
            if (Search(wider, fitted.Spread(HiddenMass.Batches), !IsShallow, seed.For("onwards").For(round)) is not { } found)
                break;
            (wider, fitted, double mass) = WithLayer(wider, found, seed.For("layer").For(round));
            if (mass < HiddenMass.Matters) break;
        }
        return wider;
    }

    /// <summary>Until a search finds nothing, or twice finds nothing that matters.</summary>
    private AdaptedProposal AddLayers(AdaptedProposal adapted, bool hard, Seed seed)
    {
        var (attempts, batches) = hard ? (HiddenMass.HardAttempts, HiddenMass.HardBatches) : (1, HiddenMass.Batches);
        bool steep = !hard && !IsShallow;
        ParameterParticles? last = null;
        for (int round = 0, trifles = 0; trifles < HiddenMass.MostTrifles; round++)
        {
            // A neck may go on beyond its last layer, where few draws from the whole target would lie.
            var found =
                last is null ? null : Search(adapted, last.Spread(HiddenMass.Batches), steep, seed.For(round).For("onwards"));
            for (int attempt = 0; found is null && attempt < attempts; attempt++)
                found = Search(adapted, adapted.Resample(batches), steep, seed.For(round).For(attempt));
            if (found is null || (!hard && IsNegligible(adapted, found, seed.For(round).For("probe")))) break;
            if (isFalse?.Invoke(found) == true)
            {
                context.Cut(
                    "false-mode", "The search for hidden mass ended at a fault of the Kalman filter, and went no further.");
                break;
            }
            if (round == HiddenMass.MostLayers)
            {
                context.Cut(
                    "hidden-mass", "The proposal has the most layers allowed, and may still seldom visit some of the posterior.");
                break;
            }
            (adapted, last, double mass) = WithLayer(adapted, found, seed.For(round).For("layer"));
            if (mass < HiddenMass.Matters) trifles++;
        }
        return adapted;
    }

    private static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);

    // A part's candidates are so many more chances to find its own hidden mass.
    private static double LogHeavy(AdaptedProposal adapted) =>
        adapted.Fresh.LogEvidence + Math.Log(HiddenMass.HeavyWeight * adapted.Sampler.Counts.Max());

    /// <summary>Particles where the weights are heavy, if there is such a place.</summary>
    private ParameterParticles? Search(AdaptedProposal adapted, ParameterParticles start, bool steep, Seed seed)
    {
        // The search starts at the target, so its own power counts from there.
        start.Evaluate(reference: adapted.Proposal, context.Workers);
        bool IsHeavy(double[] logRatios) => Median(logRatios) > LogHeavy(adapted);
        SmcStep? Next(int step, double power, double[] logRatios)
        {
            if (1 + power >= HiddenMass.Power && IsHeavy(logRatios)) return null;
            double rise = HiddenMass.LongestRise * (1 + power), end = (steep ? HiddenMass.MostPower : HiddenMass.Power) - 1;
            return SmcSampler.Adaptive(Exploration.Kept, rise, Tempering.MostSteps, end)(step, power, logRatios);
        }

        var reached = SmcSampler.Run(start, Next, (particles, step, power, ess) =>
        {
            tempering.Refit(
                particles, adapted.Proposal, 1 + power, ess, HiddenMass.SearchComponents, Moves.WellMixed, seed.For(step));
            return particles;
        }, seed.For("resample")).Particles;
        return IsHeavy(reached.LogRatios()) ? reached : null;
    }

    private (AdaptedProposal Adapted, ParameterParticles Fitted, double Mass) WithLayer(
        AdaptedProposal adapted, ParameterParticles found, Seed seed)
    {
        int batches = Adaptation.Quick.BatchesFor(target.Space) / 2;
        var (local, particles, mass) = Spread(adapted, found, batches, HiddenMass.Components, HiddenMass.SpreadingRounds, seed);
        double share = Math.Clamp(HiddenMass.SharePerMass * mass, HiddenMass.LeastShare, HiddenMass.MostShare);
        var wider = adapted.Sampler with { Proposal = adapted.Proposal.With(local.Layers[0], share) };
        return (new(wider, wider.Draw(adapted.Fresh.Particles.Batches, context.Workers, seed.For("draw"))), particles, mass);
    }

    /// <summary>
    /// Far out in most tails some weights are heavy. A quick measure tells those from a part that could matter.
    /// </summary>
    private bool IsNegligible(AdaptedProposal adapted, ParameterParticles found, Seed seed) =>
        Spread(adapted, found, HiddenMass.Batches, components: 1, HiddenMass.ProbeRounds, seed).Mass < HiddenMass.Negligible;

    /// <summary>
    /// Spreads particles over the target as far as their weights stay large, fits to them, and measures that mass.
    /// </summary>
    private (Proposal Local, ParameterParticles Particles, double Mass) Spread(
        AdaptedProposal adapted, ParameterParticles found, int batches, int components, int rounds, Seed seed)
    {
        var (workers, old) = (context.Workers, adapted.Proposal);
        double heavy = LogHeavy(adapted), least = Math.Min(heavy, Median(found.LogRatios())) - Math.Log(HiddenMass.Fringe);
        int[] within = [.. found.LogRatios().Index().Where(each => each.Item >= least).Select(each => each.Index)];
        var particles = found.Select([.. Enumerable.Range(0, batches * Lanes).Select(member => within[member % within.Length])]);
        var local = Proposal.Fit(particles, Adaptation.Worth * within.Length, 1, workers, seed.For("first"));
        for (int round = 0; round < rounds; round++)
        {
            tempering.Mcmc.Mix(particles, new(target, old, 1, local) { LeastLogRatio = least }, Moves.WellMixed, seed.For(round));
            local = Proposal.Fit(particles, Adaptation.Worth * particles.Count, components, workers, seed.For(round).For("fit"));
        }

        var own = new ImportanceSampler(target, local).Draw(batches, workers, seed.For("measure"));
        own.Particles.Evaluate(reference: old, workers);
        double[] hidden = [.. own.LogWeights.Zip(own.Particles.LogRatios(), (logWeight, oldRatio) =>
            oldRatio > heavy ? logWeight : double.NegativeInfinity)];
        return (local, particles, Math.Exp(Weights.Normalise(hidden).LogMean - adapted.Fresh.LogEvidence));
    }
}
