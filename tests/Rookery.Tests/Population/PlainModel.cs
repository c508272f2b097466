using MathNet.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Dynamics;

/// <summary>
/// The manual's equations in plain arithmetic, with every count at its mean. It shares no formula with the model's code.
/// </summary>
internal sealed class PlainModel
{
    private readonly Analysis analysis;
    private readonly Biology biology;
    private readonly Func<string, int, double> parameter;
    private readonly Func<int, double> yearEffect;
    private readonly Dictionary<(Quantity, int Region, int Year), double> results = [];

    /// <param name="analysis">The model's options and inputs.</param>
    /// <param name="parameter">By name and region.</param>
    /// <param name="yearEffect">By year, in SDs: the same for every rate and region.</param>
    public PlainModel(Analysis analysis, Func<string, int, double> parameter, Func<int, double> yearEffect)
    {
        (this.analysis, biology, this.parameter, this.yearEffect) = (analysis, analysis.Biology, parameter, yearEffect);
        for (int year = analysis.FirstYear; year <= analysis.LastYear; year++)
        {
            foreach (int region in Ages.Keys) Remove(region, year - 1);
            var recruits = Ages.Keys.ToDictionary(region => region, region => SurviveAndAge(region, year - 1));
            if (biology.Movement != Population.Movement.None) Move(recruits, year);
            foreach (var (region, ages) in Ages)
            {
                double fecundity = Fecundity(region, year);
                Record(region, year, fecundity * Mature(region, year, ages), fecundity);
            }
            for (int region = 0; region < analysis.Regions.Count; region++)
            {
                if (analysis.StartYear(region) == year) Start(region, year);
            }
        }
    }

    /// <summary>For each region that has started: its living pups, and then its females by age.</summary>
    public Dictionary<int, double[]> Ages { get; } = [];

    private int Last => biology.AgeClasses - 1;

    public double this[Quantity quantity, int region, int year] => results.GetValueOrDefault((quantity, region, year));

    public static double Maturity(Biology biology, Func<string, double> parameter, int age, int year)
    {
        age = Math.Min(age, biology.LastClass);
        if (biology.Breeding == Breeding.Table)
        {
            var (first, last) = (biology.Maturity[0], biology.Maturity[^1]);
            double along = Math.Clamp((year - first.Year) / Math.Max(last.Year - first.Year, 1.0), 0, 1);
            return (1 - along) * first.ByAge[age] + along * last.ByAge[age];
        }
        if (age == biology.LastClass) return 1;
        return biology.Breeding == Breeding.Logistic && age >= biology.FirstBreedingAge
            ? SpecialFunctions.Logistic(parameter(MaturationRate) * (age - parameter(MaturationAge)))
            : 0;
    }

    private void Start(int region, int year)
    {
        double counted = analysis.StartingSurvey(region) is null ? 1
            : (biology.MultiplierBeforeSurvey ? Multiplier(region, year) : 1)
                * (year >= analysis.SurveyModel.ScaleFromYear ? parameter(SurveyScale, region) : 1);
        double born = Math.Round(parameter(FirstPups, region) / counted);
        double[] ages = Ages[region] = new double[Last + 1];
        ages[1] = born * 0.5 * parameter(PupSurvival, region) * Density(DensityDependence.PupSurvival, region, born);
        for (int age = 2; age < Last; age++) ages[age] = ages[age - 1] * TypicalSurvival(region, age - 1);

        // From below, this reaches the fewest mothers that bear the pups in a year with no yearly effect.
        double average = InYear(VitalRate.Fecundity, parameter(ParameterNames.Fecundity, region), region, year, effect: 0);
        double mothers = 0, maturity = Maturity(region, Last, year);
        for (int round = 0; round < 1000; round++)
            mothers = born / (average * maturity * Density(DensityDependence.Fecundity, region, mothers));

        double fecundity = BestFecundity(region, year) * Density(DensityDependence.Fecundity, region, mothers);
        ages[Last] = (born / fecundity - Mature(region, year, ages)) / maturity;
        Record(region, year, born, fecundity);
    }

    private void Remove(int region, int year)
    {
        double[] ages = Ages[region];
        foreach (var removal in analysis.Removals.Where(removal => removal.Region == region && removal.Year == year))
        {
            double deaths = removal.Ages.First == 0
                ? removal.Animals / (1 - biology.PupsStruckAndLost)
                : removal.Animals / (1 - biology.OlderStruckAndLost) / (removal.BothSexes ? parameter(SexRatio, region) : 1);
            var taken = ages.AsSpan(removal.Ages.First..((removal.Ages.Last ?? Last) + 1));
            double left = Math.Max(1 - Math.Round(deaths) / taken.ToArray().Sum(), 0);
            foreach (ref double count in taken) count *= left;
        }
    }

    /// <summary>Returns the recruits to the last class.</summary>
    private double SurviveAndAge(int region, int year)
    {
        double[] ages = Ages[region];
        double Survivors(int age) => ages[age] * InYear(VitalRate.AdultSurvival, TypicalSurvival(region, age), region, year, 0);
        double recruits = Survivors(Last - 1);
        ages[Last] = Survivors(Last) + recruits;
        for (int age = Last - 1; age > 1; age--) ages[age] = Survivors(age - 1);
        ages[1] = ages[0] * 0.5 * YearlingSurvival(region, year);
        if (!biology.MultiplierBeforeSurvey) ages[1] *= Multiplier(region, year);
        return recruits;
    }

    private void Move(Dictionary<int, double> recruits, int year)
    {
        bool byDistance = biology.Movement == Population.Movement.Recruits;
        int age = byDistance ? Last : biology.MovementAge;
        var movers = byDistance ? recruits : Ages.ToDictionary(herd => herd.Key, herd => herd.Value[age]);
        bool onFecundity = biology.DensityDependence == DensityDependence.Fecundity;
        var fitness = Ages.Keys.ToDictionary(
            region => region, region => onFecundity ? Fecundity(region, year) : YearlingSurvival(region, year - 1));
        foreach (var (from, count) in movers)
        {
            double Weight(int to) => (to == from, byDistance) switch
            {
                (true, true) => parameter(MovementFidelity, from),
                (true, false) => 1,
                (false, true) => parameter(MovementDensity, from) * Math.Max(fitness[to] - fitness[from], 0)
                    * Math.Exp(-parameter(MovementDistance, from) * biology.Distances[from][to]),
                (false, false) => parameter(ParameterNames.Movement, from) * Math.Max(fitness[to] - fitness[from], 0),
            };
            Ages[from][age] -= count;
            foreach (int to in Ages.Keys) Ages[to][age] += count * Weight(to) / Ages.Keys.Sum(Weight);
        }
    }

    private void Record(int region, int year, double born, double fecundity)
    {
        double[] ages = Ages[region];
        ages[0] = born * (biology.MultiplierBeforeSurvey ? Multiplier(region, year) : 1);
        results[(Quantity.Pups, region, year)] = born;
        results[(Quantity.SurveyedPups, region, year)] = ages[0];
        results[(Quantity.Fecundity, region, year)] = fecundity;
        results[(Quantity.PupSurvival, region, year)] = YearlingSurvival(region, year) * Multiplier(region, year);
        results[(Quantity.Population, region, year)] =
            parameter(SexRatio, region) * ages[1..].Sum() + (biology.CountPups ? born : 0);
    }

    private double Maturity(int region, int age, int year) => Maturity(biology, name => parameter(name, region), age, year);

    private double Mature(int region, int year, double[] ages) =>
        Enumerable.Range(1, Last).Sum(age => ages[age] * Maturity(region, age, year));

    private double Multiplier(int region, int year) => Find(analysis.PupMultipliers, region, year) ?? 1;

    private double TypicalSurvival(int region, int age) => parameter(
        biology.SurvivalAges.Where(ages => ages.First <= age && age <= (ages.Last ?? Last)).Select(SurvivalAt)
            .SingleOrDefault(AdultSurvival),
        region);

    private double YearlingSurvival(int region, int year) =>
        InYear(VitalRate.PupSurvival, parameter(PupSurvival, region), region, year, yearEffect(year))
        * Density(DensityDependence.PupSurvival, region, this[Quantity.Pups, region, year]);

    private double BestFecundity(int region, int year) =>
        InYear(VitalRate.Fecundity, parameter(ParameterNames.Fecundity, region), region, year, yearEffect(year));

    private double Fecundity(int region, int year) =>
        BestFecundity(region, year) * Density(DensityDependence.Fecundity, region, Ages[region][Last]);

    private double InYear(VitalRate rate, double typical, int region, int year, double effect) => SpecialFunctions.Logistic(
        SpecialFunctions.Logit(typical)
        + analysis.Covariates.Where(covariate => covariate.Rate == rate)
            .Sum(covariate => parameter(EffectOf(covariate), region) * Find(covariate.Values, region, year) ?? 0)
        + (biology.YearEffects.Contains(rate) ? parameter(YearSd(rate), region) * effect : 0));

    private double Density(DensityDependence rate, int region, double animals)
    {
        if (biology.DensityDependence != rate) return 1;
        const int Latest = 9999;
        double fecundity = parameter(ParameterNames.Fecundity, region), alive = 0.5 * parameter(PupSurvival, region), r0 = 0;
        for (int age = 1; age < Last; age++)
        {
            r0 += alive * fecundity * Maturity(region, age, Latest);
            alive *= TypicalSurvival(region, age);
        }
        r0 += alive * fecundity * Maturity(region, Last, Latest) / (1 - TypicalSurvival(region, Last));
        double shape = parameter(DensityShape, region);
        double beta = Math.Pow(Math.Max(r0 - 1, 0), 1 / shape) / parameter(Capacity, region)
            * (rate == DensityDependence.Fecundity ? fecundity * Maturity(region, Last, Latest) / r0 : 1);
        return 1 / (1 + Math.Pow(beta * animals, shape));
    }

    private static double? Find(IEnumerable<YearlyValue> values, int region, int year) =>
        values.FirstOrDefault(value => value.Region == region && value.Year == year)?.Value;
}
