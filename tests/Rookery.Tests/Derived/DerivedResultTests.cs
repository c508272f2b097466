using MathNet.Numerics.Distributions;
using Rookery.Assessment;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Derived;

public class DerivedResultTests
{
    private static readonly Analysis Two = MadePosterior.Analysis("North", "South");

    [Fact]
    public void Growth_is_geometric_and_worked_out_draw_by_draw()
    {
        // The level differs widely between draws, but each grows at 5% or 15% a year.
        var posterior = MadePosterior.Of(
            Two with { Periods = [new(2010, 2012)] }, 100,
            (_, year, draw) => (1 + draw) * Math.Pow(draw % 2 == 0 ? 1.05 : 1.15, year - 2010));

        var growth = Growth.Of(posterior).Single(row => row is { Quantity: Quantity.Pups, Region: "North" });

        Assert.Equal(0.10, growth.Annual.Mean, 1e-6);
        Assert.Equal(0.05, growth.Annual.Lower, 1e-6);
        Assert.Equal(0.15, growth.Annual.Upper, 1e-6);
        Assert.Equal((0.1025 + 0.3225) / 2, growth.Change.Mean, 1e-6);
        Assert.Equal((50 * 0.1025 + 51 * 0.3225) / 2, growth.Difference.Mean, 1e-4);
        Assert.Equal(1, growth.ChanceOfIncrease);
    }

    [Fact]
    public void A_ratio_to_no_animals_is_left_out_but_the_difference_is_kept()
    {
        var posterior = MadePosterior.Of(Two, 20, (region, year, draw) => region == 0 && year == 2000 && draw == 3 ? 0 : 10);

        var rows = Growth.Of(posterior).Where(row => row is { Quantity: Quantity.Pups, Period.From: 2000 }).ToList();

        Assert.Equal([true, false, false], rows.Select(row => row is { Annual: null, Change: null }));
        Assert.Equal(0.5, rows[0].Difference.Mean, 1e-12);
    }

    [Fact]
    public void A_late_start_is_not_taken_for_growth()
    {
        var late = Two with { Surveys = [new(2000, [0], 100), new(2012, [1], 100)] };

        Assert.Equal([2000, 2010, 2015, 2019], Growth.Periods(late, Area.Total(late)).Select(period => period.From));
        Assert.Equal([2012, 2015, 2019], Growth.Periods(late, new("South", [1])).Select(period => period.From));
        Assert.All(Growth.Of(MadePosterior.Of(late, 20, (_, _, _) => 10)), row => Assert.Equal(0, row.Annual.Mean));
    }

    [Fact]
    public void Totals_by_age_are_summed_before_they_are_summarised()
    {
        var posterior = MadePosterior.Of(Two, 100, (region, _, draw) => region == 0 ? draw : 100 - draw);

        var oldest = AgeClass.Of(posterior).Single(row => row is { Region: Estimate.Total, AndOlder: true });

        Assert.Equal((6, 700, 700), (oldest.Age, oldest.Animals.Lower, oldest.Animals.Upper));
    }

    [Fact]
    public void The_share_of_capacity_is_a_mean_of_ratios()
    {
        var posterior = MadePosterior.Of(
            Two.With("capacity", new GammaPrior(4, 100)), 20, (_, _, _) => 100,
            (column, draw) => column == 0 && draw % 2 == 0 ? 200 : 400);

        Assert.Equal([0.375, 0.25, (200.0 / 600 + 0.25) / 2], Fullness.Of(posterior).Select(row => row.Share.Mean), Close);
        Assert.Equal(0.1, Fullness.Of(MadePosterior.Of(Two, 20, (_, _, _) => 100))[0].Share.Mean, 1e-12);
        var free = Two with { Biology = new() { DensityDependence = DensityDependence.None } };
        Assert.Empty(Fullness.Of(MadePosterior.Of(free, 20, (_, _, _) => 100)));
    }

    [Fact]
    public void The_survey_cv_is_transformed_before_it_is_averaged()
    {
        var analysis = Two.With("precision", new GammaPrior(2, 60)) with { SurveyModel = new() { Width = ErrorWidth.Precision } };
        var posterior = MadePosterior.Of(analysis, 20, (_, _, _) => 100, (_, draw) => draw % 2 == 0 ? 25 : 100);

        Assert.Equal(0.15, Assert.Single(SurveyCv.Of(posterior)).Cv.Mean, 1e-12);
        Assert.Empty(SurveyCv.Of(MadePosterior.Of(Two, 20, (_, _, _) => 100)));
    }

    [Fact]
    public void A_correlation_and_its_error_match_those_of_a_bivariate_normal()
    {
        const int Draws = 10_000;
        const double Truth = -0.8, Error = (1 - Truth * Truth) / 100;
        var random = new Random(1);
        double[] x = [.. Normal.Samples(random, 0, 1).Take(Draws)];
        var posterior = MadePosterior.Of(
            Two, Draws, (_, _, _) => 1,
            (column, draw) => column == 0 ? 5 + 3 * x[draw] : Truth * x[draw] + Normal.Sample(random, 0, 0.6));

        var pair = Assert.Single(Correlation.Of(posterior.Draws));

        Assert.Equal(Truth, pair.Value, 4 * Error);
        Assert.Equal(Error, pair.Mcse, 4 * Error / Math.Sqrt(Draws / 10));
        Assert.Equal(2 * 1.96 * pair.Mcse, pair.Upper - pair.Lower, 1e-5);
    }

    [Fact]
    public void The_prior_of_a_region_drawn_from_a_common_distribution_is_on_the_natural_scale()
    {
        // A lognormal centre times a lognormal deviation is lognormal, here with an SD of 0.5 on the log scale.
        var analysis = Two.With("density_shape", new LogNormalPrior(1, 0.3), regionalSd: new FixedPrior(0.4));

        var prior = PriorAndPosterior.Of(MadePosterior.Of(analysis, 20, (_, _, _) => 1))
            .Single(row => row.Parameter is { Name: "density_shape", Label: "South" }).Prior;

        // Four standard errors of 8,192 independent values.
        Assert.Equal(1.125, Math.Log(prior.Mean), 0.024);
        Assert.Equal(1 - 0.98, Math.Log(prior.Lower), 0.06);
        Assert.Equal(1 + 0.98, Math.Log(prior.Upper), 0.06);
    }

    private static bool Close(double expected, double actual) => Math.Abs(expected - actual) < 1e-9;
}
