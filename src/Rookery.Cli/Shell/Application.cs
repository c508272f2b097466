using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Rookery.Cli;

/// <summary>Runs one command line, and turns whatever goes wrong into one message and an exit code.</summary>
internal static class Application
{
    public const int Failed = 1;
    public const string Stopped = "Stopped before the end.";
    private const int BadInput = 2;

    private static string Version => typeof(Application).Assembly.GetName().Version!.ToString(3);

    /// <summary>A path may start with @, so that never names a file of more arguments.</summary>
    private static ParserConfiguration Parsing => new() { ResponseFileTokenReplacer = null };

    /// <summary>Runs on the process's own streams. If they fail the work goes on, but lost results are an error.</summary>
    public static int RunOnConsole(IReadOnlyList<string> args)
    {
        using StandardStream output = StandardStream.Output(), messages = StandardStream.Error();
        var terminal = Terminal.OfConsole(output, messages);
        using var signals = new Signals(terminal, args is [var first, ..] ? first : null);
        int exitCode = Run(args, terminal, signals.Token);
        terminal.EndProgress();
        if (output.Failure is null) return exitCode;
        string rest = exitCode == 0 ? " The rest of the work was done, and any files that it wrote are whole." : "";
        terminal.Error([$"The results could not be printed to standard output. {output.Failure}.{rest}"]);
        return exitCode == 0 ? Failed : exitCode;
    }

    public static int Run(IReadOnlyList<string> args, Terminal terminal, CancellationToken token) => Guard(terminal, () =>
    {
        var root = new Command("rookery", "Estimates the size of a seal population from its pup counts.")
        {
            new HelpOption(),
            new VersionOption { Action = new PrintVersion(terminal) },
        };
        foreach (var command in CommandList.Create(new(terminal, token))) root.Subcommands.Add(command);

        var line = root.Parse(args.Count == 0 ? ["--help"] : args, Parsing);
        var chosen = line.CommandResult.Command;
        if (line.Action is not HelpAction) Misspellings.Refuse(line, args);
        if (line.Action is ParseErrorAction) throw Misuse(line, chosen == root ? "rookery" : $"rookery {chosen.Name}");
        return line.Invoke(new() { EnableDefaultExceptionHandler = false, Output = terminal.Output, Error = terminal.Messages });
    });

    internal static int Guard(Terminal terminal, Func<int> action)
    {
        try
        {
            return action();
        }
        catch (Exception error)
        {
            terminal.Error(error switch
            {
                InputException input => input.Problems.Select(problem => $"{problem} [{problem.Code}]"),
                UsageException usage => usage.Problems.Select(problem => $"{problem} [{usage.Code}]"),
                FitException fit => Coded(error, fit.Code),
                SlurmException slurm => Coded(error, slurm.Code),
                FileInUseException held => Coded(error, held.Code),
                OperationCanceledException => [Stopped],
                IOException or UnauthorizedAccessException =>
                    [$"{error.Message.TrimEnd('.')}. Check that the disk has room and that you may write there."],
                OutOfMemoryException => ["There is not enough memory. Try fewer --threads, or a larger machine."],
                _ => [$"This is a fault in Rookery {Version} itself ({error.GetType().Name}): {error.Message}"],
            });
            return error is InputException or UsageException ? BadInput : Failed;
        }
    }

    private static string[] Coded(Exception error, string code) => $"{error.Message} [{code}]".Split('\n');

    private static UsageException Misuse(ParseResult line, string command)
    {
        string causes = string.Join(' ', line.Errors.Select(error => error.Message).Distinct());
        return new(UsageException.BadCommand, $"{causes} See '{command} --help'.");
    }

    private sealed class PrintVersion(Terminal terminal) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            terminal.Line(Version);
            return 0;
        }
    }
}
