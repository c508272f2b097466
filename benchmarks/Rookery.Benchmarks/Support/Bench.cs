using System.Globalization;
using System.Text.Json;
using Rookery.Files;

namespace Rookery.Benchmarks;

/// <summary>A run of <c>rookery fit</c>: its wall time, and what it wrote in <c>run.json</c>.</summary>
internal sealed record TimedFit(double Seconds, double MinEss, bool Converged, int Replicates, string Folder);

/// <summary>What the sections share: the published command, the examples with their real data, and a scratch folder.</summary>
internal sealed class Bench : IDisposable
{
    /// <summary>The analyses that Stan also fits.</summary>
    public static readonly string[] Peers = ["canada-2007", "canada-2007-true-se", "uk-2012"];

    private const int MostSeconds = 150;

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("rookery-benchmark-");
    private readonly Lazy<string> program;
    private readonly string fieldFolder;
    private int places;

    public Bench(bool quick, string? fieldFolder, string? program)
    {
        Quick = quick;
        this.fieldFolder = fieldFolder ?? Path.GetFullPath(Path.Combine(Root, "..", "shared", "field"));
        this.program = new(() => program ?? Publish());
    }

    public static string Root { get; } = FindRoot();

    public static IEnumerable<string> Examples => ExampleFiles.Select(file => Path.GetFileNameWithoutExtension(file)).Order();

    public bool Quick { get; }

    public string UkPups => Path.Combine(fieldFolder, "uk-grey", "pups-long.csv");

    public string CanadianData => Path.Combine(fieldFolder, "canada-grey-1960-2016");

    private static string[] ExampleFiles =>
        Directory.GetFiles(Path.Combine(Root, "examples"), "*.toml", SearchOption.AllDirectories);

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public void Dispose() => scratch.Delete(recursive: true);

    /// <summary>A path that nothing has used.</summary>
    public string NewPath() => Path.Combine(scratch.FullName, $"{Interlocked.Increment(ref places)}");

    public Analysis Load(string example) => AnalysisFile.Load(FileOf(example), DataOf(example));

    /// <summary>An example's file, and the flags that give it its real data.</summary>
    public string[] Example(string example) => DataOf(example) switch
    {
        { Pups: { } pups } => [FileOf(example), "--pups", pups],
        { DataDir: { } folder } => [FileOf(example), "--data-dir", folder],
        _ => [FileOf(example)],
    };

    public Finished Rookery(params string[] words) => Processes.Run([program.Value, .. words], MostSeconds);

    /// <summary>The largest resident set of a command in MB, by GNU time.</summary>
    public double PeakMemory(params string[] words)
    {
        string error = Processes.Run(["/usr/bin/time", "-f", "\n%M", program.Value, .. words], MostSeconds).Error;
        return Number(error.TrimEnd().Split('\n')[^1]) * 1024 / 1e6;
    }

    /// <summary>Fits on two threads, unless the flags say otherwise.</summary>
    public TimedFit Fit(params string[] words)
    {
        string folder = NewPath();
        string[] threads = words.Contains("--threads") ? [] : ["--threads", "2"];
        double seconds = Rookery(["fit", .. words, .. threads, "--out", folder]).Seconds;
        using var file = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(folder, "run.json")));
        JsonElement Value(string key) => file.RootElement.GetProperty(key);
        return new(
            seconds, Value("min_ess").GetDouble(), Value("converged").GetBoolean(), Value("replicates").GetInt32(), folder);
    }

    /// <summary>Each side's least time over some turns, since a shared host's speed drifts over seconds.</summary>
    public double[] Fastest(int turns, Func<double[]> timeEachSide)
    {
        double[][] times = [.. Enumerable.Range(0, Quick ? 1 : turns).Select(_ => timeEachSide())];
        return [.. times[0].Select((_, side) => times.Min(turn => turn[side]))];
    }

    /// <summary>The middle one of three measurements, which are numbered from 1.</summary>
    public T Median<T>(Func<int, T> measure, Func<T, double> key) =>
        Quick ? measure(1) : Enumerable.Range(1, 3).Select(measure).OrderBy(key).ElementAt(1);

    private static string FileOf(string example) => ExampleFiles.First(file => Path.GetFileNameWithoutExtension(file) == example);

    private static string Publish()
    {
        string folder = Path.Combine(Root, "artifacts", "benchmark");
        Console.Error.WriteLine($"(publishing rookery to {folder})");
        string project = Path.Combine(Root, "src", "Rookery.Cli");
        Processes.Run(["dotnet", "publish", project, "-c", "Release", "-o", folder, "--disable-build-servers",
            "-p:RunAnalyzers=false"], 1200);
        return Path.Combine(folder, OperatingSystem.IsWindows() ? "rookery.exe" : "rookery");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Rookery.slnx"))) folder = folder.Parent!;
        return folder.FullName;
    }

    private AnalysisOverrides DataOf(string example) => example switch
    {
        ['u', 'k', '-', ..] => new() { Pups = UkPups },
        "us-grey" => new() { Pups = Path.Combine(fieldFolder, "us-grey", "pupcountsalldatraw_21-final2021.csv") },
        "harp-greenland-sea" => new() { DataDir = Path.Combine(fieldFolder, "norway-harpwest") },
        "canada-2016" or "canada-2007-ice" or "canada-2007-ice-gulf-survival" => new() { DataDir = CanadianData },
        _ => new(),
    };
}
