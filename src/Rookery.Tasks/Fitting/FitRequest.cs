using Rookery.Files;

namespace Rookery;

/// <summary>The settings of <see cref="Tasks.Fit"/>.</summary>
public sealed record FitRequest : RunRequest
{
    internal override string Command => FitFolder.Kind;
}
