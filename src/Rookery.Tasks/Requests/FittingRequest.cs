using Rookery.Files;

namespace Rookery;

/// <summary>What requests share whose task can fit an analysis.</summary>
public abstract record FittingRequest : OutputRequest
{
    private protected FittingRequest()
    {
    }

    /// <summary>Changes to what the analysis file says.</summary>
    public AnalysisOverrides Overrides { get; init; } = new();

    /// <summary>The method of fitting; exact by default.</summary>
    public FitMethod? Method { get; init; }

    /// <summary>The smallest effective sample size wanted. The default is 2000, or 500 for each fit of a calibration.</summary>
    public int? Ess { get; init; }

    /// <summary>A fixed number of independent replicates to run, in place of <see cref="Ess"/>.</summary>
    public int? Replicates { get; init; }

    /// <summary>The seed of the random numbers; 1 by default. The same seed gives the same result.</summary>
    public long? Seed { get; init; }

    /// <summary>The number of threads. The default is <c>SLURM_CPUS_PER_TASK</c> if that is set, or else all cores.</summary>
    public int? Threads { get; init; }

    internal FitOptions Options(FitOptions defaults, FlagLimits limits)
    {
        limits.Ess(Ess);
        limits.Whole("--replicates", Replicates, 2, 1_000_000);
        Refuse.UnlessDefined("--method", Method);
        int threads = limits.Threads(Threads);
        if (Ess is not null && Replicates is not null)
            throw Refuse.Conflict("--ess and --replicates both say when to stop.", "Give only one of them.");
        return new()
        {
            Method = Method ?? defaults.Method,
            Ess = Ess ?? defaults.Ess,
            Replicates = Replicates,
            Seed = Seed ?? defaults.Seed,
            Threads = threads,
        };
    }
}
