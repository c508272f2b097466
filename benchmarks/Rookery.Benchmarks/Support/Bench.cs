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

    /// <summary>Every speed is the median of so many runs.</summary>
    private const int Runs = 5;

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("rookery-benchmark-");
    private readonly Lazy<string> program, release1;
    private readonly string fieldFolder;
    private int places;

    public Bench(bool quick, string? fieldFolder, string? program, string? release1)
    {
        Quick = quick;
        this.fieldFolder = fieldFolder ?? Path.GetFullPath(Path.Combine(Root, "..", "shared", "field"));
        this.program = new(() => program ?? Publish(Root, Path.Combine(Root, "artifacts", "benchmark")));
        this.release1 = new(() => release1 ?? Benchmarks.Release1.Build());
    }

    public static string Root { get; } = FindRoot();

    public static IEnumerable<string> Examples => ExampleFiles.Select(file => Path.GetFileNameWithoutExtension(file)).Order();

    public bool Quick { get; }

    /// <summary>The rows that were asked for by name; empty for all.</summary>
    public IReadOnlyList<string> Rows { get; init; } = [];

    public string Program => program.Value;

    public string Release1 => release1.Value;

    public string StellerPups => Path.Combine(fieldFolder, "steller", "wdpsPups.csv");

    public string UkPups => Path.Combine(fieldFolder, "uk-grey", "pups-long.csv");

    public string CanadianData => Path.Combine(fieldFolder, "canada-grey-1960-2016");

    private static string[] ExampleFiles =>
        Directory.GetFiles(Path.Combine(Root, "examples"), "*.toml", SearchOption.AllDirectories);

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>A file of one of the made-up analyses.</summary>
    public static string Case(string name, string file) => Path.Combine(Root, "benchmarks", "cases", name, file);

    /// <summary>Fits through the library, for measures that are not times.</summary>
    public static Posterior FitHere(Analysis analysis, FitOptions options)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromHours(1));
        return Fitter.Fit(analysis, options, cancellation: patience.Token);
    }

    public static string ProgramIn(string folder) =>
        Path.Combine(folder, OperatingSystem.IsWindows() ? "rookery.exe" : "rookery");

    /// <summary>Publishes the command of a checkout, and returns the executable.</summary>
    public static string Publish(string checkout, string folder)
    {
        Console.Error.WriteLine($"(publishing rookery to {folder})");
        string project = Path.Combine(checkout, "src", "Rookery.Cli");
        Processes.Run(["dotnet", "publish", project, "-c", "Release", "-o", folder, "--disable-build-servers",
            "-p:RunAnalyzers=false"], 1200);
        return ProgramIn(folder);
    }

    public void Dispose() => scratch.Delete(recursive: true);

    /// <summary>A path that nothing has used.</summary>
    public string NewPath() => Path.Combine(scratch.FullName, $"{Interlocked.Increment(ref places)}");

    /// <summary>An example with its real data.</summary>
    public Source Source(string example) => new(FileOf(example), DataOf(example));

    public Analysis Load(string example) => Source(example).Load();

    /// <summary>An example's file, and the flags that give it its real data.</summary>
    public string[] Example(string example) => Source(example).Words;

    public Finished Rookery(params string[] words) => Processes.Run([Program, .. words], Processes.MostSeconds);

    public Usage Measure(params string[] words) => Processes.Measure([Program, .. words]);

    public double PeakMemory(params string[] words) => Measure(words).PeakMegabytes;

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

    /// <summary>Five measurements, which are numbered from 1.</summary>
    public T[] Repeat<T>(Func<int, T> measure) => [.. Enumerable.Range(1, Quick ? 1 : Runs).Select(measure)];

    /// <summary>The middle one of five measurements.</summary>
    public T Median<T>(Func<int, T> measure, Func<T, double> key) => Repeat(measure).Middle(key);

    /// <summary>Each side's median time. The sides take turns, since a shared host's speed drifts over seconds.</summary>
    public double[] MedianOfEach(Func<double[]> timeEachSide)
    {
        double[][] turns = Repeat(_ => timeEachSide());
        return [.. turns[0].Select((_, side) => turns.Middle(turn => turn[side])[side])];
    }

    private static string FileOf(string example) => ExampleFiles.First(file => Path.GetFileNameWithoutExtension(file) == example);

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
