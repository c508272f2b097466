using Rookery.Inference;

namespace Rookery;

/// <summary>The posterior mean, SD and 95% limits of a number, and the Monte Carlo errors of the mean and limits.</summary>
public sealed record Summary
{
    internal Summary(
        double mean, double sd, double lower, double upper, double mcse,
        double lowerMcse = double.NaN, double upperMcse = double.NaN)
    {
        (Mean, Sd, Lower, Upper) = (mean + 0.0, sd, lower + 0.0, upper + 0.0); // Adding 0 turns -0 into 0.
        (Mcse, LowerMcse, UpperMcse) = (mcse, lowerMcse + 0.0, upperMcse + 0.0);
    }

    internal Summary(double mean, double sd, double mcse, (Limit Lower, Limit Upper) limits)
        : this(mean, sd, limits.Lower.Value, limits.Upper.Value, mcse, limits.Lower.Mcse, limits.Upper.Mcse)
    {
    }

    /// <summary>The posterior mean.</summary>
    public double Mean { get; }

    /// <summary>The posterior standard deviation.</summary>
    public double Sd { get; }

    /// <summary>The 2.5% quantile.</summary>
    public double Lower { get; }

    /// <summary>The 97.5% quantile.</summary>
    public double Upper { get; }

    /// <summary>The Monte Carlo standard error of the mean, from the scatter of independent replicates.</summary>
    public double Mcse { get; }

    /// <summary>The Monte Carlo standard error of <see cref="Lower"/>. NaN in a fit saved by release 1.0 or 1.1.</summary>
    public double LowerMcse { get; }

    /// <summary>The Monte Carlo standard error of <see cref="Upper"/>. NaN in a fit saved by release 1.0 or 1.1.</summary>
    public double UpperMcse { get; }

    /// <summary>The effective sample size, <c>(Sd / Mcse)^2</c>; infinite for a number that does not vary.</summary>
    public double Ess => Mcse > 0 ? Sd * Sd / (Mcse * Mcse) : double.PositiveInfinity;
}

/// <summary>A row of <c>estimates.csv</c>.</summary>
public sealed record Estimate
{
    /// <summary>The region of the sum over all regions.</summary>
    public const string Total = "Total";

    internal Estimate(string quantity, string region, int year, Summary value) =>
        (Quantity, Region, Year, Value) = (quantity, region, year, value);

    /// <summary><c>pups</c>, <c>population</c>, <c>pup_survival</c> or <c>fecundity</c>.</summary>
    public string Quantity { get; }

    /// <summary>A region, or <see cref="Total"/>.</summary>
    public string Region { get; }

    /// <summary>The year of the breeding season.</summary>
    public int Year { get; }

    /// <summary>The posterior of the quantity.</summary>
    public Summary Value { get; }
}

/// <summary>A row of <c>parameters.csv</c>.</summary>
public sealed record ParameterEstimate
{
    internal ParameterEstimate(string name, string region, Summary value) => (Name, Region, Value) = (name, region, value);

    /// <summary>The parameter's name, as in the analysis file.</summary>
    public string Name { get; }

    /// <summary>Its region or group of regions; empty when it is shared.</summary>
    public string Region { get; }

    /// <summary>The posterior of the parameter.</summary>
    public Summary Value { get; }
}

/// <summary>The result of a fit.</summary>
public sealed record Posterior
{
    internal Posterior(Analysis analysis, FitMethod method, long seed, Draws draws) =>
        (Analysis, Method, Seed, Draws) = (analysis, method, seed, draws);

    /// <summary>What was fitted.</summary>
    public Analysis Analysis { get; internal init; }

    /// <summary>How it was fitted.</summary>
    public FitMethod Method { get; }

    /// <summary>The seed of its random numbers.</summary>
    public long Seed { get; }

    /// <summary>The smoothed states, by quantity, region and year. A region has no rows before it starts.</summary>
    public IReadOnlyList<Estimate> Estimates { get; internal init; } = [];

    /// <summary>The estimated parameters; fixed ones are left out.</summary>
    public IReadOnlyList<ParameterEstimate> Parameters { get; internal init; } = [];

    /// <summary>The logarithm of the marginal likelihood.</summary>
    public double LogEvidence { get; internal init; }

    /// <summary>The Monte Carlo standard error of <see cref="LogEvidence"/>.</summary>
    public double LogEvidenceMcse { get; internal init; }

    /// <summary>The smallest effective sample size over the parameters and the last year's total.</summary>
    public double MinEss { get; internal init; }

    /// <summary>
    /// Whether the draws can stand for the posterior: <see cref="MinEss"/> reached <see cref="FitOptions.Ess"/>, from eight or
    /// more replicates of real weight, with no observation grossly at odds with them. The model may still be wrong: see
    /// <see cref="DoNotUse"/>.
    /// </summary>
    public bool Converged { get; internal init; }

    /// <summary>What a reader must know before using the numbers, in plain words, the gravest first.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningDetails.Select(warning => warning.ToString())];

    /// <summary>The same warnings, each with its code and severity.</summary>
    public IReadOnlyList<Warning> WarningDetails { get; internal init; } = [];

    /// <summary>Whether a warning says that the numbers must not be used.</summary>
    public bool DoNotUse => WarningDetails.ForbidUse();

    /// <summary>The population of all regions together in the last year.</summary>
    public Summary LastTotal => Estimates.Last(row => row is { Quantity: "population", Region: Estimate.Total }).Value;

    internal Draws Draws { get; init; }

    internal int Replicates { get; init; }

    /// <summary>The version of Rookery that made a saved fit; null for one that was computed just now.</summary>
    internal string? Version { get; init; }

    /// <summary>What tuning chose, from which a refit can start. A saved fit may have none.</summary>
    internal SamplerPlan? Plan { get; init; }

    /// <summary>The corners that tuning cut.</summary>
    internal IReadOnlyList<Shortcut> Shortcuts { get; init; } = [];

    /// <summary>Named numbers that describe the run, such as the papers' K and U.</summary>
    internal IReadOnlyList<KeyValuePair<string, double>> Diagnostics { get; init; } = [];

    /// <summary>The analysis's name and the method.</summary>
    public override string ToString() => $"{Analysis.Name} ({Method})";
}
