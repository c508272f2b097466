using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics;
using Rookery.Assessment.Pregnancy;

namespace Rookery.Tests.Pregnancy;

/// <summary>Runs R's mgcv, nls and binom.test on the same tables. The tolerances are those of docs/performance.md.</summary>
public sealed class AgainstRTests
{
    // At its default, mgcv's search can stop short where UBRE is large and flat: at EDF 1.0008 on the way to 1, for one.
    private const string MgcvDefault = "1e-6", MgcvConverged = "1e-8";

    [Fact]
    public void The_Canadian_samples_give_what_R_gives()
    {
        var samples = File.ReadLines(Workspace.Shared("field/canada-grey-1960-2016/seal-reproductive.csv")).Skip(1)
            .Select(line => line.Split(',')).Where(cells => cells[2] != "0")
            .Select(cells => Array.ConvertAll(cells, cell => int.Parse(cell, CultureInfo.InvariantCulture)))
            .Select(cells => new PregnancyCount(cells[0], cells[1], cells[2], cells[3])).ToList();
        var paper = new PregnancyStudy(samples.Where(sample => sample.Year <= 2007), AgesAt.Birth, []);

        AssertAgrees(MgcvDefault, paper, new(samples, AgesAt.Birth, []));

        Assert.Equal(0.87, paper.Curve!.Maximum, 0.005);
        Assert.Equal(2.5, paper.Curve.Rate, 0.05);
        Assert.Equal("s(age)", paper.Preferred!.Name);
        Assert.Empty(paper.Warnings);
    }

    [Fact]
    public void Simulated_samples_give_what_R_gives() => AssertAgrees(
        MgcvConverged,
        Simulated(seed: 1, years: 14, ages: 7, swing: 0.9),
        Simulated(seed: 2, years: 6, ages: 4, swing: 0.6),
        Simulated(seed: 3, years: 20, ages: 8, swing: 0));

    private static PregnancyStudy Simulated(int seed, int years, int ages, double swing)
    {
        var random = new Random(seed);
        var counts =
            from year in Enumerable.Range(0, years).Select(step => 1975 + 2 * step + random.Next(2)).ToList()
            from age in Enumerable.Range(3, ages)
            let rate = SpecialFunctions.Logistic(1.8 + swing * Math.Sin(year / 4.0))
                * SpecialFunctions.Logistic(2.3 * (age - 4.5))
            let sampled = random.Next(5, 40)
            select new PregnancyCount(year, age, sampled, Enumerable.Range(0, sampled).Count(_ => random.NextDouble() < rate));
        return new(counts, AgesAt.Birth, []);
    }

    private static void AssertAgrees(string searchTolerance, params PregnancyStudy[] studies)
    {
        var r = RunR(searchTolerance, studies);
        foreach (var (table, study) in studies.Index())
        {
            foreach (var gam in study.Gams)
            {
                double[] expected = r[(table, gam.Name)];
                void Near(string what, double theirs, double ours, double tolerance) =>
                    Assert.True(Math.Abs(theirs - ours) <= tolerance, $"Table {table}, {gam.Name}, {what}: {ours}, R {theirs}");
                Near("EDF", expected[0], gam.Fit!.Edf, 0.01);
                Near("UBRE", expected[1], gam.Fit.Ubre, 2e-5);
                Assert.Equal(double.IsNaN(expected[2]), gam.Fit.YearPValue is null);
                if (gam.Fit.YearPValue is double p) Near("p", expected[2], p, 0.001);
                Assert.Equal(expected.Length - 3, gam.Fit.Rates.Count);
                foreach (var (theirs, ours) in expected[3..].Zip(gam.Fit.Rates)) Near("rate", theirs, ours, 0.0005);
            }

            var curve = study.Curve!;
            Assert.Equal(
                r[(table, "curve")], [curve.Maximum, curve.Rate, curve.MaximumSe!.Value, curve.RateSe!.Value],
                (theirs, ours) => Math.Abs(ours / theirs - 1) < 1e-5);
            Assert.Equal(
                r[(table, "limits")], study.ByAge.SelectMany(age => new[] { age.Lower, age.Upper }),
                (theirs, ours) => Math.Abs(ours - theirs) < 1e-9);
        }
    }

    private static Dictionary<(int Table, string Model), double[]> RunR(string searchTolerance, PregnancyStudy[] studies)
    {
        using var folder = new TempFolder();
        var rows = studies.SelectMany((study, table) =>
            study.Counts.Select(count => $"{table},{count.Year},{count.Age},{count.Sampled},{count.Pregnant}\n"));
        string tables = folder.Write("tables.csv", "table,year,age,sampled,pregnant\n" + string.Concat(rows));
        string script = Path.Combine(Workspace.Root, "tests", "Rookery.Tests", "Pregnancy", "pregnancy.R");

        var start = new ProcessStartInfo(Workspace.Rscript("mgcv"), [script, tables, searchTolerance]);
        start.RedirectStandardOutput = true;
        using var r = Process.Start(start)!;
        string output = r.StandardOutput.ReadToEnd();
        r.WaitForExit();
        Assert.Equal(0, r.ExitCode);
        return output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(';')).ToDictionary(
            cells => (int.Parse(cells[0], CultureInfo.InvariantCulture), cells[1]),
            cells => Array.ConvertAll(cells[2..], cell => double.Parse(cell, CultureInfo.InvariantCulture)));
    }
}
