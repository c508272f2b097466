namespace Rookery.Files;

/// <summary>A file being read: its options, and what has been decided and found wrong so far.</summary>
internal sealed class TableSource(string path, TableOptions options)
{
    private int unlisted;

    public string Path => path;

    public string FileName => System.IO.Path.GetFileName(path);

    public TableOptions Options => options;

    public List<string> Decisions { get; } = [];

    public List<Warning> Warnings { get; } = [];

    public List<InputProblem> Problems { get; } = [];

    /// <summary>
    /// The range of each cell that is part of a merged number. The range's first cell holds the number, and the rest are blank.
    /// </summary>
    public Dictionary<Cell, CellRange> Merged { get; } = new(ReferenceEqualityComparer.Instance);

    public void Decide(string sentence) => AddOnce(Decisions, $"{FileName}: {sentence}");

    /// <summary>Asks the user to check something in this file.</summary>
    public void Warn(string code, string cause, string remedy, int? line = null) =>
        AddOnce(Warnings, Warning.Check(code, line is null ? FileName : $"{FileName}, line {line}", cause, remedy));

    /// <summary>Warns of a table that gives the analysis nothing. The words complete "The table holds".</summary>
    public void WarnEmpty(string lack) => Warn("empty-table", $"The table holds {lack}.",
        "Check that this is the right file and sheet. If there are no such data, take the table out of the analysis file.");

    public void Report(ErrorCode code, int? line, string cause, string remedy)
    {
        var problem = new InputProblem(code, path, line, cause, remedy);
        if (Problems.Contains(problem)) return;
        if (Problems.Count < Limits.ProblemsListed)
        {
            Problems.Add(problem);
            return;
        }
        if (unlisted++ > 0) Problems.RemoveAt(Problems.Count - 1);
        Problems.Add(new(ErrorCode.MoreProblems, path, null,
            $"{unlisted} more problems are not listed.", "Correct those above first."));
    }

    /// <summary>The exception for a problem that ends the reading, with those found before it.</summary>
    public InputException Refuse(ErrorCode code, int? line, string cause, string remedy) =>
        new([.. Problems, new(code, path, line, cause, remedy)]);

    /// <summary>"line 3" or "lines 3-5, 9".</summary>
    public static string Lines(IEnumerable<int> lines)
    {
        int[] sorted = [.. lines.Distinct().Order()];
        var runs = new List<string>();
        for (int first = 0, last = 0; first < sorted.Length; first = ++last)
        {
            while (last + 1 < sorted.Length && sorted[last + 1] == sorted[last] + 1) last++;
            runs.Add(first == last ? $"{sorted[first]}" : $"{sorted[first]}-{sorted[last]}");
        }
        return (sorted.Length == 1 ? "line " : "lines ") + string.Join(", ", runs.Take(12))
            + (runs.Count > 12 ? " and more" : "");
    }

    private static void AddOnce<T>(List<T> list, T item)
    {
        if (list.Count < 1000 && !list.Contains(item)) list.Add(item);
    }
}
