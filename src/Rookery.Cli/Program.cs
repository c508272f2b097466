using System.Runtime.InteropServices;
using Rookery;
using Rookery.Cli;

if (args is ["fit", ..] && Environment.ProcessorCount > 1) _ = Task.Run(Tasks.WarmUp);

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return Application.RunOnConsole(args, stop.Token);

// The first signal asks the work to stop; a second one ends the process.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
