using Rookery.Population;

namespace Rookery.Inference;

/// <summary>How one survey stands against each draw of a posterior. It need not have been in the fit, if its year is.</summary>
internal sealed class SurveyFit
{
    private readonly SurveyError[] errors;
    private readonly double[] pups;

    public SurveyFit(Analysis analysis, ParameterList parameters, Draws draws, Survey survey, int mostDraws = int.MaxValue)
    {
        Survey = survey;
        int count = Math.Min(draws.Count, mostDraws), draw = 0;
        var values = ParameterValues.Of(parameters, index => draws.Parameters[index][draw]);
        (errors, pups) = (new SurveyError[count], new double[count]);
        for (int index = 0; index < count; index++)
        {
            draw = (int)((long)index * draws.Count / count);
            errors[index] = SurveyError.Of(survey, analysis.SurveyModel, values);
            foreach (int region in survey.Regions) pups[index] += draws.Of(Quantity.SurveyedPups, region, survey.Year)[draw];
        }
    }

    public Survey Survey { get; }

    /// <summary>The draws in use: all of them, or an evenly spaced choice that is the same for every survey.</summary>
    public int Count => pups.Length;

    public SurveyError Error(int draw) => errors[draw];

    public double Expected(int draw) => errors[draw].Scale.Value * pups[draw];

    public double Cdf(int draw) => errors[draw].Cdf(Expected(draw));

    public double LogDensity(int draw) => errors[draw].LogDensity(pups[draw]).Value;

    /// <summary>The posterior predictive chance of a survey below the observed one.</summary>
    public double PredictiveCdf() => Enumerable.Range(0, Count).Average(Cdf);
}
