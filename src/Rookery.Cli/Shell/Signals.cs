using System.Runtime.InteropServices;

namespace Rookery.Cli;

/// <summary>
/// Ctrl-C and SIGTERM. The first asks the work to stop, and a second ends the process. Work that does not stop in time is
/// left behind. That is safe, since checkpoints and results appear only whole, and an exit waits for results that are being
/// put in place.
/// </summary>
internal sealed class Signals : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.4), LastWords = TimeSpan.FromSeconds(0.1);

    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration interrupt, terminate;
    private readonly Terminal terminal;
    private readonly string? command;

    /// <param name="terminal">Is told if work is left behind.</param>
    /// <param name="command">The first word of the command line.</param>
    public Signals(Terminal terminal, string? command)
    {
        (this.terminal, this.command) = (terminal, command);
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
    }

    public CancellationToken Token => stop.Token;

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
        stop.Dispose();
    }

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = !stop.IsCancellationRequested;

        // A job that is on its way to Slurm must be heard of, so submit is waited for.
        if (signal.Cancel && command != "submit") new Thread(LeaveWorkBehind) { IsBackground = true }.Start();
        stop.Cancel();
    }

    private void LeaveWorkBehind()
    {
        Thread.Sleep(Grace);

        // Standard error may be a full pipe, which must not hold up the exit either.
        var speaker = new Thread(() =>
        {
            if (command is "fit" or "retro" or "calibrate")
                terminal.Note("Any finished work is kept. Run the command again with --resume to carry on.");
            terminal.Error([Application.Stopped]);
        })
        {
            IsBackground = true,
        };
        speaker.Start();
        speaker.Join(LastWords);
        Environment.Exit(Application.Failed);
    }
}
