using System.Globalization;
using Rookery.Assessment;
using Rookery.Files;
using Rookery.Numerics;

namespace Rookery.Cli.Tests.Checks;

/// <summary>Reweighting and derivatives against true refits, and the smoothing of weights against R's <c>loo</c>.</summary>
public sealed class AgainstRefitTests
{
    /// <summary>In Monte Carlo errors. Each test makes some fifty comparisons.</summary>
    private const double Allowed = 4;

    private static readonly Lazy<Posterior> Revised = new(() => Fitter.Fit(
        AnalysisFile.Load(
            Path.Combine(Workspace.Root, "examples", "uk-grey", "uk-2012-revised.toml"),
            new() { Pups = Workspace.Shared("field/uk-grey/pups-long.csv") }),
        new() { Ess = 5000, Seed = 1 }));

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(0, 0.15)]
    [Trait("Category", "Slow")]
    public void On_the_revised_UK_analysis_reweighting_and_derivatives_match_refits(double meanStep, double sdStep)
    {
        var posterior = Revised.Value;
        Assert.True(posterior.Converged, string.Join(' ', posterior.Warnings));
        var influence = new PriorSensitivity(posterior).Influences.Single(row => row.Parameter.Name == "fecundity");
        var prior = influence.Parameter.Prior;
        Summary Refitted(int sign)
        {
            var moved = PriorMoments.Moved(prior, sign * meanStep * prior.Sd, sign * sdStep * prior.Sd);
            var other = AnalysisInputs.WithPriors(posterior.Analysis, $"priors.fecundity={moved}");
            var refit = Fitter.Fit(other, new() { Seed = 10 + sign });
            var reweighted = AlternativePrior.Of(posterior, other, _ => throw new InvalidOperationException("It refitted."));
            Assert.All(
                AlternativePrior.Compared(refit).Select(row => row.Value).Concat(refit.Parameters.Select(row => row.Value))
                    .Zip(reweighted.Estimates.Select(row => row.Value).Concat(reweighted.Parameters.Select(row => row.Value))),
                pair =>
                    Assert.Equal(pair.First.Mean, pair.Second.Mean, Allowed * double.Hypot(pair.First.Mcse, pair.Second.Mcse)));
            return refit.LastTotal;
        }

        var (up, down) = (Refitted(1), Refitted(-1));
        var predicted = meanStep > 0 ? influence.ByMean * (2 * meanStep * prior.Sd) : influence.BySd * (2 * sdStep * prior.Sd);
        double tolerance = Allowed * double.Hypot(predicted.Mcse, double.Hypot(up.Mcse, down.Mcse));
        TestContext.Current.TestOutputHelper.WriteLine(
            $"Predicted {predicted.Value}, refitted {up.Mean - down.Mean}, within {tolerance}.");
        Assert.Equal(up.Mean - down.Mean, predicted.Value, tolerance);
        Assert.True(Math.Abs(predicted.Value) > tolerance, "A derivative of zero would pass too.");
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(2.5)]
    public void Smoothed_weights_and_Pareto_k_are_those_of_loo(double sd)
    {
        string rscript = Workspace.Rscript("loo");
        using var temp = new TempFolder();
        var random = new RandomStream(new(3));
        double[] logRatios = [.. Enumerable.Range(0, 3000).Select(_ => sd * random.Normal())];
        string ratios = temp.Write("ratios.txt", string.Join('\n', logRatios.Select(ratio => ResultTable.Cell(ratio))) + "\n");
        const string Script = "p <- loo::psis(scan(commandArgs(TRUE)), r_eff = 1); "
            + "cat(sprintf('%.15g', c(p$diagnostics$pareto_k, weights(p, log = FALSE))))";
        double[] expected = [.. Processes.Run([rscript, "-e", Script, ratios]).Succeeded().Output.Split(' ')
            .Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

        var weights = new ParetoWeights(logRatios);
        Assert.Equal(expected[0], weights.K, 1e-9);
        Assert.Equal(expected[1..], weights.Values, (one, other) => Math.Abs(one / other - 1) < 1e-9);
    }
}
