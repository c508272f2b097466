using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Dynamics;

/// <summary>How likely one row of data is, given the truth.</summary>
/// <param name="Kind">The kind of data.</param>
/// <param name="LogDensity">For a count, the log of its chance.</param>
/// <param name="Below">The chance of a smaller observation.</param>
/// <param name="Tie">The chance of an equal one.</param>
internal readonly record struct PlainRow(string Kind, double LogDensity, double Below, double Tie = 0);

/// <summary>The manual's observation models, from Math.NET's distributions. It shares no formula with the model's code.</summary>
/// <param name="analysis">Holds the data.</param>
/// <param name="parameter">By name and region.</param>
/// <param name="truth">By region and year.</param>
internal sealed class PlainLikelihood(
    Analysis analysis, Func<string, int, double> parameter, Func<Quantity, int, int, double> truth)
{
    public IEnumerable<PlainRow> Rows =>
    [
        .. analysis.FittedSurveys().Select(Of), .. analysis.Totals.Select(Of),
        .. analysis.Data.Of<PregnancySample>().Select(Of), .. analysis.Data.Of<FecundityEstimate>().Select(Of),
    ];

    private PlainRow Of(Survey survey)
    {
        var (model, seen) = (analysis.SurveyModel, survey.Estimate);
        double Own(string name) => parameter(name, survey.Regions[0]);
        double mean = survey.Regions.Sum(region => truth(Quantity.SurveyedPups, region, survey.Year))
            * (survey.Year >= model.ScaleFromYear ? Own(SurveyScale) : 1);
        double Sd() => model.Width switch
        {
            ErrorWidth.Cv => Own(Cv) * mean,
            ErrorWidth.Precision => mean / Math.Sqrt(Own(ParameterNames.Precision)),
            ErrorWidth.SurveyCv => model.SeMultiplier * survey.Cv.Value * mean,
            _ => model.SeMultiplier * survey.Se.Value * (model.Family == ErrorFamily.LogNormal ? mean / seen : 1),
        };
        return model.Family switch
        {
            ErrorFamily.Normal => Continuous("survey", new Normal(mean, Sd()), seen),
            ErrorFamily.LogNormal => Continuous("survey", LogNormal.WithMeanVariance(mean, Sd() * Sd()), seen),
            ErrorFamily.StudentT => Continuous("survey", new StudentT(mean, Sd(), Own(DegreesOfFreedom)), seen),
            _ when mean == 0 => Count("survey", count => count == 0 ? 0 : double.NegativeInfinity, (int)seen),
            ErrorFamily.Poisson => Count("survey", new Poisson(mean).ProbabilityLn, (int)seen),
            _ => Count(
                "survey", new NegativeBinomial(Own(Dispersion), Own(Dispersion) / (Own(Dispersion) + mean)).ProbabilityLn,
                (int)seen),
        };
    }

    /// <summary>The shift is the observation, and a smaller one leaves a larger gap to the truth.</summary>
    private PlainRow Of(IndependentTotal total)
    {
        double gap = total.Regions.Sum(region => truth(Quantity.Population, region, total.Year)) - total.Shift;
        var gamma = new Gamma(total.Shape, 1 / total.Scale);
        return gap > 0
            ? new("total", gamma.DensityLn(gap), 1 - gamma.CumulativeDistribution(gap))
            : new("total", double.NegativeInfinity, 1);
    }

    private PlainRow Of(PregnancySample sample)
    {
        int region = sample.Region ?? 0, sampled = sample.Sampled;
        double rate = truth(Quantity.Fecundity, region, sample.Year)
            * PlainModel.Maturity(analysis.Biology, name => parameter(name, region), sample.Age, sample.Year);
        if (!analysis.SurveyModel.OverdispersedPregnancies)
            return Count("pregnancy", new Binomial(rate, sampled).ProbabilityLn, sample.Pregnant);

        double a = parameter(PregnancyConcentration, region) * rate, b = parameter(PregnancyConcentration, region) - a;
        double LogChance(int count) => SpecialFunctions.BinomialLn(sampled, count)
            + SpecialFunctions.BetaLn(a + count, b + (sampled - count)) - SpecialFunctions.BetaLn(a, b);
        return Count("pregnancy", LogChance, sample.Pregnant);
    }

    private PlainRow Of(FecundityEstimate estimate) => Continuous(
        "fecundity", new Normal(truth(Quantity.Fecundity, estimate.Region ?? 0, estimate.Year), estimate.Se), estimate.Estimate);

    private static PlainRow Continuous(string kind, IContinuousDistribution distribution, double seen) =>
        new(kind, distribution.DensityLn(seen), distribution.CumulativeDistribution(seen));

    private static PlainRow Count(string kind, Func<int, double> logChance, int seen) =>
        new(kind, logChance(seen), Enumerable.Range(0, seen).Sum(count => Math.Exp(logChance(count))), Math.Exp(logChance(seen)));
}
