using Rookery.Files;
using Rookery.Population;

namespace Rookery.Benchmarks;

/// <summary>How often sound data raise a warning.</summary>
internal static class FalseAlarms
{
    private static readonly string[] Examples = ["canada-2007", "uk-2012-orkney", "uk-2007-eddsnm"];

    public static void Run(Bench bench)
    {
        int series = bench.Quick ? 4 : 200;
        Markdown.Table(
            $"Each example is simulated with seeds 1 to {series}, as by `rookery simulate`. Each series is written, read again "
            + "and fitted at the defaults. The cells count series. `forecast-years` is not counted, since it is true of every "
            + "series of an example that runs past its surveys.",
            "Example", "Series", "Any warning", "Do not use", "By code");
        foreach (string name in Examples)
        {
            Markdown.Row(name, () =>
            {
                var analysis = bench.Load(name);
                var fits = Enumerable.Range(1, series).AsParallel()
                    .Select(seed => SimulationWriter.Write(Simulator.Draw(analysis, seed).WithCatchesTaken(), bench.NewPath()))
                    .Select(path => Fitter.Fit(AnalysisFile.Load(path), new() { Threads = 1 }))
                    .Select(fit => fit.WarningDetails.Where(warning => warning.Code != "forecast-years").ToList()).ToList();
                var codes = fits.SelectMany(warnings => warnings.Select(warning => warning.Code).Distinct())
                    .CountBy(code => code);
                return
                [
                    $"{series}", $"**{fits.Count(warnings => warnings.Count > 0)}**",
                    $"**{fits.Count(warnings => warnings.ForbidUse())}**",
                    string.Join(", ", codes.OrderBy(code => code.Key).Select(code => $"`{code.Key}` {code.Value}")),
                ];
            });
        }
    }
}
