using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>What advice rests on: one fit, or an average of several. Regions are numbered as in the first.</summary>
internal sealed class FittedModels
{
    /// <param name="models">The heaviest first, with the same regions in any order, and weights that sum to 1.</param>
    public FittedModels(IReadOnlyList<(Posterior Posterior, double Weight)> models)
    {
        Models = models;
        LastYear = models.Max(model => model.Posterior.Analysis.LastYear);
        Areas = Area.All(Analysis);
        if (Fits.Any(fit => fit.Analysis.Biology.CountPups != Analysis.Biology.CountPups))
        {
            throw new InputException(null, null, "Some of these models count pups in the population and some do not.",
                "Fit them all with the same model.count_pups.");
        }
    }

    public FittedModels(Posterior posterior) : this([(posterior, 1)])
    {
    }

    public IReadOnlyList<(Posterior Posterior, double Weight)> Models { get; }

    /// <summary>That of the heaviest model, which gives the regions and the recorded removals.</summary>
    public Analysis Analysis => Models[0].Posterior.Analysis;

    /// <summary>The year from which advice starts. A model that ends earlier is run on to it.</summary>
    public int LastYear { get; }

    /// <summary>Each region, then the total.</summary>
    public IReadOnlyList<Area> Areas { get; }

    public string Name => Models.Count == 1 ? Analysis.Name : $"Average of {Models.Count} models";

    public bool Simulated => Fits.Any(fit => fit.Analysis.Simulated);

    public bool Approximate => Fits.Any(fit => fit.Method == FitMethod.Kalman);

    public bool Converged => Fits.All(fit => fit.Converged);

    public IEnumerable<Warning> Warnings =>
        from fit in Fits
        from warning in fit.WarningDetails.Union(fit.Analysis.Warnings)
        group fit.Analysis.Name by warning into same
        select same.Count() == Models.Count ? same.Key : same.Key.Within(Prose.List(same));

    private IEnumerable<Posterior> Fits => Models.Select(model => model.Posterior);

    /// <summary>The number that one of the models gives a region.</summary>
    public int RegionIn(Analysis model, int region) => model.Regions.TakeWhile(name => name != Analysis.Regions[region]).Count();

    /// <summary>The weighted mean of a number that each model gives for its own number of a region.</summary>
    public double Mean(int region, Func<Posterior, int, double> value) =>
        Models.Sum(model => model.Weight * value(model.Posterior, RegionIn(model.Posterior.Analysis, region)));

    /// <summary>The largest posterior mean of the population, over the years that every model holds.</summary>
    public (int Year, double Size) Largest(Area area) => (
        from model in Models
        from row in model.Posterior.Estimates
        where row.Region == area.Name && row.Quantity == StateLayout.NameOf(Quantity.Population)
        group model.Weight * row.Value.Mean by row.Year into year
        where year.Count() == Models.Count
        select (Year: year.Key, Size: year.Sum())).MaxBy(year => year.Size);
}
