using System.Diagnostics;
using System.IO.Compression;
using System.Reflection.PortableExecutable;

namespace Rookery.Cli.Tests;

/// <summary>Each way of getting Rookery, from one fresh clone, through <c>init</c> and <c>fit</c> with its report.</summary>
[Trait("Category", "Install")]
[Collection(nameof(FreshClone))]
[Trait("Category", "Slow")]
public sealed class InstallTests(FreshClone clone) : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_packed_tool_installs_and_fits()
    {
        clone.Run("dotnet", "pack", "src/Rookery.Cli", "--output", folder["packages"]);
        string config = folder.Write("NuGet.config", """
            <configuration><packageSources><clear /><add key="packed" value="packages" /></packageSources></configuration>
            """);
        string tools = folder["outils installés"];
        FreshClone.Run(folder.Root, new() { ["NUGET_PACKAGES"] = folder["cache"] },
            "dotnet", "tool", "install", "Rookery.Cli", "--tool-path", tools, "--configfile", config);
        InitAndFit([Path.Combine(tools, "rookery")], []);
        AssertPrecompiled(Directory.GetFiles(tools, "Tomlyn.dll", SearchOption.AllDirectories)[0]);

        using var portable = ZipFile.OpenRead(Directory.GetFiles(folder["packages"], "Rookery.Cli.any.*.nupkg").Single());
        string[] skia = [.. portable.Entries.Select(entry => entry.FullName).Where(name => name.Contains("libSkiaSharp"))];
        Assert.All(["win-x64", "osx", "linux-x64"], platform => Assert.Contains(skia, name => name.Contains($"/{platform}/")));
        Assert.DoesNotContain(skia, name => name.Contains("riscv"));
    }

    [Fact]
    public void A_clone_runs_and_its_library_packs()
    {
        clone.Run("dotnet", "build", "src/Rookery.Cli", "-c", "Release");
        InitAndFit(["dotnet", "run", "--project", Path.Combine(clone.Root, "src/Rookery.Cli"), "-c", "Release",
            "--no-build", "--"], []);
        clone.Run("dotnet", "pack", "src/Rookery", "--no-build", "--output", folder["packages"]);
        using var package = ZipFile.OpenRead(Directory.GetFiles(folder["packages"]).Single());
        Assert.NotNull(package.GetEntry("lib/net10.0/Rookery.dll"));
    }

    [Fact]
    public void The_self_contained_build_needs_no_dotnet()
    {
        Workspace.Require(System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier == "linux-x64", "Linux on x64");
        clone.Run("scripts/publish.sh", "linux-x64");
        string unpacked = Directory.CreateDirectory(folder["dépôt logiciel"]).FullName;
        clone.Run("tar", "-xzf", "artifacts/rookery-linux-x64.tar.gz", "-C", unpacked);
        InitAndFit([Path.Combine(unpacked, "rookery-linux-x64/rookery")],
            new() { ["PATH"] = "", ["DOTNET_ROOT"] = folder["none"] });
        Assert.True(File.Exists(Path.Combine(unpacked, "rookery-linux-x64/libcoreclr.so")));
    }

    private static void AssertPrecompiled(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        Assert.NotEqual(0, image.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size);
    }

    /// <summary>In a folder with spaces and accents, and a locale with decimal commas.</summary>
    private void InitAndFit(string[] rookery, Dictionary<string, string> environment)
    {
        environment["LC_ALL"] = "de_DE.UTF-8";
        string here = Directory.CreateDirectory(folder["Mes données"]).FullName;
        FreshClone.Run(here, environment, [.. rookery, "init", "Île de Sable"]);
        FreshClone.Run(here, environment,
            [.. rookery, "fit", "Île de Sable/analysis.toml", "--out", "résultats 1", "--ess", "200"]);

        // The 95% limits of the Canadian total, which no sound fit puts its mean outside.
        string total = File.ReadLines(Path.Combine(here, "résultats 1/estimates.csv"))
            .Single(line => line.StartsWith("population,Total,2007,", StringComparison.Ordinal));
        Assert.InRange(double.Parse(total.Split(',')[3], System.Globalization.CultureInfo.InvariantCulture), 244_000, 323_000);
        Assert.Contains("<svg", File.ReadAllText(Path.Combine(here, "résultats 1/report.html")));
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(here, "résultats 1/figures"), "*.png"));
    }
}

/// <summary>The tests that build the clone. They take turns, and share what it has compiled.</summary>
[CollectionDefinition(nameof(FreshClone))]
public sealed class CloneUsers : ICollectionFixture<FreshClone>;

/// <summary>The files that Git would keep of this checkout as it stands, committed elsewhere and cloned by URL.</summary>
public sealed class FreshClone : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Lazy<string> root;

    public FreshClone() => root = new(() =>
    {
        string git = Workspace.Program("git"), origin = folder["origin.git"];
        string[] snapshot = [git, "--git-dir", origin, "--work-tree", Workspace.Root];
        Run(folder.Root, [], git, "init", "--quiet", "--bare", origin);
        Run(Workspace.Root, [], [.. snapshot, "add", "--all"]);
        Run(Workspace.Root, [],
            [.. snapshot, "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false", "commit",
                "--quiet", "-m", "Test"]);
        Run(folder.Root, [], git, "clone", "--quiet", new Uri(origin).AbsoluteUri, "copie récente");
        return folder["copie récente"];
    });

    public string Root => root.Value;

    /// <summary>Runs a program and asserts exit code 0.</summary>
    public static void Run(string directory, Dictionary<string, string> environment, params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = directory,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The checkout's own build runs the analyzers. A reused build node would outlive the test and hold its pipes open.
        start.Environment["RunAnalyzers"] = "false";
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        foreach (var (name, value) in environment) start.Environment[name] = value;
        using var process = Process.Start(start);
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0,
            $"{string.Join(' ', command)} ended with {process.ExitCode}:\n{output}\n{errors.Result}");
    }

    public void Run(string program, params string[] args) =>
        Run(Root, [], [program.Contains('/') ? Path.Combine(Root, program) : program, .. args]);

    public void Dispose() => folder.Dispose();
}
