namespace Rookery.Numerics;

/// <summary>Random numbers one at a time, in double precision, for work outside the inner loop.</summary>
internal sealed class RandomStream(Seed seed)
{
    private ulong drawn;

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform() => ((seed.Word(drawn++) >> 12) + 0.5) / (1L << 52);

    public int Below(int count) => (int)(Uniform() * count);

    public double Normal() => Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(2 * Math.PI * Uniform());

    /// <summary>With scale 1, by Marsaglia and Tsang (2000).</summary>
    public double Gamma(double shape)
    {
        if (shape < 1) return Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);
        double centre = shape - 1.0 / 3;
        while (true)
        {
            double normal = Normal(), cube = Math.Pow(1 + normal / Math.Sqrt(9 * centre), 3);
            if (cube > 0 && Math.Log(Uniform()) < 0.5 * normal * normal + centre * (1 - cube + Math.Log(cube)))
            {
                return centre * cube;
            }
        }
    }

    public double Beta(double a, double b)
    {
        double first = Gamma(a), sum = first + Gamma(b);
        return sum > 0 ? first / sum : Uniform() < a / (a + b) ? 1 : 0;
    }

    /// <summary>Exact, by halving the trials at their median order statistic (Devroye 1986).</summary>
    public long Binomial(long trials, double probability)
    {
        if (trials == 0) return 0;
        long rank = (trials + 1) / 2;
        double median = Beta(rank, trials + 1 - rank);
        return median < probability
            ? rank + Binomial(trials - rank, (probability - median) / (1 - median))
            : Binomial(rank - 1, probability / median);
    }

    /// <summary>Exact, by jumping to a late arrival of a Poisson process (Devroye 1986).</summary>
    public long Poisson(double mean)
    {
        long arrivals = (long)(0.875 * mean) + 1;
        double time = Gamma(arrivals);
        return time < mean ? arrivals + Poisson(mean - time) : Binomial(arrivals - 1, mean / time);
    }
}
