using Rookery.Assessment;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Derived;

/// <summary>Posteriors whose draws are written down, not fitted, so that what follows from them is known exactly.</summary>
internal static class MadePosterior
{
    /// <summary>From 2000 to 2020 with a survey of 100 pups to start each region. Only first pups are estimated.</summary>
    public static Analysis Analysis(params string[] regions) => new Analysis("made", regions, 2000, 2020)
    {
        SurveyModel = new() { Width = ErrorWidth.Cv },
        Surveys = [.. regions.Select((_, region) => new Survey(2000, [region], 100, Se: 10))],
    }
    .With("adult_survival", new FixedPrior(0.95)).With("pup_survival", new FixedPrior(0.7)).With("fecundity", new FixedPrior(0.9))
    .With("capacity", new FixedPrior(1000)).With("cv", new FixedPrior(0.1));

    public static Analysis With(this Analysis analysis, string name, Prior prior, Prior regionalSd = null) => analysis with
    {
        Priors = new Dictionary<string, ParameterPrior>(analysis.Priors)
        {
            [name] = name == "capacity"
                ? ParameterPrior.ByRegion(analysis.Regions, _ => prior)
                : ParameterPrior.Shared(prior, analysis.Regions.Count) with { RegionalSd = regionalSd },
        },
    };

    /// <summary>
    /// Pups are given by region, year and draw; the population is four times them, and age class a of the last year a + 1 times.
    /// Parameters are given by column and draw. Ten draws make a replicate.
    /// </summary>
    public static Posterior Of(
        Analysis analysis, int count, Func<int, int, int, double> pups, Func<int, int, double> parameter = null)
    {
        var layout = new StateLayout(analysis);
        float[][] states = [.. Enumerable.Range(0, layout.Count).Select(_ => new float[count])];
        int[] each = [.. Enumerable.Range(0, count)];
        for (int region = 0; region < analysis.Regions.Count; region++)
        {
            float[] born = [];
            for (int year = analysis.StartYear(region); year <= analysis.LastYear; year++)
            {
                born = [.. each.Select(draw => (float)pups(region, year, draw))];
                states[layout.Of(Quantity.Pups, region, year)] = states[layout.Of(Quantity.SurveyedPups, region, year)] = born;
                states[layout.Of(Quantity.Population, region, year)] = [.. born.Select(number => 4 * number)];
            }
            for (int age = 0; age < analysis.Biology.AgeClasses; age++)
                states[layout.OfLastAge(region, age)] = [.. born.Select(number => (age + 1) * number)];
        }
        double[][] parameters = [.. new ParameterList(analysis).Estimated
            .Select((own, column) => each.Select(draw => parameter?.Invoke(column, draw) ?? own.Prior.Mean).ToArray())];
        var draws = new Draws(layout, [.. each.Select(draw => draw / 10)], parameters, new double[count], states);
        var estimates =
            from quantity in (Quantity[])[Quantity.Pups, Quantity.Population]
            from area in Area.All(analysis)
            let last = draws.Summarise(draws.Sum(quantity, area.Regions, analysis.LastYear))
            select new Estimate(StateLayout.NameOf(quantity), area.Name, analysis.LastYear, last);
        var summaries = new ParameterList(analysis).Estimated
            .Zip(parameters, (own, values) => new ParameterEstimate(own.Name, own.Label, draws.Summarise(values)));
        return new(analysis, FitMethod.Exact, 1, draws) { Estimates = [.. estimates], Parameters = [.. summaries] };
    }
}
