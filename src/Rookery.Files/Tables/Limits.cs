namespace Rookery.Files;

/// <summary>Bounds on input, each well above real use. Input past one is refused before any work is done on it.</summary>
internal static class Limits
{
    public const int FileBytes = 20_000_000;
    public const int UnpackedWorkbookBytes = 200_000_000;
    public const int Rows = 200_000;
    public const int Columns = 2_000;
    public const int Cells = 5_000_000;
    public const int EarliestYear = 1700;
    public const int LatestYear = 2300;

    /// <summary>The years from a model's first to its last.</summary>
    public const int Years = 400;

    public const int Regions = 200;

    /// <summary>The animals in one count.</summary>
    public const int Count = 100_000_000;

    public const int ExtendsDepth = 16;

    /// <summary>The problems listed for one table. The rest are counted.</summary>
    public const int ProblemsListed = 100;
}
