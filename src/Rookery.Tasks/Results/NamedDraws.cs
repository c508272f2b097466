using Rookery.Files;
using Rookery.Population;

namespace Rookery;

/// <summary>
/// The equally weighted draws of a posterior, by name. The names are those of the columns of <c>states.parquet</c>. Values
/// at the same position belong to the same draw. Each call returns a new array.
/// </summary>
public sealed class NamedDraws
{
    private readonly Posterior posterior;
    private readonly Dictionary<string, int> parameters, states;

    /// <summary>Names the draws of a fit.</summary>
    public NamedDraws(Posterior posterior)
    {
        ArgumentNullException.ThrowIfNull(posterior);
        this.posterior = posterior;
        Parameters = [.. new ParameterList(posterior.Analysis).Estimated.Select(parameter => parameter.ToString())];
        States = Invariant.Run(() => posterior.Draws.Layout.Names());
        (parameters, states) = (Positions(Parameters), Positions(States));
    }

    /// <summary>The number of draws.</summary>
    public int Count => posterior.Draws.Count;

    /// <summary>The names of the estimated parameters, such as <c>adult_survival</c> or <c>capacity[Gulf]</c>.</summary>
    public IReadOnlyList<string> Parameters { get; }

    /// <summary>The names of the states, such as <c>pups[Gulf,2007]</c>. A state is 0 before its region starts.</summary>
    public IReadOnlyList<string> States { get; }

    /// <summary>The draws of a parameter or a state.</summary>
    /// <exception cref="KeyNotFoundException">No parameter or state has that name.</exception>
    public double[] this[string name] =>
        parameters.TryGetValue(name, out int column) ? [.. posterior.Draws.Parameters[column]]
        : states.TryGetValue(name, out column) ? Array.ConvertAll(posterior.Draws.States[column], value => (double)value)
        : throw new KeyNotFoundException(
            $"The fit has no draws of {Names.Quote(name)}. {Phrases.Choose(name, [.. Parameters, .. States])}");

    /// <summary>The replicate that each draw came from. Draws of different replicates are independent.</summary>
    public int[] Replicates() => [.. posterior.Draws.Replicate];

    /// <summary>The draws behind a row of <see cref="Posterior.Estimates"/>.</summary>
    /// <param name="quantity">Such as <c>pups</c> or <c>population</c>.</param>
    /// <param name="region">
    /// A region, or <see cref="Estimate.Total"/> for the sum of a number of animals over all regions.
    /// </param>
    /// <param name="year">The year of the breeding season.</param>
    /// <exception cref="KeyNotFoundException">The estimates have no such row.</exception>
    public double[] Of(string quantity, string region, int year)
    {
        if (!posterior.Estimates.Any(row => row.Year == year && row.Quantity == quantity && row.Region == region))
            throw new KeyNotFoundException($"The fit has no estimate of {quantity} for {region} in {year}.");
        var sums = new double[Count];
        foreach (string place in region == Estimate.Total ? posterior.Analysis.Regions : [region])
        {
            double[] values = this[FormattableString.Invariant($"{quantity}[{place},{year}]")];
            for (int draw = 0; draw < sums.Length; draw++) sums[draw] += values[draw];
        }
        return sums;
    }

    private static Dictionary<string, int> Positions(IReadOnlyList<string> names) =>
        names.Index().ToDictionary(each => each.Item, each => each.Index);
}
