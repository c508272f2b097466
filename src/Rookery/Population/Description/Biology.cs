namespace Rookery.Population;

/// <summary>The rate that falls as a region fills.</summary>
internal enum DensityDependence { PupSurvival, Fecundity, None }

internal enum Movement
{
    None,

    /// <summary>The UK rule: recruits to the last class move by fitness, distance and site fidelity.</summary>
    Recruits,

    /// <summary>The Canadian rule: females that have just reached <see cref="Biology.MovementAge"/> move by fitness.</summary>
    Juveniles,
}

internal enum Breeding
{
    /// <summary>The UK rule: only the last class breeds.</summary>
    Adults,

    /// <summary>
    /// The Canadian rule: a logistic curve from <see cref="Biology.FirstBreedingAge"/>; the last class in full.
    /// </summary>
    Logistic,

    /// <summary>The shares in <see cref="Biology.Maturity"/>.</summary>
    Table,
}

/// <summary>A rate that a covariate or a yearly effect can act on.</summary>
internal enum VitalRate { PupSurvival, AdultSurvival, Fecundity }

/// <summary>Ages from <paramref name="First"/> to <paramref name="Last"/>, both included. A null end means "and older".</summary>
internal readonly record struct AgeRange(int First, int? Last);

/// <summary>The share of females that are mature in one year, by age class: index 0 is the pups, and is 0.</summary>
internal sealed record MaturitySchedule(int Year, IReadOnlyList<double> ByAge);

/// <summary>The options of the population model.</summary>
internal sealed record Biology
{
    /// <summary>Pups, then females by year of age; the last class holds all older ones. At least 3.</summary>
    public int AgeClasses { get; init; } = 7;

    public DensityDependence DensityDependence { get; init; }

    /// <summary>Keeps draws with R0 at or below 1, on which density then has no effect.</summary>
    public bool AllowDecline { get; init; }

    /// <summary>Needs density dependence, since females move towards the better density-dependent rate.</summary>
    public Movement Movement { get; init; }

    public int MovementAge { get; init; } = 3;

    /// <summary>Distances between regions, for <see cref="Movement.Recruits"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Distances { get; init; }

    public Breeding Breeding { get; init; }

    public int FirstBreedingAge { get; init; } = 4;

    /// <summary>By year. Years between two schedules are interpolated, and years outside take the nearest.</summary>
    public IReadOnlyList<MaturitySchedule> Maturity { get; init; } = [];

    /// <summary>Ages, from 1, that have a survival of their own in place of <c>adult_survival</c>.</summary>
    public IReadOnlyList<AgeRange> SurvivalAges { get; init; } = [];

    /// <summary>Whether <c>population</c> counts the year's pups.</summary>
    public bool CountPups { get; init; }

    /// <summary>Whether the deaths of <see cref="Analysis.PupMultipliers"/> fall before the survey.</summary>
    public bool MultiplierBeforeSurvey { get; init; }

    /// <summary>The rates with yearly random effects: pup survival, fecundity or both.</summary>
    public IReadOnlyList<VitalRate> YearEffects { get; init; } = [];

    /// <summary>Whether each region has its own good and bad years.</summary>
    public bool YearEffectsByRegion { get; init; }

    /// <summary>The share of pups killed that go unrecorded: deaths are <c>recorded / (1 - share)</c>.</summary>
    public double PupsStruckAndLost { get; init; }

    /// <summary>The same share for older animals.</summary>
    public double OlderStruckAndLost { get; init; }

    public int LastClass => AgeClasses - 1;

    /// <summary>The mature share of an age class in a year, by <see cref="Maturity"/>.</summary>
    public double TabledMaturity(int age, int year)
    {
        var before = Maturity.LastOrDefault(schedule => schedule.Year <= year) ?? Maturity[0];
        var after = Maturity.FirstOrDefault(schedule => schedule.Year >= year) ?? Maturity[^1];
        double along = after.Year == before.Year ? 0 : (double)(year - before.Year) / (after.Year - before.Year);
        return before.ByAge[age] + along * (after.ByAge[age] - before.ByAge[age]);
    }
}
