using MathNet.Numerics.Distributions;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>An observation that lies far from what a fit expects, by so many of its own SDs.</summary>
internal sealed record Conflict(DataRow Row, string Area, double Observed, double Expected, double Distance)
{
    public override string ToString() =>
        $"{Row.Text.What} is {(Row.Stream.MeasuresSize ? Prose.Number(Observed) : Row.Text.Value)} "
        + $"where the model expects about {Prose.Number(Expected)}, "
        + $"a gap of {Prose.Number(Math.Round(Distance, 1))} standard errors";
}

/// <summary>Finds the observations that a model cannot explain.</summary>
internal static class Conflicts
{
    /// <summary>By chance, one survey in a few million lies this far out.</summary>
    public const double Notable = 5;

    /// <summary>A survey this far out drags the fit so hard that its numbers mean little.</summary>
    public const double Gross = 8;

    private const int DrawsUsed = 32;

    /// <summary>Those that are notable, worst first.</summary>
    /// <param name="model">Its observations and their errors.</param>
    /// <param name="draws">Of its posterior, or of another whose states stand for the same regions and years.</param>
    /// <param name="parameters">The model's own parameters, one array each, for the errors.</param>
    public static List<Conflict> Find(Model model, Draws draws, double[][] parameters)
    {
        var analysis = model.Analysis;
        var conflicts = new List<Conflict>();
        int[] used = [.. Enumerable.Range(0, DrawsUsed).Select(index => (int)((long)index * draws.Count / DrawsUsed))];
        var typical = ParameterValues.Of(
            model.Parameters, index => used.Average(draw => parameters[index][draw % parameters[index].Length]));
        var rates = new VitalRates(analysis, typical, model.Conditions);
        foreach (var row in analysis.Rows())
        {
            var error = row.Error(rates);
            if (error.SdAt(0.5) == 0) continue;
            double truth =
                row.Regions.Sum(region => used.Average(draw => (double)draws.Of(row.Stream.Quantity, region, row.Year)[draw]));
            double expected = error.MeanAt(truth), leastSd = row.Stream.MeasuresSize || error.IsDiscrete ? 0.5 : 0;
            double distance = Math.Abs(error.Observed - expected) / Math.Max(error.SdAt(truth), leastSd);

            // Errors with long tails make a large gap less surprising than its size, so those are judged by its chance.
            // A tail that simply ends, as a total's does, gives no chance at all however small the gap.
            if (!error.IsNormal && expected > 0)
                distance = Math.Min(Deviate(error.CdfAt(truth)), error is SurveyError ? double.MaxValue : distance + 1);
            conflicts.Add(new(row, analysis.NameOf(row.Regions), error.Observed, expected, distance));
        }

        return [.. conflicts.Where(conflict => conflict.Distance >= Notable).OrderByDescending(conflict => conflict.Distance)];
    }

    /// <summary>
    /// The same analysis with survey errors whose tails are so long that a wrong survey is simply passed over. A fit that
    /// bends to reach such a survey blames its neighbours; this one points at the survey itself.
    /// </summary>
    public static Analysis Forgiving(Model model)
    {
        var analysis = model.Analysis;
        var means = ParameterValues.AtPriorMeans(model.Parameters);
        double Se(Survey survey) =>
            Math.Max(SurveyError.Of(survey, analysis.SurveyModel, means).Sd(Math.Abs(survey.Estimate)), 1);

        // A starting survey is judged like the others, under a wide prior, unless it starts its region late or empty.
        var starts = Enumerable.Range(0, analysis.Regions.Count)
            .Where(region => analysis.StartingSurvey(region) is { Estimate: > 0 } survey && survey.Year == analysis.FirstYear)
            .Select(region =>
                new PriorGroup(
                    analysis.Regions[region], [region],
                    new LogNormalPrior(Math.Log(analysis.StartingSurvey(region)!.Estimate), 1.5)));

        // Other data on size are left out, so that none of them can pull this fit.
        return analysis.MapRows(row => row.Stream.MeasuresSize ? null : row.Datum) with
        {
            Surveys =
            [
                .. analysis.Surveys.Select(survey =>
                    survey with { Se = survey.Estimate == 0 && survey.Se == 0 ? 0 : Se(survey) }),
            ],
            SurveyModel =
                analysis.SurveyModel with { Family = ErrorFamily.StudentT, Width = ErrorWidth.SurveySe, SeMultiplier = 1 },
            Priors = new Dictionary<string, ParameterPrior>(analysis.Priors)
            {
                [ParameterNames.DegreesOfFreedom] = ParameterPrior.Shared(new FixedPrior(2), analysis.Regions.Count),
                [ParameterNames.FirstPups] =
                    new([.. analysis.Priors.GetValueOrDefault(ParameterNames.FirstPups)?.Groups ?? [], .. starts]),
            },
        };
    }

    /// <summary>One draw at the priors' means.</summary>
    public static double[][] TypicalParameters(Model model)
    {
        var means = ParameterValues.AtPriorMeans(model.Parameters);
        return [.. Enumerable.Range(0, model.Parameters.Count).Select(index => (double[])[means[index].Value])];
    }

    private static double Deviate(double cdf) => -Normal.InvCDF(0, 1, Math.Max(Math.Min(cdf, 1 - cdf), 1e-17));
}
