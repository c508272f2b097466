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
        LastDataYear = LastSurveyOf(Areas[^1]);
        if (Fits.Any(fit => fit.Analysis.Biology.CountPups != Analysis.Biology.CountPups))
        {
            throw new InputException(ErrorCode.FitsDiffer, null, null,
                "Some of these models count pups in the population and some do not.",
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

    /// <summary>The last year with a survey or an independent total. Later years are a forecast.</summary>
    public int LastDataYear { get; }

    public bool StartsFromForecast => LastYear > LastDataYear;

    /// <summary>What the comparison that made this average warned of, such as weights that are in doubt.</summary>
    public IReadOnlyList<Warning> AverageWarnings { get; init; } = [];

    /// <summary>Each region, then the total.</summary>
    public IReadOnlyList<Area> Areas { get; }

    /// <summary>The regions, and their total if there are several.</summary>
    public IReadOnlyList<Area> Distinct => Areas.Count == 2 ? [Areas[0]] : Areas;

    public string Name => Models.Count == 1 ? Analysis.Name : $"Average of {Models.Count} models";

    public bool Simulated => Fits.Any(fit => fit.Analysis.Simulated);

    public bool Approximate => Fits.Any(fit => fit.Method == FitMethod.Kalman);

    public bool Converged => Fits.All(fit => fit.Converged);

    /// <summary>What all advice from these fits must say. Each warning keeps its severity, whatever its model's weight.</summary>
    public IEnumerable<Warning> Warnings =>
    [
        .. FitWarnings,
        .. AverageWarnings.Where(warning => !FitWarnings.Any(own => own.Code == warning.Code)),
        .. StartsFromForecast ? [ForecastWarning] : Array.Empty<Warning>(),
    ];

    private Warning ForecastWarning => Warning.Check(
        "advice-from-forecast", $"{LastYear}",
        $"The advice takes this year as the present, but its population is a forecast: the last survey was in {LastDataYear}.",
        $"Check that the removals and conditions since then are in the analysis, or fit with data.last_year = {LastDataYear}.");

    private IEnumerable<Warning> FitWarnings =>
        from fit in Fits
        from warning in fit.WarningDetails.Union(fit.Analysis.Warnings)
        group fit.Analysis.Name by warning into same
        select same.Count() == Models.Count ? same.Key : same.Key.Within(Prose.List(same));

    private IEnumerable<Posterior> Fits => Models.Select(model => model.Posterior);

    /// <summary>An area as a sentence names it.</summary>
    public static string NameOf(Area area) => area.Name == Estimate.Total ? "the whole population" : area.Name;

    /// <summary>The number that one of the models gives a region.</summary>
    public int RegionIn(Analysis model, int region) => model.Regions.TakeWhile(name => name != Analysis.Regions[region]).Count();

    /// <summary>The weighted mean of a number that each model gives for its own number of a region.</summary>
    public double Mean(int region, Func<Posterior, int, double> value) =>
        Models.Sum(model => model.Weight * value(model.Posterior, RegionIn(model.Posterior.Analysis, region)));

    /// <summary>The last year in which every model has a survey or an independent total that takes in some of an area.</summary>
    public int LastSurveyOf(Area area) =>
        Fits.Min(fit => area.Regions.Max(region => fit.Analysis.LastDataYear(RegionIn(fit.Analysis, region))));
}
