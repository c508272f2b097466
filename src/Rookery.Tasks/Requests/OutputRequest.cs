namespace Rookery;

/// <summary>What requests share whose task can write a folder of tables with a report.</summary>
public abstract record OutputRequest
{
    private protected OutputRequest()
    {
    }

    /// <summary>The folder for the results. If it is null, no results are written, and no report is made.</summary>
    public string? Out { get; init; }

    /// <summary>Whether earlier results in that folder may be replaced. Files of your own are kept.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Whether to write the tables only, with no report or figures.</summary>
    public bool NoReport { get; init; }
}
