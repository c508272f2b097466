using Rookery.Files;

namespace Rookery;

/// <summary>What the results that give advice share.</summary>
public abstract class AdviceResult : TaskResult
{
    private protected AdviceResult(ResultContent content, AdviceRecord record) : base(content) =>
        (StartYear, Converged, Notes) = (record.Paths.Fits.LastYear, record.Paths.Fits.Converged, record.Notes);

    /// <summary>The fit's last year, from which the futures start.</summary>
    public int StartYear { get; }

    /// <summary>Whether every fit behind the advice converged.</summary>
    public bool Converged { get; }

    /// <summary>What was assumed, and how the tables of the future were read.</summary>
    public IReadOnlyList<string> Notes { get; }
}
