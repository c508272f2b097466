namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Calibrate"/>.</summary>
public sealed record CalibrationRequest : RunRequest
{
    /// <summary>The number of data sets to simulate and fit; 500 by default.</summary>
    public int? Series { get; init; }

    /// <summary>Keys that make the fitted model wrong on purpose, each as in <c>priors.cv=0.03</c>.</summary>
    public IReadOnlyList<string> FitSet { get; init; } = [];

    internal override string Command => CalibrationTask.Name;

    internal override IEnumerable<(string Flag, object? Value)> OwnFlags =>
        [(CalibrationTask.SeriesFlag, Series), .. FitSet.Select(key => (CalibrationTask.FitSetFlag, (object?)key))];
}
