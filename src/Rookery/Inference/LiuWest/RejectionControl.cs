using System.Runtime.CompilerServices;

namespace Rookery.Inference;

/// <summary>
/// Rejection control (Liu 2001): a particle lighter than a threshold survives with the ratio of the two as its chance, and
/// then has the threshold's weight. Every expected weight stays as it was.
/// </summary>
internal static class RejectionControl
{
    /// <summary>
    /// Thins log weights in place, and returns how many are left. One random number serves for all, as in systematic
    /// resampling, so that a family of neighbours keeps its total weight to within one threshold.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Thin(Span<double> logWeights, double logThreshold, double uniform)
    {
        int left = 0;
        foreach (ref double logWeight in logWeights)
        {
            if (double.IsNegativeInfinity(logWeight)) continue;
            if (logWeight < logThreshold)
            {
                uniform += Math.Exp(logWeight - logThreshold);
                (logWeight, uniform) = uniform >= 1 ? (logThreshold, uniform - 1) : (double.NegativeInfinity, uniform);
            }
            if (logWeight > double.NegativeInfinity) left++;
        }
        return left;
    }
}
