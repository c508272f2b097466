using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>What pooling needs to know of a replicate before it reads its draws.</summary>
internal readonly record struct ReplicateOutline(double LogEvidence, int Draws, double WeightSquares, double[] Diagnostics)
{
    public static ReplicateOutline Of(Replicate replicate) =>
        new(replicate.LogEvidence, replicate.Weights.Length, replicate.Weights.Sum(weight => weight * weight),
            replicate.Diagnostics);
}

/// <summary>
/// Joins replicates into one equally weighted sample, by one systematic resampling across them all. Each counts by its
/// evidence: averaged equally, small replicates would keep a bias that their scatter does not show.
/// </summary>
internal sealed class Pool
{
    // More draws than this many for each effective one would only be copies.
    private const double DrawsPerEffective = 1.5;

    private readonly double[] shares, starts;
    private readonly double offset;

    public Pool(IReadOnlyList<ReplicateOutline> replicates, Seed seed)
    {
        Outlines = replicates;
        shares = [.. replicates.Select(replicate => replicate.LogEvidence)];
        (LogEvidence, EffectiveReplicates) = Weights.Normalise(shares);
        LogEvidenceMcse = Math.Sqrt(Math.Max(shares.Length / EffectiveReplicates - 1, 0) / Math.Max(shares.Length - 1, 1));
        EffectiveDraws =
            1 / replicates.Select((replicate, index) => shares[index] * shares[index] * replicate.WeightSquares).Sum();
        Count = EffectiveReplicates == 0
            ? 0
            : (long)Math.Min(
                replicates.Sum(replicate => (long)replicate.Draws), Math.Max(DrawsPerEffective * EffectiveDraws, 1000));
        offset = new RandomStream(seed).Uniform();
        starts = new double[shares.Length + 1];
        for (int index = 0; index < shares.Length; index++) starts[index + 1] = starts[index] + shares[index];
        for (int index = shares.Length; index > 0 && (index == shares.Length || shares[index] == 0); index--) starts[index] = 1;
    }

    public IReadOnlyList<ReplicateOutline> Outlines { get; }

    public double LogEvidence { get; }

    public double LogEvidenceMcse { get; }

    /// <summary>The number of equally weighted replicates that these are worth.</summary>
    public double EffectiveReplicates { get; }

    /// <summary>The number of equally weighted draws that the weighted ones are worth, were they all independent.</summary>
    public double EffectiveDraws { get; }

    public int Replicates => shares.Length;

    /// <summary>The size of the pooled sample.</summary>
    public long Count { get; }

    /// <summary>The place in the pooled sample of a replicate's first draw.</summary>
    public long First(int replicate) => PlaceAt(starts[replicate]);

    /// <summary>How often each of a replicate's draws is in the pooled sample.</summary>
    public int[] Copies(int replicate, double[] weights)
    {
        var copies = new int[weights.Length];
        double reached = starts[replicate];
        long placed = First(replicate), end = First(replicate + 1);
        for (int draw = 0; draw < weights.Length; draw++)
        {
            reached += shares[replicate] * weights[draw];
            long next = draw == weights.Length - 1 ? end : Math.Min(PlaceAt(reached), end);
            (copies[draw], placed) = ((int)(next - placed), next);
        }
        return copies;
    }

    private long PlaceAt(double share) => Math.Min((long)(share * Count + offset), Count);
}
