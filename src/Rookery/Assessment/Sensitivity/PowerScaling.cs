namespace Rookery.Assessment;

/// <summary>
/// How a quantity's posterior changes as one factor of the joint density is raised to a power near 1 (Kallioinen, Paananen,
/// Bürkner and Vehtari 2024). The limit at power 1 is taken exactly, so there are no importance weights to fail.
/// </summary>
internal sealed class PowerScaling
{
    private readonly double[] sorted;
    private readonly int[] order;

    /// <param name="values">The quantity in each draw.</param>
    public PowerScaling(double[] values)
    {
        (sorted, order) = ([.. values], [.. Enumerable.Range(0, values.Length)]);
        Array.Sort(sorted, order);
    }

    /// <summary>
    /// The cumulative Jensen-Shannon distance that the posterior moves for each doubling of the power: the larger of those
    /// of the quantity and of its negative.
    /// </summary>
    public double Distance(double[] logFactor)
    {
        double mean = logFactor.Average(), gained = 0, rising = 0, falling = 0, below = 0, above = 0;
        for (int place = 0; place + 1 < sorted.Length; place++)
        {
            // The slope of the distribution function by the power is its covariance with the log factor.
            gained += (logFactor[order[place]] - mean) / sorted.Length;
            double share = (place + 1.0) / sorted.Length, width = sorted[place + 1] - sorted[place];
            (rising, below) = (rising + width * gained * gained / share, below + width * share);
            (falling, above) = (falling + width * gained * gained / (1 - share), above + width * (1 - share));
        }
        return below > 0 ? Math.Sqrt(Math.Log(2) / 8 * Math.Max(rising / below, falling / above)) : 0;
    }
}
