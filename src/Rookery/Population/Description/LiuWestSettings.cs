namespace Rookery.Population;

/// <summary>The settings of the papers' particle filter.</summary>
internal sealed record LiuWestSettings
{
    /// <summary>The particles of one run.</summary>
    public int Particles { get; init; } = 50_000;

    /// <summary>The independent runs that are pooled.</summary>
    public int Runs { get; init; } = 64;

    /// <summary>Resampling is on the weights to this power.</summary>
    public double ResamplingPower { get; init; } = 0.25;

    /// <summary>The discount of kernel smoothing; 1 turns it off.</summary>
    public double Discount { get; init; } = 0.99997;

    public bool InitialRejectionControl { get; init; } = true;

    public bool FinalRejectionControl { get; init; } = true;

    /// <summary>The most particles that a run saves, with their paths, after one more rejection control.</summary>
    public int SavedParticles { get; init; } = 250;

    /// <summary>The percentile of the pooled weights at which the pooled particles are thinned.</summary>
    public double ThinningPercentile { get; init; } = 99;
}
