namespace Rookery.Assessment.Comparison;

/// <summary>How the fits of a comparison were made into one set of estimates.</summary>
internal enum Combination { None, Average, Sum }

/// <summary>One set of estimates from several fits.</summary>
/// <param name="Estimates">As in a fit.</param>
/// <param name="LastYear">The last year that all the fits cover.</param>
/// <param name="LastTotalDraws">The distribution of the total population in that year.</param>
internal sealed record CombinedEstimates(IReadOnlyList<Estimate> Estimates, int LastYear, MixedDraws LastTotalDraws)
{
    private const int Bins = 60;

    public Summary LastTotal => NamedFit.TotalIn(Estimates, LastYear);

    public IReadOnlyList<double> Modes { get; } = LastTotalDraws.Modes();

    public IReadOnlyList<(double From, double To, double Probability)> Histogram { get; } = LastTotalDraws.Histogram(Bins);
}

/// <summary>Fits side by side: weighted and averaged if they explain the same data, added up if their regions differ.</summary>
internal sealed class FitComparison
{
    /// <summary>A weight less sure than this would change in its first figure from seed to seed.</summary>
    private const double NoisyWeight = 0.05;

    private readonly IReadOnlyList<NamedFit> fits;
    private readonly List<Warning> warnings = [];

    /// <param name="fits">One or more.</param>
    /// <param name="weighting">What an average is weighted by.</param>
    /// <param name="sum">Adds the fits up even if their regions share names, and refuses fits that cannot be added.</param>
    /// <param name="stage">Is told how far the average or the sum has come.</param>
    public FitComparison(
        IReadOnlyList<NamedFit> fits, Weighting weighting = Weighting.Evidence, bool sum = false, StageProgress stage = default)
    {
        (this.fits, Weighting) = (fits, weighting);
        Scores = [.. fits.Select(ModelScore.Of)];
        if (sum || RegionalSum.AreSeparate(fits))
        {
            NoWeights = "The fits cover separate regions, so they hold different observations and get no weights.";
            AddUp(asked: sum, stage);
        }
        else if (Obstacle() is { } obstacle)
        {
            NoWeights = $"{obstacle} The fits are set side by side, with no weights and no average.";
            warnings.Add(Warning.Check("no-weights", "", NoWeights, "To weigh models, fit each to the same data and regions."));
        }
        else
        {
            Scores = [.. Weighed(Scores).OrderByDescending(score => score.WeightBy(weighting)?.Value)];
            warnings.AddRange(WeightDoubts());
            Average(stage);
        }
        warnings.AddRange(InheritedDoubts());
    }

    public Weighting Weighting { get; }

    /// <summary>From the heaviest down; without weights, in the order in which the fits were given.</summary>
    public IReadOnlyList<ModelScore> Scores { get; }

    /// <summary>Why the fits have no weights; null where they have.</summary>
    public string? NoWeights { get; }

    public Combination Combination { get; private set; }

    /// <summary>Null where the fits could be neither averaged nor added up.</summary>
    public CombinedEstimates? Combined { get; private set; }

    public IReadOnlyList<Warning> Warnings => warnings;

    public bool Simulated => fits.Any(fit => fit.Analysis.Simulated);

    public bool Approximate => fits.Any(fit => fit.Posterior.Method == FitMethod.Kalman);

    /// <summary>The last year that every fit covers, if they share one.</summary>
    public int? CommonYear =>
        fits.Min(fit => fit.Analysis.LastYear) is int year && year >= fits.Max(fit => fit.Analysis.FirstYear) ? year : null;

    /// <summary>Adds a doubt that the caller has about these fits.</summary>
    public void Warn(Warning warning) => warnings.Add(warning);

    private static Warning NotCombined(string reason) =>
        Warning.Check("not-combined", "", reason, "Fit them again with settings that agree.");

    private static string Names(IEnumerable<NamedFit> some) => string.Join(", ", some.Select(fit => fit.Name));

    private static IEnumerable<ModelScore> Weighed(IReadOnlyList<ModelScore> scores)
    {
        var posteriors = scores.Select(score => score.Fit.Posterior);
        var byEvidence = ModelWeight.From([.. posteriors.Select(fit => (fit.LogEvidence, fit.LogEvidenceMcse))]);
        var byAicc = ModelWeight.From([.. scores.Select(score => (-(score.Aicc ?? double.NaN) / 2, score.LogLikelihood.Mcse))]);
        return scores.Select((score, index) => score with { Probability = byEvidence?[index], AiccWeight = byAicc?[index] });
    }

    private string? Obstacle()
    {
        if (fits.Select(fit => Observations.Difference(fits[0], fit)).OfType<string>().FirstOrDefault() is { } difference)
            return $"The likelihoods hold different observations, and so cannot be compared: {difference}";
        var other = fits.FirstOrDefault(fit => !fit.Analysis.Regions.ToHashSet().SetEquals(fits[0].Analysis.Regions));
        return other is null ? null : $"{fits[0].Name} and {other.Name} do not model the same regions.";
    }

    private void AddUp(bool asked, StageProgress stage)
    {
        if (RegionalSum.CountedTwice(fits) is { } twice)
            throw new InputException(
                ErrorCode.FitsDiffer, null, null,
                $"The sum would count animals twice: {twice}.", "Give fits of separate regions.");
        if (CannotCombine("sum") is { } reason)
        {
            if (asked) throw new InputException(ErrorCode.FitsDiffer, null, null, reason,
                "Fit them again with settings that agree.");
            warnings.Add(NotCombined(reason));
            return;
        }
        if (fits.Count > 1 && !RegionalSum.AreSeparate(fits))
        {
            warnings.Add(Warning.Caution(
                "same-region-summed", "", "Some of the fits have regions of the same name.",
                "The sum takes them to hold different animals: check that they do."));
        }
        var sum = new RegionalSum(fits);
        int year = CommonYear!.Value;
        (Combination, Combined) = (Combination.Sum, new(sum.Estimates(stage), year, sum.Pool(fit => fit.TotalDraws(year))));
    }

    private void Average(StageProgress stage)
    {
        if (Weighting == Weighting.Aicc && Scores[0].AiccWeight is null)
        {
            throw new InputException(
                ErrorCode.DataDoNotSuitModel, null, null,
                "Not every fit has an AICc, which needs two more observations than parameters.",
                "Weight by evidence.");
        }
        string? reason = Scores[0].WeightBy(Weighting) is null
            ? "There is no average, since not every fit has a log evidence."
            : CannotCombine("average");
        if (reason is not null)
        {
            warnings.Add(NotCombined(reason));
            return;
        }

        List<(NamedFit Fit, ModelWeight Weight)> models = [.. Scores.Select(score => (score.Fit, score.WeightBy(Weighting)!))];
        int year = CommonYear!.Value;
        Combination = Combination.Average;
        Combined = new(ModelAverage.Estimates(models, stage), year, ModelAverage.Pool(models, fit => fit.TotalDraws(year)));
    }

    private string? CannotCombine(string what)
    {
        if (CommonYear is null) return $"There is no {what}, since the fits have no year in common.";
        var withPups = fits.ToLookup(fit => fit.Analysis.Biology.CountPups);
        return withPups.Count == 1
            ? null
            : $"There is no {what}: the population includes pups in {Names(withPups[true])} but not in {Names(withPups[false])}.";
    }

    private IEnumerable<Warning> WeightDoubts()
    {
        var unlike = fits.Where(fit => !Observations.HaveSameError(fits[0].Analysis, fit.Analysis)).ToList();
        if (unlike.Count > 0)
        {
            yield return Warning.Caution(
                "unlike-errors", Names(unlike),
                $"The observation error differs from that of {fits[0].Name}, so the weights judge the error as well as "
                + "the biology.",
                "To compare the biology alone, give every fit the same error.");
        }

        if (fits.Select(fit => fit.Posterior.Method).Distinct().Count() > 1)
        {
            yield return Warning.Caution(
                "unlike-methods", "",
                "The fits were made by different methods, so the weights reflect the methods as well as the models.",
                "Fit them all with the same --method.");
        }

        if (Scores.Max(score => score.WeightBy(Weighting)?.Mcse) is > NoisyWeight and double error)
        {
            yield return Warning.Caution(
                "noisy-weights", "", $"The weights have Monte Carlo errors of up to {Prose.Number(Math.Round(error, 2))}.",
                "Fit again with a larger --ess.");
        }
    }

    private IEnumerable<Warning> InheritedDoubts()
    {
        if (Combined is not null && fits.Any(fit => fit.Analysis.LastYear != Combined.LastYear))
        {
            yield return Warning.Check(
                "unlike-years", "", $"The fits end in different years, so the combined total stops at {Combined.LastYear}.",
                "Give them the same data.last_year.");
        }

        var inherited = from fit in fits from warning in fit.Posterior.WarningDetails.Distinct() group fit by warning;
        foreach (var warning in inherited) yield return warning.Key.Within(Names(warning));
    }
}
