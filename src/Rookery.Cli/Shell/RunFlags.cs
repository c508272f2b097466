using System.CommandLine;

namespace Rookery.Cli;

/// <summary>The argument ANALYSIS, and the flags of a <see cref="RunRequest"/>.</summary>
internal sealed class RunFlags
{
    private readonly Argument<string> file = AnalysisFlags.File();
    private readonly FitFlags fitting;

    private readonly Option<bool> resume = Flags.Switch(
        "--resume", "Continue a run that was stopped. If there is none, start one. If it has finished, do nothing.");

    private readonly Option<string?> part =
        Flags.Text("--part", "K/N", "Do only part K of N of the work. Join the parts with 'rookery merge'.");

    public RunFlags(Command command, int defaultEss = 2000)
    {
        command.Add(file);
        fitting = new(command, defaultEss);
        command.AddAll(resume, part);
    }

    public string File(ParseResult line) => line.GetRequiredValue(file);

    public T Fill<T>(ParseResult line, T request) where T : RunRequest =>
        (T)((RunRequest)fitting.Fill(line, request) with { Resume = line.GetValue(resume), Part = line.GetValue(part) });
}
