using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>A bridge, how many batches to start across it for each one wanted, and some draws that came over.</summary>
internal sealed record Route(Bridge Bridge, double Oversampling, Cloud Cloud);

/// <summary>
/// Finds a way to draw from a target. It works its way there from the priors' neighbourhood, trains a proposal, and then lays
/// a bridge from that proposal to the target, which is longer the worse the proposal proves to be.
/// </summary>
internal sealed class Pilot(IDensity target, WorkerPool workers, Action<double> progress)
{
    private const int TrialBatches = 8, MostOversampling = 8;
    private const long MostThoroughCost = 50_000_000;

    // Below this share of fresh draws that count, the bridge has twice the rungs.
    private const double PoorEfficiency = 0.2;

    // With more parts than this, tempering all of them at once can end at a false mode: see Narrowing.
    private const int MostPartsTempered = 12;

    private readonly Space space = target.Space;

    public Route FindRoute(Seed seed)
    {
        var climber = new Climber(target, new(space, workers, jumps: false), workers);
        int batches = space.Tangled ? Math.Clamp(space.Dimension, 16, 32) : 16;
        var first = (space.Tangled ? null : Narrowing.Find(target, workers, seed.For("narrow")))
            ?? climber.Explore(batches, components: 1, longestRise: 1, seed.For("quick"), share => progress(0.3 * share)).Reached;
        var trained = Trainer.Quick(target, climber.Stirrer, workers).Train(first, seed.For("train"));
        progress(0.3);

        // A posterior that resists a quick look has necks and side modes, which only a large cloud keeps in proportion.
        bool tempers = space.Tangled || space.Blocks - 1 <= MostPartsTempered;
        if (!trained.IsGood && tempers && Trainer.ThoroughBatches * target.Cost <= MostThoroughCost)
        {
            climber = new(target, new(space, workers, jumps: space.Tangled), workers);
            var (large, broad) = climber.Explore(
                Trainer.ThoroughBatches, components: 4, space.Tangled ? 0.1 : 1, seed.For("thorough"),
                share => progress(0.3 + 0.3 * share));
            var again = Trainer.Thorough(target, climber.Stirrer, workers, broad).Train(large, seed.For("again"));

            // Far less evidence means that this search missed a mode that the first one found.
            if (again.Fresh.LogEvidence > trained.Fresh.LogEvidence - 2) trained = again;
        }
        progress(0.8);
        return trained.IsGood || !tempers ? Direct(trained, climber.Stirrer, seed) : Bridged(trained, climber, seed);
    }

    private Route Direct(Trained trained, Stirrer stirrer, Seed seed)
    {
        var (start, fresh) = trained;
        var cloud = fresh.Cloud.Resample(Climber.Weigh([.. fresh.LogWeights]).Weights, TrialBatches, 0.5);
        var moves = stirrer.Stir(cloud, new(target, reference: null, 1, start.Proposal), mixed: 1, seed.For("last"));

        // With a good proposal few draws are copies, and more draws gain more than moves of the same cost.
        Bridge bridge = new(start, [new(1, trained.IsGood ? [] : moves)], moves);
        return new(bridge, Math.Min(1.2 / fresh.Efficiency, MostOversampling), cloud);
    }

    private static Route Bridged(Trained trained, Climber climber, Seed seed)
    {
        var start = trained.Start with { Candidates = 1 };
        double longestRise = trained.Fresh.Efficiency > PoorEfficiency ? 1.0 / 4 : 1.0 / 8;
        var (rungs, reached) = climber.LayRungs(start, TrialBatches, longestRise, seed.For("trial"));
        return new(new(start, rungs, rungs[^1].Moves), 1, reached);
    }
}
