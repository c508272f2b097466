using System.Text.RegularExpressions;

namespace Rookery.Cli.Tests;

/// <summary>Keeps the source, the manual and the tests to one list of warnings, and one of errors.</summary>
public partial class WarningPageTests
{
    private static readonly string[] Listed = Rows(ofErrors: false);

    [Fact]
    public void The_manual_lists_each_code_of_the_source_once() =>
        Assert.Equal(Code().Matches(Text("src")).Select(match => match.Groups[1].Value).Distinct().Order(), Listed);

    [Fact]
    public void Each_code_is_named_in_a_test()
    {
        string tests = Text("tests");
        Assert.DoesNotContain(Listed, code => !tests.Contains(code, StringComparison.Ordinal));
    }

    [Fact]
    public void The_manual_lists_each_code_of_an_error_once() =>
        Assert.Equal(Enum.GetValues<ErrorCode>().Select(code => code.Text()).Order(), Rows(ofErrors: true));

    [Fact]
    public void Each_code_of_an_error_is_used()
    {
        string source = Text("src");
        Assert.DoesNotContain(Enum.GetValues<ErrorCode>(),
            code => !source.Contains($"ErrorCode.{code}", StringComparison.Ordinal)
                && !source.Contains($"\"{code.Text()}\"", StringComparison.Ordinal));
    }

    private static string[] Rows(bool ofErrors) =>
    [
        .. File.ReadAllText(Path.Combine(Workspace.Root, "docs", "warnings.md")).Split("\n## ")
            .Where(section => section.StartsWith("Error", StringComparison.Ordinal) == ofErrors)
            .SelectMany(section => section.Split('\n'))
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(line => line.Split('`')[1]).Order(),
    ];

    private static string Text(string folder) =>
        string.Concat(Directory.GetFiles(Path.Combine(Workspace.Root, folder), "*.cs", SearchOption.AllDirectories)
            .Select(File.ReadAllText));

    [GeneratedRegex("""(?:Warning\.(?:Check|Caution|DoNotUse)|\bWarn\w*|EarlyEnds)\(\s*"([a-z0-9]+(?:-[a-z0-9]+)*)",""")]
    private static partial Regex Code();
}
