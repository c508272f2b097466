using System.Diagnostics;

namespace Rookery.Cli.Tests;

/// <summary>The Windows build as <c>scripts/publish.sh</c> makes it, under a Wine whose files and server are its own.</summary>
public sealed class Wine(FreshClone clone) : IDisposable
{
    private readonly TempFolder home = new();
    private string? program;

    /// <summary>Wine shows the machine's files as drive Z.</summary>
    public static string PathOf(string path) => "Z:" + path.Replace('/', '\\');

    public void Dispose()
    {
        if (Directory.Exists(home["prefix"]))
        {
            Finish(Start(home.Root, ["wineserver", "--kill"]));
            Finish(Start(home.Root, ["wineserver", "--wait"]));
        }
        home.Dispose();
    }

    /// <summary>It prints to files, since the helpers that Wine starts outlive it, and would hold a pipe open.</summary>
    internal Outcome Rookery(string folder, string[] args, string redirection = "")
    {
        string script = $"exec wine \"$@\" >\"$HOME/output\" 2>\"$HOME/error\" {redirection}";
        int exitCode = Finish(Start(folder, ["bash", "-c", script, "bash", Program(), .. args])).ExitCode;
        return new(exitCode, File.ReadAllText(home["output"]), File.ReadAllText(home["error"]));
    }

    /// <summary>Does something while another Windows program has a file open.</summary>
    internal void Holding(string path, Action action)
    {
        var holder = Start(
            home.Root, ["wine", Program()],
            ("DOTNET_STARTUP_HOOKS", PathOf(typeof(StartupHook).Assembly.Location)), (StartupHook.FileVariable, PathOf(path)));
        if (holder.StandardOutput.ReadLine() != "held") Assert.Fail($"The file was not held. {Finish(holder).Error}");
        try
        {
            action();
        }
        finally
        {
            Finish(holder).Succeeded();
        }
    }

    private static Outcome Finish(Process process)
    {
        using (process)
        {
            process.StandardInput.Close();
            return process.Finish();
        }
    }

    private string Program()
    {
        if (program is not null) return program;
        foreach (string name in new[] { "wine", "wineserver" }) Workspace.Program(name);
        Workspace.Require(System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier == "linux-x64", "Linux on x64");
        Directory.CreateDirectory(home["prefix"]);

        // The server waits between commands. If the tests are killed, it ends by itself after ten idle minutes.
        // Without mscoree, Wine does not offer to fetch its own .NET.
        var booting = Start(home.Root, ["bash", "-c",
            "exec >boot.log 2>&1; wineserver -p600 && WINEDLLOVERRIDES=\"mscoree=;$WINEDLLOVERRIDES\" wine wineboot --init"]);
        clone.Run("scripts/publish.sh", "win-x64");
        Assert.True(Finish(booting).ExitCode == 0, File.ReadAllText(home["boot.log"]));
        return program = Path.Combine(clone.Root, "artifacts", "rookery-win-x64", "rookery.exe");
    }

    private Process Start(string folder, string[] command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["WINEPREFIX"] = home["prefix"],
                ["HOME"] = home.Root,
                ["TMPDIR"] = home.Root,
                ["WINEDEBUG"] = "-all",
                ["WINEDLLOVERRIDES"] = "mshtml=;winemenubuilder.exe=;winedbg.exe=",
                ["LC_ALL"] = "C.UTF-8",
                ["DISPLAY"] = null,

                // With its code mapped twice, .NET crashes under Wine 8 when it frees a method that it compiled.
                ["DOTNET_EnableWriteXorExecute"] = "0",
            },
        };
        foreach (var (name, value) in environment) start.Environment[name] = value;
        return Process.Start(start);
    }
}
