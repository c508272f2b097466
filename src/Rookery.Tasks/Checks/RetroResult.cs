namespace Rookery;

/// <summary>
/// The result of <see cref="Tasks.Retro"/>. Its tables are <c>peels</c>, <c>revisions</c>, <c>mohns-rho</c> and
/// <c>predictions</c>.
/// </summary>
public sealed class RetroResult : RunResult
{
    private readonly Lazy<(double Rho, int Peels, bool Converged)> headline;

    internal RetroResult(ResultContent content, SavedRun? saved, Func<(double, int, bool)> headline) : base(content, saved) =>
        this.headline = new(headline);

    /// <summary>The mean relative revision of the total population. Above zero, estimates were later revised down.</summary>
    public double MohnsRho => headline.Value.Rho;

    /// <summary>The most survey years that were left out.</summary>
    public int Peels => headline.Value.Peels;

    /// <summary>Whether every one of the fits converged.</summary>
    public bool Converged => headline.Value.Converged;
}
