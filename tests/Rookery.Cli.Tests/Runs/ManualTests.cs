using System.Globalization;
using System.Text.RegularExpressions;
using Rookery.Files;

namespace Rookery.Cli.Tests;

/// <summary>Runs the code that the manual shows.</summary>
public sealed class ManualTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_cancelled_fit_throws() => Assert.ThrowsAny<OperationCanceledException>(
        () => Fitter.Fit(AnalysisFile.Load(SmallFit.Analysis), cancellation: new(canceled: true)));

    /// <summary>All but the Parquet block, since Debian packages no Parquet reader for R.</summary>
    [Fact]
    public void The_R_page_runs_and_prints_the_last_total()
    {
        string rscript = Workspace.Rscript("posterior", "jsonlite");
        string launcher = temp.Write("bin/rookery", $"#!/bin/bash\nexec {Bash.Words(Processes.Rookery())} \"$@\"\n");
        Processes.Run(["chmod", "+x", launcher]).Succeeded();
        Directory.CreateSymbolicLink(temp["examples"], Path.Combine(Workspace.Root, "examples"));
        var blocks = Blocks("r.md", "r").Where(block => !block.Contains("parquet", StringComparison.Ordinal));
        string script = temp.Write("page.R", string.Concat(blocks.Prepend("setwd(commandArgs(TRUE))\n")));

        string path = $"{temp["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";
        string printed = Processes.Run([rscript, script, temp.Root], ("PATH", path)).Succeeded().Output;
        double total = double.Parse(Regex.Match(printed, @"\d+ 2007 +([\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Equal(FitFolder.Read(temp["out/canada"]).LastTotal.Mean, total, 0.5);
        Assert.Contains("capacity[Gulf]", printed);
    }

    [Fact]
    public void The_list_of_commands_names_every_command()
    {
        string page = File.ReadAllText(Path.Combine(Workspace.Root, "docs", "commands.md"));
        var commands = CommandList.Create(new(new(TextWriter.Null, TextWriter.Null), default));
        Assert.All(commands, command => Assert.Contains($"| `rookery {command.Name} ", page));
    }

    private static IEnumerable<string> Blocks(string page, string language) => Regex
        .Matches(File.ReadAllText($"{Workspace.Root}/docs/{page}"), $"```{language}\n(.*?)```", RegexOptions.Singleline)
        .Select(match => match.Groups[1].Value);
}
