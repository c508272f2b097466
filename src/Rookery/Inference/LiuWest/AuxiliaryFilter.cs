using System.Runtime.CompilerServices;
using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// The forward pass of a run, as in Thomas and Harwood (2008). The weights are never normalised: they sum to an estimate of
/// the evidence so far, which keeps them comparable between runs.
/// </summary>
internal sealed class AuxiliaryFilter(FilterPlan plan)
{
    // Initial rejection control lowers its threshold rather than keep less than this share of the draws, and gives up on
    // filling the sample after so many draws for each place in it.
    private const double LeastKept = 0.05;
    private const int MostDrawsPerPlace = 40, PilotBatches = 64;

    private readonly int particles = plan.Settings.Particles;
    private readonly double[] scratch = new double[plan.Settings.Particles];
    private double[] logWeights = new double[plan.Settings.Particles], parentWeights = new double[plan.Settings.Particles];
    private int count;

    public Generations Generations { get; } = new(plan);

    /// <summary>Those of the current particles, without the independent totals.</summary>
    public Span<double> LogWeights => logWeights.AsSpan(0, count);

    /// <summary>Fills the sample from the prior, up to the first year with data. Returns the number of draws that took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Start(Seed seed, RandomStream random)
    {
        bool controlled = plan.Settings.InitialRejectionControl;
        double threshold = controlled ? InitialThreshold(seed.For("pilot")) : double.NegativeInfinity;
        int most = (int)Math.Min((controlled ? MostDrawsPerPlace : 1L) * particles, int.MaxValue), drawn = 0;
        Generations.Seed = seed;
        for (count = 0; count < particles && drawn < most;)
        {
            var batch = Generations.Open(drawn / Lanes);
            for (int lane = 0; lane < Lanes && count < particles && drawn < most; lane++, drawn++)
            {
                double logWeight = Checked(batch, lane, 0);
                if (double.IsNegativeInfinity(logWeight)) continue;
                if (logWeight < threshold && random.Uniform() >= Math.Exp(logWeight - threshold)) continue;
                Generations.Current.Put(count, Generations.Rows, lane);
                (Generations.Parents[0][count], logWeights[count]) = (drawn, Math.Max(logWeight, threshold));
                count++;
            }
        }

        // Where a success ended the draws, the unbiased estimate of the share kept leaves that last one out.
        double logShare = Math.Log(count == particles ? (count - 1.0) / (drawn - 1) / count : 1.0 / drawn);
        foreach (ref double logWeight in LogWeights) logWeight += logShare;
        Generations.Counts[0] = count;
        return drawn;
    }

    /// <summary>Takes the particles through a leg. Once every weight is zero, none are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int leg, RandomStream random)
    {
        if (!LogWeights.ContainsAnyExcept(double.NegativeInfinity)) count = 0;
        int[] parents = Generations.Parents[leg];
        Generations.Kernels[leg] = null;
        if (count > 0 && plan.Legs[leg].LookAhead is not null) Resample(leg, random);
        else for (int particle = 0; particle < count; particle++) parents[particle] = particle;

        (logWeights, parentWeights) = (parentWeights, logWeights);
        Generations.Turn();
        Generations.Counts[leg] = count;
        Span<int> chosen = stackalloc int[Lanes];
        for (int first = 0; first < count; first += Lanes)
        {
            for (int lane = 0; lane < Lanes; lane++) chosen[lane] = parents[Math.Min(first + lane, count - 1)];
            var batch = Generations.Advance(leg, first / Lanes, chosen);
            for (int lane = 0; lane < Math.Min(Lanes, count - first); lane++)
                logWeights[first + lane] = parentWeights[chosen[lane]] + Checked(batch, lane, leg);
        }
    }

    /// <summary>The mean weight of a set of draws that is then thrown away, so that the threshold cannot bias the run.</summary>
    private double InitialThreshold(Seed seed)
    {
        Generations.Seed = seed;
        var pilot = new double[PilotBatches * Lanes];
        for (int first = 0; first < pilot.Length; first += Lanes)
        {
            var batch = Generations.Open(first / Lanes);
            for (int lane = 0; lane < Lanes; lane++) pilot[first + lane] = Checked(batch, lane, 0);
        }
        double threshold = Weights.Normalise(pilot.ToArray()).LogMean;
        if (double.IsNegativeInfinity(threshold) || pilot.Average(one => Math.Exp(Math.Min(one - threshold, 0))) >= LeastKept)
            return threshold;
        Array.Sort(pilot);
        return Math.Min(threshold, pilot[(int)((1 - LeastKept) * pilot.Length)]);
    }

    /// <summary>
    /// Picks parents by a power of weight times look-ahead, and divides each one's weight by its expected offspring.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resample(int leg, RandomStream random)
    {
        var chances = scratch.AsSpan(0, count);
        if (plan.Smoothed.Length > 0)
        {
            LogWeights.CopyTo(chances);
            Weights.Normalise(chances);
            Generations.Kernels[leg] = new(
                plan.Settings.Discount, plan.Parameters, plan.Smoothed, Generations.Current, chances, random.Uniform());
        }

        double power = plan.Settings.ResamplingPower;
        var logChances = parentWeights.AsSpan(0, count);
        for (int first = 0; first < count; first += Lanes)
        {
            var batch = Generations.LookAhead(leg, first / Lanes);
            for (int lane = 0; lane < Math.Min(Lanes, count - first); lane++)
            {
                float ahead = Math.Max(Checked(batch, lane, leg), float.MinValue);
                logChances[first + lane] = power * (logWeights[first + lane] + ahead);
            }
        }
        logChances.CopyTo(chances);
        double logPerOffspring = Weights.Normalise(chances).LogMean + Math.Log((double)count / particles);
        Weights.Systematic<int>(chances, random.Uniform(), Generations.Parents[leg]);

        // A particle of no weight gets NaN here, but has no offspring.
        for (int particle = 0; particle < count; particle++) logWeights[particle] += logPerOffspring - logChances[particle];
        count = particles;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Checked(ReadOnlySpan<float> batch, int lane, int leg) =>
        batch[lane] < float.PositiveInfinity ? batch[lane] : throw plan.Failure(plan.Legs[leg].Year, Generations.Rows, lane);
}
