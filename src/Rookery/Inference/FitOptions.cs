namespace Rookery;

/// <summary>How a posterior is computed.</summary>
public enum FitMethod
{
    /// <summary>No bias but Monte Carlo error.</summary>
    Exact,

    /// <summary>The particle filter of Thomas and Harwood (2008), after Liu and West (2001).</summary>
    LiuWest,

    /// <summary>The Gaussian approximation alone.</summary>
    Kalman,
}

/// <summary>The settings of a fit.</summary>
public sealed record FitOptions
{
    /// <summary>The method; exact by default.</summary>
    public FitMethod Method { get; init; }

    /// <summary>The smallest effective sample size wanted, over the parameters and the last year's total.</summary>
    public int Ess { get; init; } = 2000;

    /// <summary>
    /// A fixed number of replicates, 2 or more, to run in place of running until <see cref="Ess"/>. The fit has converged only
    /// if they reach it.
    /// </summary>
    public int? Replicates { get; init; }

    /// <summary>The seed. One seed gives one result, on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The number of threads; all cores by default.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>How far a fit has come.</summary>
public sealed record FitProgress
{
    internal FitProgress(string stage, double fraction) => (Stage, Fraction) = (stage, fraction);

    /// <summary>What is being done, in a word or two.</summary>
    public string Stage { get; }

    /// <summary>The estimated share of that stage that is done, from 0 to 1.</summary>
    public double Fraction { get; }
}
