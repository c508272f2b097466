namespace Rookery;

/// <summary>When the ages of sampled females were counted.</summary>
public enum AgeTiming
{
    /// <summary>When the pup would be born.</summary>
    AtBirth,

    /// <summary>When the female was sampled, a year earlier.</summary>
    AtSampling,
}

/// <summary>The settings of <see cref="Tasks.Pregnancy"/>.</summary>
public sealed record PregnancyRequest : OutputRequest
{
    /// <summary>When the table's ages were counted; at birth by default.</summary>
    public AgeTiming Ages { get; init; }

    /// <summary>Leaves out earlier samples.</summary>
    public int? FirstYear { get; init; }

    /// <summary>Leaves out later samples.</summary>
    public int? LastYear { get; init; }

    /// <summary>The years to pool for rates, each as in <c>1980-1999</c>; blocks of twenty years by default.</summary>
    public IReadOnlyList<string> Periods { get; init; } = [];

    /// <summary>How to read the table, if that is not detected: keys such as <c>missing=-1</c> or <c>sheet=Data</c>.</summary>
    public IReadOnlyList<string> TableKeys { get; init; } = [];
}
