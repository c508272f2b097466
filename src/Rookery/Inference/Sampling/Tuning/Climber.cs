using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>Tempers a cloud from a reference to the target, choosing each temperature and its moves from the cloud.</summary>
internal sealed class Climber(IDensity target, Stirrer stirrer, WorkerPool workers)
{
    private const int MostRungs = 120, MostBridgeRungs = 40;
    private const double BroadPower = 0.5;

    public Stirrer Stirrer => stirrer;

    /// <summary>Turns log weights into weights, in place, and gives their effective number, which must not be zero.</summary>
    public static (double[] Weights, double Ess) Weigh(double[] logWeights)
    {
        double ess = Weights.Normalise(logWeights).Ess;
        return ess > 0 ? (logWeights, ess) : throw new FitException(
            ErrorCode.ImpossibleModel,
            "The priors allow no population that the model accepts. With density dependence, survival and fecundity must be high "
            + "enough for growth, unless decline is allowed; "
            + "with density on fecundity, capacity must also allow the first year's pups.");
    }

    /// <summary>
    /// Starts near the priors, and fits a proposal at each temperature. It also returns the cloud as it stood part way up,
    /// where far tails of the target still had many members.
    /// </summary>
    public (Cloud Reached, Cloud? Broad) Explore(
        int batches, int components, double longestRise, Seed seed, Action<double> progress)
    {
        var reference = Proposal.Standard(target.Space);
        var cloud = new Importance(target, reference).Draw(batches, workers, seed.For("draw")).Cloud;
        var random = new RandomStream(seed.For("resample"));
        Cloud? broad = null;
        for (var (rung, power) = (0, 0.0); power < 1; rung++)
        {
            (cloud, power, double ess) = Rise(cloud, power, longestRise, kept: 0.4, last: rung == MostRungs, random);
            var proposal = Proposal.Fit(cloud, ess, components, workers, seed.For(rung).For("fit"));
            stirrer.Stir(cloud, new(target, reference, power, proposal), mixed: 0.45, seed.For(rung));
            if (power < BroadPower) broad = cloud;
            progress(Math.Pow(power, 0.2));
        }
        return (cloud, broad);
    }

    /// <summary>Starts from a trained proposal and moves by it throughout, so that the rungs can be climbed again.</summary>
    public (List<Rung> Rungs, Cloud Reached) LayRungs(Importance start, int batches, double longestRise, Seed seed)
    {
        var cloud = start.Draw(batches, workers, seed.For("draw")).Cloud;
        var random = new RandomStream(seed.For("resample"));
        var rungs = new List<Rung>();
        for (double power = 0; power < 1;)
        {
            (cloud, power, _) = Rise(cloud, power, longestRise, kept: 0.7, last: rungs.Count == MostBridgeRungs, random);

            // Part way over, a fresh draw that lands where the proposal is thin would stick there and gather a huge weight.
            // At the far end it gathers none.
            var mover = new Mover(target, start.Proposal, power, start.Proposal);
            var moves = stirrer.Stir(cloud, mover, power < 1 ? 0.75 : 0.45, seed.For(rungs.Count), redraw: power == 1);
            rungs.Add(new(power, moves));
        }
        return (rungs, cloud);
    }

    /// <summary>Resamples at the highest power that keeps a share of the cloud, or at 1 if this rise must be the last.</summary>
    private static (Cloud Cloud, double Power, double Ess) Rise(
        Cloud cloud, double power, double longest, double kept, bool last, RandomStream random)
    {
        double[] ratios = cloud.LogRatios();
        double rise = last ? 1 - power : Weights.LargestPower(ratios, Math.Min(longest, 1 - power), kept);
        var (weights, ess) = Weigh(Array.ConvertAll(ratios, ratio => rise * ratio));
        return (cloud.Resample(weights, cloud.Batches, random.Uniform()), power + rise > 1 - 1e-9 ? 1 : power + rise, ess);
    }
}
