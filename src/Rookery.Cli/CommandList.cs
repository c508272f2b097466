using System.CommandLine;

namespace Rookery.Cli;

/// <summary>What a command may use of its surroundings.</summary>
/// <param name="Terminal">Takes all that is printed.</param>
/// <param name="Token">Set by Ctrl-C and SIGTERM.</param>
internal sealed record CommandContext(Terminal Terminal, CancellationToken Token)
{
    public TaskObserver Observer { get; } = new()
    {
        Progress = step => Terminal.Progress(step.Stage, step.Fraction),
        Note = Terminal.Note,
        Warning = Terminal.Warning,
        Done = Terminal.Line,
    };
}

/// <summary>
/// The commands, in the order of the help. Each is a file in <c>Commands</c> that declares its flags, turns them into a
/// request for <see cref="Tasks"/>, and prints the result. It reports failure by throwing; <see cref="Application"/> chooses
/// the exit code.
/// </summary>
internal static class CommandList
{
    public static IEnumerable<Command> Create(CommandContext context) =>
    [
        InitCommand.Create(context),
        CheckCommand.Create(context),
        SimulateCommand.Create(context),
        FitCommand.Create(context),
        ReportCommand.Create(context),
        CompareCommand.Create(context),
        ProjectCommand.Create(context),
        QuotaCommand.Create(context),
        SurveyValueCommand.Create(context),
        PregnancyCommand.Create(context),
        SensitivityCommand.Create(context),
        RetroCommand.Create(context),
        CalibrateCommand.Create(context),
        MergeCommand.Create(context),
        SubmitCommand.Create(context),
    ];
}
