using System.Globalization;
using Rookery.Assessment;
using Rookery.Files;
using Rookery.Population;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Inference;

/// <summary>Two posteriors of which a sampler can miss a part on every seed. Their answers are known by other means.</summary>
[Trait("Category", "Slow")]
public class KnownMissTests
{
    /// <summary>A part of this posterior has a high fecundity with one very bad year. The answers are by brute force.</summary>
    [Fact]
    public void One_barren_year_gives_the_answers_of_brute_force()
    {
        string folder = Workspace.Shared("reference/small/barren-year");
        var fit = Fitter.Fit(AnalysisFile.Load(Path.Combine(folder, "analysis.toml")));
        Assert.True(fit.Converged, string.Join(' ', fit.Warnings));

        foreach (string[] row in File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1).Select(line => line.Split(',')))
        {
            double Number(int column) => double.Parse(row[column], CultureInfo.InvariantCulture);
            if (row[0] == "log_evidence")
            {
                Assert.Equal(Number(3), fit.LogEvidence, Errors * double.Hypot(Number(7), fit.LogEvidenceMcse));
                continue;
            }
            var found = row[2] == ""
                ? fit.Parameters.Single(own => own.Name == row[0]).Value
                : fit.Estimates.Single(own => own.Quantity == row[0] && own.Region == row[1] && $"{own.Year}" == row[2]).Value;

            // The reference's limits have no stated errors. They are taken to be to its mean's as the fit's are.
            double errors = Errors * double.Hypot(1, Number(7) / found.Mcse);
            Assert.Equal(Number(3), found.Mean, errors * found.Mcse);
            Assert.Equal(Number(5), found.Lower, errors * found.LowerMcse);
            Assert.Equal(Number(6), found.Upper, errors * found.UpperMcse);
        }
    }

    /// <summary>Fits with the shape fixed put about 2.2% there. A sampler that misses the neck finds half of that.</summary>
    [Fact]
    public void The_thin_neck_below_a_density_shape_of_1_gets_its_share()
    {
        var fit = Fitter.Fit(AnalysisFile.Load(
            Path.Combine(Workspace.Root, "examples", "uk-grey", "uk-2005-eddf.toml"),
            new() { Pups = Workspace.Shared("field/uk-grey/pups-long.csv") }));
        Assert.True(fit.Converged, string.Join(' ', fit.Warnings));

        double[] shapes = fit.Draws.Values(new ParameterList(fit.Analysis).Source(ParameterNames.DensityShape, 0));
        Assert.InRange(shapes.Average(shape => shape < 1 ? 1.0 : 0), 0.017, 0.029);
    }
}
