using Rookery;
using Rookery.Cli;

if (args is ["fit", ..] && Environment.ProcessorCount > 1) _ = Task.Run(Tasks.WarmUp);

return Application.RunOnConsole(args);
