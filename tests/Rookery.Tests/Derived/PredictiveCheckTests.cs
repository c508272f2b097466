using Rookery.Assessment;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Derived;

public class PredictiveCheckTests
{
    [Fact]
    public void Two_residuals_give_the_chances_of_the_textbook()
    {
        var check = Assert.Single(PredictiveCheck.Of(Surveyed([110, 120])));

        Assert.Equal([1, 2], check.Residuals.Select(residual => Math.Round(residual.Value.Mean, 6)));
        Assert.Equal(Math.Sqrt(2.5), check.Scatter.Mean, 1e-6);
        Assert.Equal(Math.Exp(-2.5), check.ScatterP, 1e-6);
        Assert.Equal(0.25, check.RunsP, 1e-9);
        Assert.Equal(Math.Sqrt(-Math.Log(0.025)), check.ExpectedScatter.Upper, 1e-6);
    }

    [Fact]
    public void The_check_points_at_the_scattered_region_and_the_drifting_one_only()
    {
        double[] Series(Func<int, double> error) => [.. Enumerable.Range(0, 20).Select(year => 100 + error(year))];

        var checks = PredictiveCheck.Of(Surveyed(
            Series(year => year % 2 == 0 ? 10 : -10), Series(year => year == 6 ? 90 : year % 2 == 0 ? 10 : -10),
                Series(year => year < 10 ? 5 : -5)));

        Assert.Equal(
            [(false, false), (true, false), (false, true)], checks.Select(check => (check.TooScattered, check.RunsOnOneSide)));
        Assert.Null(PredictiveCheck.Warning([checks[0]]));
        Assert.Matches(
            @"^R1 and R2: .* badly.* allow in R1 \(worst in 2007\).* at a time in R2", $"{PredictiveCheck.Warning(checks)}");
        Assert.Equal("bad-fit", PredictiveCheck.Warning(checks).Code);
        Assert.Equal((1 + 19 / 2.0) / (1 << 19), checks[2].RunsP, 1e-12);
    }

    [Theory]
    [InlineData("Normal", 100)]
    [InlineData("LogNormal", 100)]
    [InlineData("StudentT", 100)]
    [InlineData("Poisson", 0)]
    [InlineData("Poisson", 0.5)]
    [InlineData("NegativeBinomial", 3)]
    public void Surveys_drawn_from_the_model_have_standard_normal_residuals(string family, double pups)
    {
        const int Surveys = 4000;
        var analysis = MadePosterior.Analysis("R").With("dispersion", new FixedPrior(2)).With("cv", new FixedPrior(0.5)) with
        {
            SurveyModel = new() { Family = Enum.Parse<ErrorFamily>(family), Width = ErrorWidth.Cv },
        };
        var error = SurveyError.Of(analysis.Surveys[0], analysis.SurveyModel, ParameterValues.Of(new(analysis), _ => 100));
        var random = new RandomStream(new Seed(1));
        analysis = analysis with
        {
            Surveys = [.. analysis.Surveys,
                .. Enumerable.Range(0, Surveys).Select(_ => new Survey(2010, [0], error.Draw(pups, random)))],
        };

        double[] scores =
            [.. Residual.Of(MadePosterior.Of(analysis, 2, (_, _, _) => pups), _ => true).Select(residual => residual.ByDraw[0])];

        Assert.Equal(0, scores.Average(), 4 / Math.Sqrt(Surveys));
        Assert.Equal(1, scores.Average(score => score * score), 4 * Math.Sqrt(2.0 / Surveys));
    }

    [Fact]
    public void An_independent_total_far_from_the_fit_is_named()
    {
        // Exponential about their shifts, against a fitted population of 400.
        var analysis = MadePosterior.Analysis("R") with { Totals = [new(2005, [0], 300, 1, 100), new(2010, [0], 300, 1, 20)] };

        var checks = TotalCheck.Of(MadePosterior.Of(analysis, 20, (_, _, _) => 100));

        Assert.Equal(2 * Math.Exp(-1), checks[0].P, 1e-9);
        Assert.Null(checks[0].Warning);
        Assert.Matches("2010.*above", $"{checks[1].Warning}");
        Assert.Equal("total-conflict", checks[1].Warning.Code);
    }

    /// <summary>Regions of 100 pups with a CV of 0.1, and their surveys from 2001 on.</summary>
    private static Posterior Surveyed(params double[][] regions)
    {
        var analysis = MadePosterior.Analysis([.. regions.Select((_, region) => $"R{region}")]);
        var surveys =
            regions.SelectMany((series, region) => series.Select((pups, year) => new Survey(2001 + year, [region], pups)));
        return MadePosterior.Of(analysis with { Surveys = [.. analysis.Surveys, .. surveys] }, 20, (_, _, _) => 100);
    }
}
