using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;

namespace Rookery.Benchmarks;

/// <summary>
/// Times a piece of work with BenchmarkDotNet, in this process. It is public only because that library needs it so.
/// </summary>
public class ShortJob
{
    private static Action next = () => { };

    private readonly Action work = next;

    [Benchmark]
    public void Work() => work();

    /// <summary>The time of one call in the median trial.</summary>
    internal static double Seconds(Bench bench, Action work)
    {
        next = work;

        // As many trials as rbinom gets, and as long.
        var job = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithUnrollFactor(1).WithEvaluateOverhead(false)
            .WithIterationTime(TimeInterval.FromMilliseconds(bench.Quick ? 5 : 60))
            .WithWarmupCount(bench.Quick ? 1 : 4).WithIterationCount(bench.Quick ? 1 : 20);
        var settings = ManualConfig.CreateEmpty().AddJob(job).AddLogger(NullLogger.Instance).WithArtifactsPath(bench.NewPath())
            .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator);
        work();
        return 1e-9 * BenchmarkRunner.Run<ShortJob>(settings).Reports.Single().ResultStatistics!.Median;
    }
}
