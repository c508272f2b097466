using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;

namespace Rookery.Inference;

/// <summary>
/// What a replicate tells of its raw weights. A draw from the proposal has the summed weight of all its descendants, so that
/// resampling cannot hide a heavy one among its copies.
/// </summary>
/// <param name="Restarts">Those of the plan that it followed.</param>
/// <param name="Draws">From the proposal.</param>
/// <param name="Squares">The sum of the squared weights, which themselves sum to 1.</param>
/// <param name="Largest">The largest weights, falling.</param>
/// <param name="Heaviest">The coordinates of a descendant of the heaviest draw.</param>
internal sealed record RawWeights(int Restarts, int Draws, double Squares, double[] Largest, double[] Heaviest)
{
    public static RawWeights None(SamplerPlan plan, int draws) => new(plan.Restarts, draws, 0, [], []);

    public static RawWeights Of(SamplerPlan plan, int draws, ParameterParticles particles, double[] weights, int[] ancestors)
    {
        var sums = new double[draws];
        for (int member = 0; member < weights.Length; member++) sums[ancestors[member]] += weights[member];
        int heaviest = 0;
        for (int member = 1; member < weights.Length; member++)
        {
            if (sums[ancestors[member]] + weights[member] > sums[ancestors[heaviest]] + weights[heaviest]) heaviest = member;
        }
        Array.Sort(sums);
        Array.Reverse(sums);
        return new(plan.Restarts, draws, sums.Sum(sum => sum * sum), sums[..Replicates.KeptWeights], particles.PointOf(heaviest));
    }

    /// <summary>From a replicate's diagnostics.</summary>
    public static RawWeights Unpack(double[] numbers) =>
        new((int)numbers[0], (int)numbers[1], numbers[2], numbers[4..(4 + (int)numbers[3])], numbers[(4 + (int)numbers[3])..]);

    public double[] Pack() => [Restarts, Draws, Squares, Largest.Length, .. Largest, .. Heaviest];
}

/// <summary>
/// The tail of a fit's raw weights, judged by the shape k of a generalised Pareto distribution (Vehtari, Simpson, Gelman, Yao and
/// Gabry 2024). Above 0.7, averages settle too slowly for their scatter to be believed. Weights that are bounded but uneven can
/// show such a k too, so a tail is called heavy only if its largest weight also matters. The weights are never smoothed.
/// </summary>
/// <param name="ParetoK">Minus infinity if the largest weights are equal.</param>
/// <param name="LargestShare">The largest weight's share of the sum of squares, and so of the Monte Carlo variance.</param>
/// <param name="HeavyPoints">Where the heaviest draws were, the heaviest first.</param>
internal sealed record WeightTail(double ParetoK, double LargestShare, IReadOnlyList<double[]> HeavyPoints)
{
    /// <summary>The effective number of all the raw weights.</summary>
    public double Ess { get; private init; }

    public bool IsHeavy => LargestShare > (ParetoK > Replicates.HeavyK ? Replicates.HeavyShare : Replicates.LoneShare);

    /// <summary>Of replicates of which at least one has draws.</summary>
    public static WeightTail Of(IReadOnlyList<ReplicateOutline> replicates)
    {
        double[] shares = [.. replicates.Select(replicate => replicate.LogEvidence)];
        Weights.Normalise(shares);
        var raw = replicates.Select(
            (replicate, index) => (Own: RawWeights.Unpack(replicate.Diagnostics), Share: shares[index])).ToList();
        double[] largest = [.. raw.SelectMany(each => each.Own.Largest.Select(weight => weight * each.Share))];
        Array.Sort(largest);
        int tail = Math.Min(GeneralisedPareto.TailLength(raw.Sum(each => (long)each.Own.Draws)), largest.Length / 2);
        double cut = largest[^(tail + 1)], top = largest[^1];
        double k = top - cut <= 1e-9 * top
            ? double.NegativeInfinity
            : GeneralisedPareto.Fit(Array.ConvertAll(largest[^tail..], weight => (weight - cut) / top)).Shape;
        var heavy = raw.Where(each => each.Own.Largest is [var weight, ..] && weight * each.Share >= top / Replicates.LearntDraws)
            .OrderByDescending(each => each.Own.Largest[0] * each.Share).Take(Replicates.LearntDraws);
        double squares = raw.Sum(each => each.Own.Squares * each.Share * each.Share);
        return new(k, top * top / squares, [.. heavy.Select(each => each.Own.Heaviest)]) { Ess = 1 / squares };
    }
}
