using Rookery.Files;

namespace Rookery;

/// <summary>What the results of all tasks share.</summary>
public abstract class TaskResult
{
    private readonly Lazy<IReadOnlyList<Warning>> warnings;
    private readonly Lazy<IReadOnlyDictionary<string, OutputTable>> tables;
    private readonly Lazy<IReadOnlyList<TextBlock>> printout;

    private protected TaskResult(ResultContent content)
    {
        Folder = content.Folder;
        warnings = Invariant.Later(() => content.Warnings().GravestFirst());
        tables = Invariant.Later(() => OutputTable.ByName(content.Tables()));
        printout = Invariant.Later(() => content.Printout().Blocks);
    }

    /// <summary>The folder that holds the results, as the request named it; null if it named none.</summary>
    public string? Folder { get; }

    /// <summary>What a reader must know before using the results, the most serious first.</summary>
    public IReadOnlyList<Warning> Warnings => warnings.Value;

    /// <summary>Whether a warning says that the results must not be used.</summary>
    public bool DoNotUse => Warnings.ForbidUse();

    /// <summary>
    /// The tables, each under the name of its file without <c>.csv</c>, such as <c>estimates</c> or <c>derived/growth</c>.
    /// They are the same with or without a folder.
    /// </summary>
    public IReadOnlyDictionary<string, OutputTable> Tables => tables.Value;

    /// <summary>The result as the command prints it, without the warnings. It is for people: the words may change.</summary>
    public IReadOnlyList<TextBlock> Printout => printout.Value;
}

/// <summary>The shared parts of a result. Each is made only when it is first read, since the command needs few of them.</summary>
internal sealed record ResultContent(
    string? Folder, Func<IEnumerable<Warning>> Warnings, Func<NamedTables> Tables, Func<Printout> Printout);
