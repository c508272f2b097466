using System.IO.Enumeration;

namespace Rookery;

/// <summary>Expands <c>*</c> and <c>?</c> in paths, which the shells of Windows leave to the program.</summary>
internal static class Wildcards
{
    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The folders that the paths name. No wildcard matches <paramref name="output"/>, the command's own.</summary>
    public static string[] Folders(IEnumerable<string> paths, string output) =>
        Expand(paths, "folder", match => Directory.Exists(match) && !SamePath(match, output));

    public static string[] Files(IEnumerable<string> paths) => Expand(paths, "file", File.Exists);

    private static string[] Expand(IEnumerable<string> paths, string noun, Func<string, bool> wanted)
    {
        List<string> expanded = [];
        List<InputProblem> problems = [];
        foreach (string path in paths)
        {
            if (IsLiteral(path))
            {
                expanded.Add(path);
                continue;
            }
            // A command that was written for Windows works elsewhere too.
            string[] matches = [.. Matches(path).Where(wanted)];
            if (matches.Length == 0) matches = [.. Matches(path.Replace('\\', '/')).Where(wanted)];
            expanded.AddRange(matches);
            if (matches.Length > 0) continue;
            string from = Path.IsPathRooted(path) ? "" : $" It is read from the current folder, {Environment.CurrentDirectory}.";
            problems.Add(new(
                ErrorCode.FileNotFound, path, null, $"No {noun} matches this pattern.", $"Check its spelling.{from}"));
        }
        return problems.Count == 0 ? [.. expanded] : throw new InputException(problems);
    }

    /// <summary>Whether any such signs in the path are in the names of files or folders that exist.</summary>
    private static bool IsLiteral(string path)
    {
        int last = path.LastIndexOfAny(['*', '?']);
        if (last < Root(path).Length) return true;
        int end = path.IndexOfAny(Separators, last);
        return Path.Exists(end < 0 ? path : path[..end]);
    }

    private static bool IsPattern(string text) => text.AsSpan().ContainsAny('*', '?');

    /// <summary>On Windows this may hold a question mark, as in <c>\\?\C:\</c>.</summary>
    private static string Root(string path) => Path.GetPathRoot(path) ?? "";

    private static IEnumerable<string> Matches(string pattern)
    {
        string root = Root(pattern);
        IEnumerable<string> found = [root];
        foreach (string step in pattern[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
            found = found.SelectMany(folder => Names(folder, step).Select(name => Path.Combine(folder, name)));
        return found;
    }

    /// <summary>As in a Unix shell: in order, and a name that starts with a dot only if the pattern does.</summary>
    private static IEnumerable<string> Names(string folder, string step)
    {
        if (!IsPattern(step) || Path.Exists(Path.Combine(folder, step))) return [step];
        var parent = new DirectoryInfo(folder == "" ? "." : folder);
        if (!parent.Exists) return [];
        string expression = step.Replace(@"\", @"\\", StringComparison.Ordinal);
        return parent.EnumerateFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = 0 })
            .Select(entry => entry.Name)
            .Where(name => name[0] != '.' || step[0] == '.')
            .Where(name => FileSystemName.MatchesSimpleExpression(expression, name, ignoreCase: OperatingSystem.IsWindows()))
            .Order(StringComparer.Ordinal);
    }

    private static bool SamePath(string path, string other) =>
        !string.IsNullOrWhiteSpace(other) && Path.GetRelativePath(path, other) == ".";
}
