using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>A weighted cloud that stands for a target, and the rungs below the last by which it was reached.</summary>
/// <param name="Cloud">The members.</param>
/// <param name="Weights">They sum to 1, or are all 0 if no member is possible.</param>
/// <param name="Efficiency">Their effective number, as a share of all.</param>
/// <param name="Rungs">None if the reference was near enough to weigh its draws directly.</param>
/// <param name="Latest">The proposal that was last fitted on the way, or else the reference.</param>
internal sealed record Climb(Cloud Cloud, double[] Weights, double Efficiency, List<Rung> Rungs, Proposal Latest);

/// <summary>Finds a bridge by crossing it once, choosing each temperature and its moves from the cloud as it goes.</summary>
internal sealed class BridgeBuilder(IDensity target, Crew crew)
{
    private const int MostRungs = 120, MostSweeps = 12, Components = 3;
    private const double KeptEachRung = 0.4, WantedAcceptance = 0.3, MixedCorrelation = 0.6;

    private readonly Space space = target.Space;
    private readonly float[] steps = [0, 0.6f, 0, 0.8f];

    /// <param name="reference">Where to start.</param>
    /// <param name="batches">The size of the cloud.</param>
    /// <param name="direct">The efficiency at which draws from the reference are weighed in one go.</param>
    /// <param name="seed">The random stream.</param>
    /// <param name="climbed">Told of each temperature.</param>
    public Climb Climb(Proposal reference, int batches, double direct, Seed seed, Action<double>? climbed = null)
    {
        var cloud = Bridge.Draw(target, reference, batches, crew, seed.For("draw"));
        var random = new RandomStream(seed.For("resample"));
        var (rungs, proposal) = (new List<Rung>(), reference);
        for (double power = 0; ;)
        {
            double[] weights = cloud.LogRatios();
            double rest = 1 - power;
            bool last = rungs.Count == MostRungs || (power == 0 && Weights.Normalise([.. weights]).Ess >= direct * cloud.Count);
            double rise = last ? rest : Weights.LargestPower(weights, rest, KeptEachRung);
            foreach (ref double weight in weights.AsSpan()) weight *= rise;
            double ess = Weights.Normalise(weights).Ess;
            if (rise == rest || ess == 0) return new(cloud, weights, ess / cloud.Count, rungs, proposal);

            power += rise;
            var here = seed.For(rungs.Count);
            proposal = proposal.Refit(cloud, weights, Components, rounds: 3, crew, here.For("fit"));
            cloud = cloud.Resample(weights, batches, random.Uniform());
            rungs.Add(new(power, proposal, Mix(cloud, new(target, reference, power, proposal), here)));
            climbed?.Invoke(power);
        }
    }

    /// <summary>Moves a cloud until it has largely forgotten where it stood, and returns the moves that did it.</summary>
    public List<Move> Mix(Cloud cloud, Mover mover, Seed seed, bool once = false)
    {
        var made = new List<Move>();
        var start = cloud.Copy();
        List<MoveKind> kinds = space.Dimension == 0 ? [] : [MoveKind.Redraw];
        if (space.Shared > 0) kinds.Add(MoveKind.Walk);
        if (space.Dimension > space.Shared) kinds.AddRange([MoveKind.RedrawParts, MoveKind.WalkParts]);
        for (int sweep = 0; sweep < MostSweeps && kinds.Count > 0; sweep++)
        {
            Move[] moves = [.. kinds.Select(kind => new Move(kind, steps[(int)kind]))];
            double[] accepted = Bridge.Sweep(cloud, mover, moves, crew, seed.For(sweep));
            made.AddRange(moves);
            for (int index = 0; index < moves.Length; index++)
            {
                var kind = moves[index].Kind;
                if (kind is MoveKind.Walk or MoveKind.WalkParts)
                    steps[(int)kind] = (float)Math.Clamp(steps[(int)kind] * Math.Exp(2 * (accepted[index] - WantedAcceptance)), 0.01, 1);
                else if (accepted[index] < 0.02) kinds.Remove(kind);
            }
            if (once || LargestCorrelation(start, cloud) < MixedCorrelation) break;
        }
        return made;
    }

    private double LargestCorrelation(Cloud before, Cloud after)
    {
        double largest = 0;
        for (int coordinate = 0; coordinate < space.Dimension; coordinate++)
        {
            double sum = 0, squares = 0, jumps = 0;
            for (int batch = 0; batch < before.Batches; batch++)
            {
                var from = before.Points(batch).Slice(coordinate * Batch.Lanes, Batch.Lanes);
                var to = after.Points(batch).Slice(coordinate * Batch.Lanes, Batch.Lanes);
                for (int lane = 0; lane < Batch.Lanes; lane++)
                {
                    double value = to[lane], jump = value - from[lane];
                    (sum, squares, jumps) = (sum + value, squares + value * value, jumps + jump * jump);
                }
            }
            largest = Math.Max(largest, 1 - jumps / Math.Max(2 * (squares - sum * sum / before.Count), 1e-30));
        }
        return largest;
    }
}
