using System.CommandLine;

namespace Rookery.Cli;

/// <summary>What a command may use of its surroundings.</summary>
/// <param name="Terminal">Takes all that is printed.</param>
/// <param name="Token">Set by Ctrl-C and SIGTERM.</param>
internal sealed record CommandContext(Terminal Terminal, CancellationToken Token);

/// <summary>
/// The commands, in the order of the help. Each is a file in <c>Commands</c> whose <c>Create(context)</c> declares its flags
/// and calls <c>SetAction</c>. An action reports failure by throwing; <see cref="Application"/> chooses the exit code.
/// </summary>
internal static class CommandList
{
    public static IEnumerable<Command> Create(CommandContext context) =>
    [
        InitCommand.Create(context),
        CheckCommand.Create(context),
        SimulateCommand.Create(context),
        new FitCommand(context).Command,
        ReportCommand.Create(context),
        CompareCommand.Create(context),
        ProjectCommand.Create(context),
        new QuotaCommand(context).Command,
        SurveyValueCommand.Create(context),
        PregnancyCommand.Create(context),
        new SensitivityCommand(context).Command,
        new RetroCommand(context).Command,
        new CalibrateCommand(context).Command,
        MergeCommand.Create(context),
        new SubmitCommand(context).Command,
    ];

    /// <summary>The commands that <c>merge</c> and <c>submit</c> serve. Each is in the list above too.</summary>
    public static IReadOnlyList<LongCommand> Long(CommandContext context) =>
    [
        new FitCommand(context),
        new CalibrateCommand(context),
        new RetroCommand(context),
    ];
}
