using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>One survey beside the fit.</summary>
/// <param name="Year">Its year.</param>
/// <param name="Observed">Its estimate.</param>
/// <param name="Fitted">The posterior mean of what it should have found.</param>
/// <param name="KnownSd">
/// The SD that its error has at an expected value, where that is given and not estimated. An estimated error is left out,
/// since a wrong count swells it and so hides behind it.
/// </param>
internal sealed record Count(int Year, double Observed, double Fitted, Func<double, double> KnownSd)
{
    /// <summary>The SD of its error at the priors' means.</summary>
    public Func<double, double> AssumedSd { get; init; } = KnownSd;

    /// <summary>One is added, so that a count of zero has a logarithm.</summary>
    public double Log { get; } = LogOf(Observed);

    /// <summary>The logarithm of the count over the fit.</summary>
    public double LogResidual => Log - LogOf(Fitted);

    public static double LogOf(double pups) => Math.Log(Math.Max(pups, 0) + 1);

    /// <summary>
    /// The least squared CV that it can have about an expected value: its known error, and chance in the births.
    /// </summary>
    public double LeastVariance(double expected) => Math.Pow(KnownSd(expected) / (expected + 1), 2) + 1 / (expected + 1);
}

/// <summary>The surveys of one area by year, the one that starts it included, with trends that need no model.</summary>
internal sealed record CountSeries(string Name, IReadOnlyList<int> Regions, SurveyModel Errors, IReadOnlyList<Count> Counts)
{
    private const int Neighbours = 6;

    /// <summary>The pups that it is thought to hold at its last survey, by the count or the fit.</summary>
    public double Size => Math.Max(Counts[^1].Observed, Counts[^1].Fitted);

    public static List<CountSeries> Of(Posterior posterior)
    {
        var (analysis, parameters) = (posterior.Analysis, posterior.MeanParameters());
        var list = new ParameterList(analysis);
        var assumed = ParameterValues.AtPriorMeans(list);
        string? width = analysis.SurveyModel switch
        {
            { Family: ErrorFamily.NegativeBinomial } => ParameterNames.Dispersion,
            { IsCount: false, Width: ErrorWidth.Cv } => ParameterNames.Cv,
            { IsCount: false, Width: ErrorWidth.Precision } => ParameterNames.Precision,
            _ => null,
        };
        Count Beside(Survey survey)
        {
            var error = SurveyError.Of(survey, analysis.SurveyModel, parameters);
            double pups = posterior.Draws.Sum(Quantity.SurveyedPups, survey.Regions, survey.Year).Average();
            bool estimated = width is not null && list.Source(width, survey.Regions[0]).Index is not null;
            return new(survey.Year, survey.Estimate, error.Scale.Value * pups, estimated ? _ => 0 : error.Sd)
            {
                AssumedSd = SurveyError.Of(survey, analysis.SurveyModel, assumed).Sd,
            };
        }

        return
        [
            .. from survey in analysis.Surveys
               group survey by Area.Of(analysis, survey.Regions).Name into area
               select new CountSeries(area.Key, area.First().Regions, analysis.SurveyModel, [.. area.Select(Beside)]),
        ];
    }

    /// <summary>The counts nearest in time to one, itself left out.</summary>
    public static List<Count> Near(Count count, IEnumerable<Count> counts) =>
        [.. counts.Where(other => !ReferenceEquals(other, count)).OrderBy(other => Math.Abs(other.Year - count.Year))
            .Take(Neighbours)];

    /// <summary>The log count that its neighbours lead one to expect, by the median-slope line of Theil and Sen.</summary>
    public static double Trend(Count count, IEnumerable<Count> counts)
    {
        var near = Near(count, counts);
        double slope = near
            .SelectMany(one => near.Where(later => later.Year > one.Year)
                .Select(later => (later.Log - one.Log) / (later.Year - one.Year)))
            .DefaultIfEmpty(0).Median();
        return near.Select(other => other.Log + slope * (count.Year - other.Year)).Median();
    }

    /// <summary>
    /// The size of a log ratio, on the scale where this kind of error is even. Normal errors and small counts can come near
    /// zero by chance, where the logarithm would make them look far away.
    /// </summary>
    public double Distance(double logRatio) => (logRatio, Errors) switch
    {
        ( >= 0, _) or (_, { Family: ErrorFamily.LogNormal }) => Math.Abs(logRatio),
        (_, { IsCount: true }) => 3 * (1 - Math.Exp(logRatio / 3)),
        _ => 1 - Math.Exp(logRatio),
    };

    /// <summary>The two-sided chance of so many SDs, when the SD is itself estimated.</summary>
    public static double Chance(double sds, double degreesOfFreedom) => 2 * StudentT.CDF(0, 1, degreesOfFreedom, -Math.Abs(sds));
}
