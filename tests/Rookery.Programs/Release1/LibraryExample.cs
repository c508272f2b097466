using Rookery.Files;

namespace Rookery.Cli.Tests;

/// <summary>The code of <c>docs/library.md</c>, which a test holds to these very lines.</summary>
internal static class LibraryExample
{
    public static void Run(string analysisFile, string folder, TextWriter output)
    {
        var analysis = AnalysisFile.Load(analysisFile, new AnalysisOverrides { Set = ["priors.sex_ratio=1.8"] });

        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(10));
        var progress = new Progress<FitProgress>(step => output.WriteLine($"{step.Stage}: {step.Fraction:P0}"));
        var posterior = Fitter.Fit(analysis, new FitOptions { Ess = 1000, Seed = 7 }, progress, stop.Token);

        var total = posterior.LastTotal;
        output.WriteLine($"{analysis.LastYear}: {total.Mean:N0} seals ({total.Lower:N0} to {total.Upper:N0})");
        foreach (string warning in posterior.Warnings) output.WriteLine(warning);
        FitFolder.Write(posterior, folder);
    }
}
