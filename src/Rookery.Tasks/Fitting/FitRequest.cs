using Rookery.Files;

namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Fit"/>.</summary>
public sealed record FitRequest : RunRequest
{
    /// <summary>The folder of an earlier fit of the same analysis and method, whose plan to follow in place of tuning.</summary>
    public string? Plan { get; init; }

    internal override string Command => FitFolder.Kind;

    internal override IEnumerable<(string Flag, object? Value)> OwnFlags => [(EarlierPlan.Flag, Plan)];
}
