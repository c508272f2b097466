using MathNet.Numerics.Distributions;
using Rookery.Assessment.Comparison;
using Rookery.Population;
using Rookery.Reports;

namespace Rookery.Published;

/// <summary>The papers' parameters and choices of model against Rookery's.</summary>
internal sealed class ModelTables(ExampleFits fits)
{
    private static readonly string[] Criteria = ["log_likelihood", "aicc", "aicc_weight"];

    public string Parameters()
    {
        var printed = Figures.Others.Where(figure => figure.Analysis.StartsWith("uk-", StringComparison.Ordinal))
            .Where(figure => !Criteria.Contains(figure.Quantity)).GroupBy(figure => figure.Analysis);
        var rows = printed.SelectMany(analysis => analysis.Select((figure, index) => new[]
        {
            index == 0 ? Page.Code(analysis.Key) : "", Label(figure), Page.Printed(figure), Ours(fits[analysis.Key], figure),
        }));
        return Page.Table(["Analysis", "Parameter", "Published", "Rookery"], rows);
    }

    public string Canada()
    {
        NamedFit[] ours = [fits[ExampleFits.Canada], fits.CanadaWithLargerCapacities, fits["canada-2007-true-se"]];
        string[] total =
        [
            "2007 total, thousands", Page.Thousands(Figures.LastTotal(ExampleFits.Canada)),
            .. ours.Select(fit => Page.Thousands(fit.Posterior.LastTotal)),
        ];
        var parameters = Figures.Others.Where(figure => figure.Analysis == ExampleFits.Canada)
            .Select(figure => (string[])[Label(figure), Page.Printed(figure), .. ours.Select(fit => Ours(fit, figure))]);
        return Page.Table(
            ["", "Published", "As stated", "Capacity priors times 3.5", "As stated, real SEs"], parameters.Prepend(total));
    }

    public string Choice(int year)
    {
        static string Pair(string name, string criterion, double ours) =>
            $"{Numbers.Fixed(Figures.Other(name, criterion).Mean, 2)} / {Numbers.Fixed(ours, 2)}";
        static string[] Row(ModelScore score) =>
        [
            Page.Code(score.Fit.Name), Pair(score.Fit.Name, "log_likelihood", score.LogLikelihood.Mean),
            Numbers.Fixed(score.LogLikelihood.Mean + FirstYearLogDensity(score.Fit), 2),
            Pair(score.Fit.Name, "aicc", score.Aicc!.Value),
            Pair(score.Fit.Name, "aicc_weight", score.AiccWeight!.Value), Numbers.Fixed(score.Probability!.Value, 2),
        ];
        return Page.Table(
            ["Analysis", "Mean log-likelihood", "Rookery's with 1984", "AICc", "AICc weight", "Probability by evidence"],
            Compare(year, Weighting.Aicc).Scores.Select(Row));
    }

    public string Average()
    {
        string[] Row(string label, Weighting weighting)
        {
            var average = Compare(2007, weighting).Combined!;
            var modes = average.Modes.Select(mode => Numbers.Fixed(mode / 1000, 0));
            return [label, Page.Thousands(average.LastTotal), Numbers.List(modes)];
        }
        return Page.Table(
            ["Average of the six models", "2007 total", "Modes"],
            [
                ["Published, by AICc", Page.Thousands(Figures.Other("average-2007", "population")), "two"],
                Row("Rookery, by AICc", Weighting.Aicc),
                Row("Rookery, by evidence", Weighting.Evidence),
            ]);
    }

    private static string Label(Figure parameter) =>
        Page.Code(parameter.Quantity) + (parameter.Region == "" ? "" : $", {parameter.Region}");

    private static string Ours(NamedFit fit, Figure printed)
    {
        var value = fit.Posterior.Parameters.Single(row => row.Name == printed.Quantity && row.Region == printed.Region).Value;
        return Page.WithSd(value.Mean, value.Sd);
    }

    /// <summary>What the starting surveys would add to the mean log-likelihood if they were scored as the others are.</summary>
    private static double FirstYearLogDensity(NamedFit fit) => Enumerable.Range(0, fit.Analysis.Regions.Count).Sum(region =>
    {
        var survey = fit.Analysis.StartingSurvey(region)!;
        double cv = fit.Analysis.Priors[ParameterNames.Cv].GroupOf(region)!.Prior.Mean;
        return fit.Posterior.Draws.Of(Quantity.Pups, region, survey.Year)
            .Average(pups => Normal.PDFLn(pups, cv * pups, survey.Estimate));
    });

    private FitComparison Compare(int year, Weighting weighting)
    {
        var scored = Figures.Others.Where(figure => figure.Quantity == "aicc").Select(figure => figure.Analysis);
        var names = scored.Where(name => name.StartsWith($"uk-{year}", StringComparison.Ordinal));
        return new([.. names.Select(name => fits[name])], weighting);
    }
}
