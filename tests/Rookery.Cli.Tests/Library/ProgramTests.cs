using System.Reflection;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Rookery.Files;
using SealStudy;

namespace Rookery.Cli.Tests;

/// <summary>Runs programs that are compiled against the public API alone, as the command is.</summary>
public sealed class ProgramTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void No_library_shows_its_internals_to_the_command_or_to_these_programs()
    {
        string[] outsiders = [typeof(Application).Assembly.GetName().Name, typeof(AdviceProgram).Assembly.GetName().Name];
        string[] libraries = [.. Directory.GetDirectories(Path.Combine(Workspace.Root, "src")).Select(Path.GetFileName)];
        Assert.Contains("Rookery.Tasks", libraries);
        foreach (string library in libraries.Except(outsiders))
        {
            var friends = Assembly.Load(library).GetCustomAttributes<InternalsVisibleToAttribute>();
            Assert.Empty(friends.Select(friend => friend.AssemblyName).Intersect(outsiders));
        }
    }

    [Fact]
    public void Each_command_has_a_public_function_with_a_request_a_result_an_observer_and_a_token()
    {
        foreach (var command in CommandList.Create(new(new(TextWriter.Null, TextWriter.Null), default)))
        {
            var function = Assert.Single(
                typeof(Tasks).GetMethods(),
                method => method.Name.Equals(command.Name.Replace("-", ""), StringComparison.OrdinalIgnoreCase));
            Type[] types = [.. function.GetParameters().Select(parameter => parameter.ParameterType)];
            Assert.EndsWith("Request", types[^3].Name);
            Assert.Equal([typeof(TaskObserver), typeof(CancellationToken)], types[^2..]);
            Assert.True(function.ReturnType.IsSubclassOf(typeof(TaskResult)));
        }
    }

    [Fact]
    public void The_program_of_the_library_page_fits_projects_and_finds_a_quota()
    {
        string page = File.ReadAllText(Path.Combine(Workspace.Root, "docs", "library.md"));
        string shown = Assert.Single(Regex.Matches(page, "```csharp\n(.*?)```", RegexOptions.Singleline)).Groups[1].Value;
        Assert.Contains(shown, File.ReadAllText(Source("AdviceProgram.cs")).Replace("\n        ", "\n"));

        var output = new StringWriter();
        AdviceProgram.Run(SmallFit.Analysis, temp["fit"], output);
        string printed = output.ToString();
        Assert.Contains("100 %", printed);
        Assert.Contains($"Now: {FitFolder.Read(temp["fit"]).LastTotal.Mean:N0} seals", printed);
        Assert.Matches(@"Adult survival: 0\.9\d\d", printed);
        Assert.True(File.Exists(temp["fit/report.html"]));

        // The command, given the folder, finds the same numbers.
        CommandLine.Run("project", temp["fit"], "--to", "2020", "--out", temp["future"], "--no-report").Succeeded();
        Assert.Contains($"In 2020: {Cell("future/estimates.csv", "population,Total,2020,"):N0} seals", printed);
        CommandLine.Run("quota", temp["fit"], "--rule", "pbr", "--out", temp["quota"], "--no-report").Succeeded();
        Assert.Contains($"Gulf: {Cell("quota/quota.csv", "Gulf,pbr,"):N0} a year", printed);
    }

    [Fact]
    public void The_program_of_release_1_compiles_and_works_unchanged()
    {
        Assert.Equal(
            "6a01830675fba25213a5a950b268a0853da0fdf5e0f0ed1f7cacc9345c3b59a4",
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Source("Release1/LibraryExample.cs")))));

        var text = new StringWriter();
        var output = TextWriter.Synchronized(text);
        LibraryExample.Run(SmallFit.Analysis, temp["fit"], output);
        bool Printed(string phrase)
        {
            lock (output) return text.ToString().Contains(phrase, StringComparison.Ordinal);
        }
        Assert.True(Printed($"2007: {FitFolder.Read(temp["fit"]).LastTotal.Mean:N0} seals"));
        Processes.WaitUntil(() => Printed("100 %"), "progress");
    }

    private static string Source(string name) => Path.Combine(Workspace.Root, "tests", "Rookery.Programs", name);

    /// <summary>The number that follows the start of a row.</summary>
    private double Cell(string file, string start) => ResultTable.Number(File.ReadLines(temp[file])
        .Single(line => line.StartsWith(start, StringComparison.Ordinal))[start.Length..].Split(',')[0]);
}
