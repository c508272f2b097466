namespace Rookery.Files;

/// <summary>Words the slips in a file: each line at fault gets its cause, and the line as it should be.</summary>
internal static class TomlSlips
{
    /// <summary>Longer lines were not typed by hand.</summary>
    public const int LongestLine = 2000;

    /// <param name="text">The file.</param>
    /// <param name="file">Its name.</param>
    /// <param name="faultOf">The parser's complaint about some lines, or null if they are TOML.</param>
    public static List<InputProblem> Find(string text, string file, Func<string, string?> faultOf)
    {
        List<InputProblem> problems = [];
        int[] starts = [0, .. text.Index().Where(pair => pair.Item == '\n').Select(pair => pair.Index + 1), text.Length + 1];
        if (starts.Zip(starts.Skip(1)).Any(line => line.Second - line.First > LongestLine)) return [];
        int LineOf(int position) => Array.BinarySearch(starts, position) is var found && found >= 0 ? found + 1 : ~found;

        foreach (var (place, all) in new Mender(text).Statements())
        {
            string? fault = faultOf(text[place]);
            var mends = fault is null ? all.FindAll(mend => mend.IsMisread) : all;
            if (fault is not null && !Cure(text, place, mends, faultOf))
                problems.Add(new(ErrorCode.BadSyntax, file, LineOf(place.Start.Value), fault, TomlSettings.Remedy));
            else
            {
                foreach (var line in mends.GroupBy(mend => LineOf(mend.Start)).OrderBy(line => line.Key))
                {
                    string cause = string.Join(' ', line.Select(mend => mend.Cause).Distinct());
                    problems.Add(new(ErrorCode.BadSyntax, file, line.Key, cause,
                        Remedy(text, starts[line.Key - 1]..(starts[line.Key] - 1), [.. line])));
                }
            }
            if (problems.Count >= Limits.ProblemsListed) break;
        }
        return problems;
    }

    /// <summary>"Write: x", or both ways where the reading is in doubt.</summary>
    public static string Write(string first, string second) => first == second
        ? $"Write: {first}"
        : $"If it separates thousands, write: {first}   If it is a decimal mark, write: {second}";

    /// <summary>A line is offered only if the parser accepts it.</summary>
    private static bool Cure(string text, Range place, List<Mend> mends, Func<string, string?> faultOf) =>
        mends.Exists(mend => mend.Advice is not null) || faultOf(Mender.Apply(text, place, mends, 0)) is null;

    private static string Remedy(string text, Range line, List<Mend> mends) =>
        mends.Find(mend => mend.Advice is not null)?.Advice
        ?? Write(Mender.Apply(text, line, mends, 0).Trim(), Mender.Apply(text, line, mends, ^1).Trim());
}
