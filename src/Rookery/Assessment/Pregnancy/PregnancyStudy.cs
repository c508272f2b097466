using Rookery.Population;

namespace Rookery.Assessment.Pregnancy;

/// <summary>All that is computed from a table of pregnancies, as in Thomas, Hammill and Bowen (2007).</summary>
internal sealed class PregnancyStudy
{
    private const int PeriodYears = 20;
    private readonly List<Warning> warnings = [];

    /// <param name="samples">With at least one female. Those of one year and age are added up, and empty ones dropped.</param>
    /// <param name="ages">How their ages were counted.</param>
    /// <param name="periods">The spans over which rates are pooled; if none, blocks of twenty years.</param>
    public PregnancyStudy(IEnumerable<PregnancyCount> samples, AgesAt ages, IReadOnlyList<Period> periods)
    {
        Ages = ages;
        Counts =
        [
            .. samples.Where(sample => sample.Sampled > 0).GroupBy(sample => (sample.Year, sample.Age)).OrderBy(cell => cell.Key)
                .Select(cell =>
                    cell.First() with { Sampled = cell.Sum(row => row.Sampled), Pregnant = cell.Sum(row => row.Pregnant) }),
        ];
        ByAge = PregnancyRate.ByAge(Counts, FirstYear, LastYear);
        ByPeriod = [.. (periods.Count > 0 ? periods.Distinct() : Blocks()).SelectMany(RatesOf)];
        Gams = PregnancyGams.Fit(Counts);
        Curve = MaturationCurve.Fit(ByAge, MaturationCurve.CentreOf(ages));
        Priors = PregnancyPriors.Of(Curve, ByAge, ages);
        warnings.AddRange([.. GamWarnings(), .. CurveWarnings(), .. PriorWarnings()]);
    }

    public AgesAt Ages { get; }

    /// <summary>One for each year and age that has females, by year and then age.</summary>
    public IReadOnlyList<PregnancyCount> Counts { get; }

    public int FirstYear => Counts[0].Year;

    public int LastYear => Counts[^1].Year;

    /// <summary>The rates over all years.</summary>
    public IReadOnlyList<PregnancyRate> ByAge { get; }

    public IReadOnlyList<PregnancyRate> ByPeriod { get; }

    public IReadOnlyList<PregnancyGam> Gams { get; }

    /// <summary>The model with the smallest UBRE, and of equal ones the first; null if none could be fitted.</summary>
    public PregnancyGam? Preferred => Gams.Where(gam => gam.Fit is not null).MinBy(gam => Math.Round(gam.Fit!.Ubre, 6));

    /// <summary>The better of the models that add a smooth of year to age, which is the one to judge a trend by.</summary>
    public PregnancyGam? WithAgeAndYear => Gams
        .Where(gam => gam.Fit is not null && gam.Name.EndsWith("+s(year)", StringComparison.Ordinal)).MinBy(gam => gam.Fit!.Ubre);

    public MaturationCurve? Curve { get; }

    public PregnancyPriors Priors { get; }

    /// <summary>What could not be computed, and what to doubt.</summary>
    public IReadOnlyList<Warning> Warnings => warnings;

    private IEnumerable<Period> Blocks() =>
        Counts.Select(count => count.Year / PeriodYears * PeriodYears).Distinct()
            .Select(start => new Period(Math.Max(start, FirstYear), Math.Min(start + PeriodYears - 1, LastYear)));

    private IReadOnlyList<PregnancyRate> RatesOf(Period period)
    {
        var rates = PregnancyRate.ByAge(Counts, period.From, period.To);
        if (rates.Count == 0)
        {
            warnings.Add(Warning.Check("empty-period", "",
                $"No females were sampled in {period.From}-{period.To}, so that period has no rates.",
                    "Choose other --periods."));
        }
        return rates;
    }

    private IEnumerable<Warning> GamWarnings()
    {
        foreach (var reason in Gams.Where(gam => gam.Fit is null).GroupBy(gam => gam.Note))
        {
            yield return Warning.Check("gam-not-fitted", "",
                $"Not fitted: {string.Join(", ", reason.Select(gam => gam.Name))}. {reason.Key}",
                "Use the other models, or add samples of more ages and years.");
        }
        if (WithAgeAndYear is { Fit.YearPValue: < 0.05 } withAge)
        {
            yield return Warning.Caution("pregnancy-trend", "",
                $"Pregnancy rates change over the years (p below 0.05 in {withAge.Name}), but the curve and the priors "
                    + "pool all years.",
                "Consider fewer years, or fit the samples within the population model.");
        }
    }

    private IEnumerable<Warning> CurveWarnings()
    {
        var otherAges = Ages == AgesAt.Birth ? AgesAt.Sampling : AgesAt.Birth;
        var other = MaturationCurve.Fit(ByAge, MaturationCurve.CentreOf(otherAges));
        string? fault = Curve switch
        {
            null when ByAge.Count < 2 => "No maturation curve: it needs 2 or more ages.",
            null => $"No maturation curve: the rates do not rise gradually through age {MaturationCurve.CentreOf(Ages)}, "
                + "so they do not settle its steepness.",
            { MaximumSe: null } => "The maturation curve has no standard errors: they need 3 or more ages.",
            { Maximum: > 1 } => "The maturation curve's maximum is above 1, so the curve does not describe these rates.",
            _ => null,
        };
        if (fault is not null)
        {
            yield return Warning.Caution("poor-maturation-curve", "", fault,
                "Add samples of young and old females, or fit the samples within the population model.");
        }
        if (other is { MaximumSe: not null, Maximum: <= 1 } && Curve?.SumOfSquares > 4 * other.SumOfSquares)
        {
            yield return Warning.Check("ages-in-doubt", "",
                $"The curve fits much better if ages are at {(otherAges == AgesAt.Birth ? "birth" : "sampling")} "
                    + $"(centre {other.Centre}).",
                "Check how the table counts them, and set --ages.");
        }
    }

    private IEnumerable<Warning> PriorWarnings()
    {
        const string Elsewhere = "Take this prior from another study.";
        int mature = PregnancyPriors.MatureAge(Ages);
        if (Priors.MaturationRate is null)
        {
            yield return Warning.Check("no-pregnancy-prior", "",
                "No prior for maturation_rate: it needs a curve whose rate has a standard error smaller than itself.", Elsewhere);
        }
        if (Priors.Fecundity is not { } prior)
        {
            yield return Warning.Check("no-pregnancy-prior", "",
                $"No prior for fecundity: it needs a usable curve, or females aged {mature} or more.", Elsewhere);
        }
        else if (Priors.FromMatureFemales)
        {
            yield return Warning.Check("fecundity-from-old-females", "",
                $"The curve gives no prior for fecundity, so it is from the share pregnant at ages {mature} and over.",
                "Check that females of those ages are all mature.");
        }
        else if (prior.A + prior.B > 2.0 * ByAge.Sum(age => age.Sampled))
        {
            yield return Warning.Caution("narrow-fecundity-prior", "",
                $"The prior for fecundity is as narrow as {prior.A + prior.B:N0} females would make it, but only "
                    + $"{ByAge.Sum(age => age.Sampled):N0} were examined: the few ages lie close to the curve by chance.",
                "Widen it.");
        }
    }
}
