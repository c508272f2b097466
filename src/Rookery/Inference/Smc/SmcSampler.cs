using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>Draws that can be tempered from a reference distribution towards a target.</summary>
internal interface ISmcParticles<out T>
{
    /// <summary>Each draw's log of the target over the reference, or of an unbiased estimate of that.</summary>
    double[] LogRatios();

    /// <summary>New particles, of the members listed. These must not be used afterwards.</summary>
    T Select(int[] members);
}

/// <summary>What becomes of the particles at one temperature.</summary>
/// <param name="Power">They are reweighted to <c>reference^(1 - power) target^power</c>.</param>
/// <param name="Size">So many are then resampled and moved. With 0 they keep their weights and places.</param>
/// <param name="DefensiveShare">
/// The share that is resampled evenly from those of slight weight. Their weights make up for it.
/// </param>
internal readonly record struct SmcStep(double Power, int Size, double DefensiveShare = 0);

/// <summary>Gives the step of this number, from the power reached and the particles' log ratios; null at the end.</summary>
internal delegate SmcStep? Schedule(int step, double power, double[] logRatios);

/// <summary>
/// Moves particles so as to leave their distribution at a power unchanged. They were worth so many before resampling.
/// </summary>
internal delegate T Mutation<T>(T particles, int step, double power, double ess);

/// <param name="Particles">Those at the end.</param>
/// <param name="Weights">They sum to 1, unless every draw was impossible.</param>
/// <param name="Ancestors">The first particle from which each descends.</param>
/// <param name="LogEvidence">The log of an estimate of the target's integral, which is unbiased if nothing adapts.</param>
internal sealed record SmcResult<T>(T Particles, double[] Weights, int[] Ancestors, double LogEvidence)
{
    public bool IsImpossible => double.IsNegativeInfinity(LogEvidence);
}

/// <summary>
/// The sequential Monte Carlo sampler of Del Moral, Doucet and Jasra (2006). As the power rises from a to b, each weight is
/// multiplied by <c>(target / reference)^(b - a)</c>; the particles are then resampled and moved. The mean weight estimates the
/// evidence. Every tempering in Rookery is this loop, with its own schedule and moves.
/// </summary>
internal static class SmcSampler
{
    /// <param name="particles">Draws from the reference.</param>
    /// <param name="schedule">Fixed in a replicate, and adaptive in tuning.</param>
    /// <param name="mutate">Likewise.</param>
    /// <param name="seed">For resampling.</param>
    /// <param name="weights">Those of the draws, if they are not equal.</param>
    public static SmcResult<T> Run<T>(T particles, Schedule schedule, Mutation<T> mutate, Seed seed, double[]? weights = null)
        where T : ISmcParticles<T>
    {
        var random = new RandomStream(seed);
        double[] ratios = particles.LogRatios();
        double[] logWeights = weights?.Select(weight => Math.Log(weight * ratios.Length)).ToArray() ?? new double[ratios.Length];
        int[] ancestors = [.. Enumerable.Range(0, ratios.Length)];
        double power = 0;
        for (int number = 0; schedule(number, power, ratios) is { } step; number++)
        {
            for (int member = 0; member < ratios.Length; member++) logWeights[member] += (step.Power - power) * ratios[member];
            power = step.Power;
            if (step.Size == 0) continue;

            double[] normalised = [.. logWeights];
            var (logMean, ess) = Weights.Normalise(normalised);
            if (ess == 0) break;
            double[] chances = Defended(normalised, step.DefensiveShare);
            var members = new int[step.Size];
            Weights.Systematic<int>(chances, random.Uniform(), members);
            logWeights = Array.ConvertAll(members, member => logMean + Math.Log(normalised[member] / chances[member]));
            ancestors = Array.ConvertAll(members, member => ancestors[member]);
            particles = mutate(particles.Select(members), number, power, ess);
            ratios = particles.LogRatios();
        }
        double logEvidence = Weights.Normalise(logWeights).LogMean;
        return new(particles, logWeights, ancestors, logEvidence);
    }

    /// <summary>Steps that were settled in advance.</summary>
    public static Schedule Fixed(IReadOnlyList<SmcStep> steps) => (step, _, _) => step < steps.Count ? steps[step] : null;

    /// <summary>
    /// Each step rises as far as keeps a share of the particles' ESS (Jasra, Stephens, Doucet and Tsagaris 2011).
    /// </summary>
    /// <param name="kept">That share.</param>
    /// <param name="longestRise">Of one step.</param>
    /// <param name="mostSteps">After so many, the power jumps to its end.</param>
    /// <param name="end">The last power.</param>
    public static Schedule Adaptive(double kept, double longestRise, int mostSteps, double end = 1) => (step, power, ratios) =>
    {
        if (power == end) return null;
        double left = end - power;
        double rise = step == mostSteps ? left : Weights.LargestPower(ratios, Math.Min(longestRise, left), kept);
        return new(rise > left - 1e-9 ? end : power + rise, ratios.Length);
    };

    private static double[] Defended(double[] weights, double share)
    {
        double least = Math.Exp(-TuningSettings.Tempering.DefendedRange) / weights.Length;
        bool IsSlight(double weight) => weight > least && weight < TuningSettings.Tempering.SlightWeight / weights.Length;
        int slight = share == 0 ? 0 : weights.Count(IsSlight);
        return slight == 0
            ? weights
            : Array.ConvertAll(weights, weight => (1 - share) * weight + (IsSlight(weight) ? share / slight : 0));
    }
}
