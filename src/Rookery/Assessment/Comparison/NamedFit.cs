using Rookery.Population;

namespace Rookery.Assessment.Comparison;

/// <summary>A fit, under a name that no other in its comparison has.</summary>
internal sealed record NamedFit(string Name, Posterior Posterior)
{
    public Analysis Analysis => Posterior.Analysis;

    /// <summary>The draws of a row of the estimates.</summary>
    public double[] DrawsOf(string quantity, string region, int year)
    {
        var regions = Enumerable.Range(0, Analysis.Regions.Count)
            .Where(index => region == Estimate.Total || Analysis.Regions[index] == region);
        return Posterior.Draws.Sum(
            Enum.GetValues<Quantity>().Single(kind => StateLayout.NameOf(kind) == quantity), regions, year);
    }

    public double[] TotalDraws(int year) => DrawsOf(StateLayout.NameOf(Quantity.Population), Estimate.Total, year);

    /// <summary>The total population in one of the fit's years.</summary>
    public Summary TotalIn(int year) => TotalIn(Posterior.Estimates, year);

    public static Summary TotalIn(IEnumerable<Estimate> estimates, int year) =>
        estimates.Single(row => row is { Quantity: "population", Region: Estimate.Total } && row.Year == year).Value;
}
