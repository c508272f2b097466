using Rookery.Assessment;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Dynamics;

namespace Rookery.Tests.Inference;

/// <summary>By Bayes' rule, a fit with one more row of data is the fit without it, weighted by that row's likelihood.</summary>
public class DataKindTests
{
    private const double Errors = 4.5;
    private const int Year = Options.First + 5;
    private const string Vague = "a total so vague that its regions are filtered apart";

    private static readonly Analysis Plain = Simulator.Draw(Colonies.Growing(6, 400, 900), 1).Analysis;
    private static readonly Lazy<Posterior> PlainFit = new(() => Fitter.Fit(Plain, new() { Ess = 8000 }));

    /// <summary>Each adds a row that lies above what the plain fit expects.</summary>
    private static readonly Dictionary<string, Func<Analysis, Analysis>> Additions = new()
    {
        ["a survey"] = analysis => analysis with
        {
            Surveys = [.. analysis.Surveys, new(Year, [1], 1.2 * Mean(Quantity.Pups, 1))],
        },
        ["a survey of both regions"] = analysis => analysis with
        {
            Surveys = [.. analysis.Surveys, new(Year, [0, 1], 1.2 * Mean(Quantity.Pups, 0, 1))],
        },
        ["a total of one region"] = analysis => analysis with { Totals = [Total(0.1, 1)] },
        ["a total of both regions"] = analysis => analysis with { Totals = [Total(0.1, 0, 1)] },
        [Vague] = analysis => analysis with { Totals = [Total(0.17, 0, 1)] },
        ["pregnancies"] = analysis => analysis.With(new PregnancySamples([new(Year, null, 8, 40, 39)])),
        ["a fecundity estimate"] = analysis => analysis.With(new FecundityEstimates([new(Year, null, 0.96, 0.04)])),
    };

    public static TheoryData<string> Names => [.. Additions.Keys];

    [Theory, MemberData(nameof(Names))]
    public void One_more_row_moves_the_fit_as_its_likelihood_says(string name)
    {
        var (before, analysis) = (PlainFit.Value, Additions[name](Plain));
        Assert.Equal(name == Vague, new Model(analysis).JointData.Count > 0);
        var after = Fitter.Fit(analysis, new() { Seed = 2 });
        var (draws, list) = (before.Draws, new ParameterList(Plain));
        double LogLikelihood(Analysis data, int draw) => new PlainLikelihood(
            data, (parameter, region) => list.Source(parameter, region).In([.. draws.Parameters.Select(column => column[draw])]),
            (quantity, region, year) => draws.Of(quantity, region, year)[draw]).Rows.Sum(row => row.LogDensity);
        double[] weights = [.. Enumerable.Range(0, draws.Count)
            .Select(draw => Math.Exp(LogLikelihood(analysis, draw) - LogLikelihood(Plain, draw)))];

        var weight = draws.Summarise(weights);
        Assert.Equal(
            before.LogEvidence + Math.Log(weight.Mean), after.LogEvidence,
            Errors * double.Hypot(weight.Mcse / weight.Mean, double.Hypot(before.LogEvidenceMcse, after.LogEvidenceMcse)));

        bool moved = false;
        foreach (var quantity in (Quantity[])[Quantity.Pups, Quantity.Population, Quantity.Fecundity])
        {
            var found = after.Draws.Summarise(after.Draws.Sum(quantity, [1], Year));
            double[] values = draws.Sum(quantity, [1], Year);
            var gap = draws.Summarise([.. values.Zip(weights, (value, own) => (value - found.Mean) * own / weight.Mean)]);
            double allowed = Errors * double.Hypot(gap.Mcse, found.Mcse);
            Assert.Equal(0, gap.Mean, allowed);
            moved |= found.Mean - values.Average() > 2 * allowed;
        }
        Assert.True(moved, "A fit that ignored the row could pass too.");
    }

    private static double Mean(Quantity quantity, params int[] regions) =>
        PlainFit.Value.Draws.Sum(quantity, regions, Year).Average();

    /// <summary>One SD above the plain fit, of which the SD is a given share.</summary>
    private static IndependentTotal Total(double share, params int[] regions)
    {
        double expected = Mean(Quantity.Population, regions), sd = share * expected;
        return new(Year, regions, expected - 4 * sd, 25, sd / 5);
    }
}
