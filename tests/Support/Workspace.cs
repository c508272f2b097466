using System.Diagnostics;

namespace Rookery.Testing;

/// <summary>Finds the checkout, and the things outside it that some tests need.</summary>
internal static class Workspace
{
    public static string Root { get; } = FindRoot();

    /// <summary>A path under the <c>shared</c> folder beside the checkout. Skips the test where it is absent.</summary>
    public static string Shared(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        Require(Path.Exists(path), $"../shared/{relative}");
        return path;
    }

    /// <summary>The path of a program on the PATH. Skips the test where it is absent.</summary>
    public static string Program(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Require(path is not null, name);
        return path!;
    }

    /// <summary>The path of Rscript. Skips the test where R or a package is absent, and fails it if CI would lack one.</summary>
    public static string Rscript(params string[] packages)
    {
        Assert.Empty(packages.Except(File.ReadLines(Path.Combine(Root, ".ci", "r-packages.txt"))));
        string rscript = Program("Rscript");
        const string Probe = "quit(status = !all(commandArgs(TRUE) %in% .packages(all.available = TRUE)))";
        using var probe = Process.Start(rscript, ["-e", Probe, .. packages]);
        probe.WaitForExit();
        Require(probe.ExitCode == 0, $"R's {string.Join(" and ", packages)}");
        return rscript;
    }

    /// <summary>Skips the test when something is missing, except under <c>.ci/run</c>, where every test must run.</summary>
    public static void Require(bool present, string what)
    {
        if (present) return;
        if (Environment.GetEnvironmentVariable("ROOKERY_NO_SKIPS") == "1") Assert.Fail($"This test needs {what}.");
        Assert.Skip($"This test needs {what}, which is not on this machine.");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Rookery.slnx"))) folder = folder.Parent!;
        return folder.FullName;
    }
}
