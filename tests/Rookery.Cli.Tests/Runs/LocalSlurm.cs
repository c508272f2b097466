using System.Net;
using System.Net.Sockets;

namespace Rookery.Cli.Tests;

/// <summary>A real one-node Slurm cluster on loopback, with its own ports, key and state.</summary>
internal sealed class LocalSlurm : IDisposable
{
    private readonly TempFolder home;

    public LocalSlurm()
    {
        foreach (string program in new[] { "slurmctld", "slurmd", "munged", "sbatch" }) Workspace.Program(program);
        Workspace.Require(Environment.IsPrivilegedProcess, "root, to start Slurm");
        home = new();
        try
        {
            // munged refuses a socket that not everyone can reach.
            Processes.Run(["chmod", "755", home.Root]).Succeeded();
            string script = Path.Combine(Workspace.Root, "tests", "Rookery.Cli.Tests", "Runs", "slurm-up.sh");
            Processes.Run(["bash", script, home.Root, .. FreePorts()]).Succeeded();
            Processes.WaitUntil(() => Run("sinfo", "--noheader", "--format=%T").Output.Trim() == "idle", "Slurm to start", 200);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Outcome Run(params string[] command) => Processes.Run(command, ("SLURM_CONF", home["slurm.conf"]));

    /// <summary>The jobs and array tasks in the queue.</summary>
    public string[] Queue() => Run("squeue", "--noheader", "--array", "--format=%i").Succeeded().Output
        .Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public void Drain() => Processes.WaitUntil(() => Queue().Length == 0, "the queue to empty", 200);

    public void Dispose()
    {
        if (File.Exists(home["pids"]))
            Processes.Run(["bash", "-c", "kill -9 \"$@\"", "kill", .. File.ReadAllLines(home["pids"])]);
        home.Dispose();
    }

    private static string[] FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0), second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return [$"{((IPEndPoint)first.LocalEndpoint).Port}", $"{((IPEndPoint)second.LocalEndpoint).Port}"];
    }
}
