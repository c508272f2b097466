using System.Globalization;

namespace Rookery.Files.Tests;

/// <summary>
/// Fits the published analyses at default settings and sets them against exact.csv: the average of four runs of an
/// independent scalar sampler with exact binomials. Its <c>spread</c> is the range of those runs' means, and its
/// <c>limit_spread</c> the larger range of their two limits.
/// </summary>
[Trait("Category", "Slow")]
public class ReferenceTests
{
    private static readonly ILookup<string, string[]> Rows = File
        .ReadLines(Path.Combine(Workspace.Root, "tests", "Rookery.Files.Tests", "Reference", "exact.csv"))
        .Skip(1).Select(line => line.Split(',')).ToLookup(row => row[0]);

    public static TheoryData<string> Analyses => [.. Rows.Select(rows => rows.Key)];

    [Theory, MemberData(nameof(Analyses))]
    public void A_default_fit_agrees_with_the_reference(string name)
    {
        string file =
            Directory.GetFiles(Path.Combine(Workspace.Root, "examples"), $"{name}.toml", SearchOption.AllDirectories).Single();
        string counts = name.StartsWith("uk", StringComparison.Ordinal) ? Workspace.Shared("field/uk-grey/pups-long.csv") : null;
        var fit = Fitter.Fit(AnalysisFile.Load(file, new() { Pups = counts }));

        Assert.True(fit.Converged, string.Join(' ', fit.Warnings));
        Assert.True(fit.MinEss >= 2000);
        Assert.Equal(Rows[name].Count(row => row[3] == "") - 2, fit.Parameters.Count);
        Assert.All(Rows[name], row => Check(fit, row));
    }

    private static void Check(Posterior fit, string[] row)
    {
        double Number(int column) => double.Parse(row[column], CultureInfo.InvariantCulture);
        var (quantity, region, spread) = (row[1], row[2], Number(8));
        if (quantity == "log_evidence") Assert.Equal(Number(4), fit.LogEvidence, 0.4 + spread);
        else if (quantity == "log_likelihood")
        {
            Assert.Equal(Number(4), fit.Draws.LogLikelihood.Average(), 0.2 * Number(5) + spread);
        }
        else if (row[3] == "")
        {
            Assert.Equal(
                Number(4), fit.Parameters.Single(one => one.Name == quantity && one.Region == region).Value.Mean,
                0.2 * Number(5) + spread);
        }
        else
        {
            var state =
                fit.Estimates.Single(one => one.Quantity == quantity && one.Region == region && one.Year == Number(3)).Value;
            Assert.Equal(Number(4), state.Mean, 0.2 * Number(5) + spread);
            Assert.Equal(Number(6), state.Lower, 0.5 * Number(5) + Number(9));
            Assert.Equal(Number(7), state.Upper, 0.5 * Number(5) + Number(9));
        }
    }
}
