namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Retro"/>.</summary>
public sealed record RetroRequest : RunRequest
{
    /// <summary>Leaves out the last 1 to N survey years. The default is 5, or fewer if there are few surveys.</summary>
    public int? Peels { get; init; }

    internal override string Command => RetroTask.Name;

    internal override IEnumerable<(string Flag, object? Value)> OwnFlags => [(RetroTask.PeelsFlag, Peels)];
}
