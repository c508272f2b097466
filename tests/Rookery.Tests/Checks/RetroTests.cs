using MathNet.Numerics.Statistics;
using Rookery.Assessment;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Derived;

namespace Rookery.Tests.Checks;

public sealed class RetroTests
{
    private static readonly Analysis Model = Colony.Until(2012);

    /// <summary>Each revision is in the peel's own SDs. The peel knows those, so the expectation stays zero.</summary>
    [Fact, Trait("Category", "Slow")]
    public void Over_series_from_the_prior_revisions_average_zero_and_predictions_are_calibrated()
    {
        var studies = Studies(Model, 50);
        var (mean, error) = MeanRevision(studies);
        Assert.InRange(mean, -3 * error, 3 * error);

        // Predictions one step ahead are independent, even within a series.
        double[] below = [.. studies.SelectMany(study => study.Skill[0].Forecasts).Select(forecast => forecast.Below)];
        Assert.Equal(150, below.Length);
        Assert.True(RankUniformity.PValue([.. below.Select(share => (int)(share * (Calibrator.RankedDraws + 1)))]) > 0.001);
        Assert.Equal(0.95, studies.Sum(study => study.Skill[0].Inside) / 150.0, 3 * Math.Sqrt(0.95 * 0.05 / 150));
    }

    [Fact, Trait("Category", "Slow")]
    public void When_survival_drops_in_the_last_years_earlier_estimates_are_too_high()
    {
        var drop = new Covariate(
            "drop", VitalRate.AdultSurvival, [.. Enumerable.Range(2008, 4).Select(year => new YearlyValue(year, 0, 1))]);
        var studies = Studies((Model with { Covariates = [drop] }).With("drop_effect", new FixedPrior(-1.5)), 12);
        var (mean, error) = MeanRevision(studies);
        Assert.True(mean > 5 * error, $"{mean} ± {error}");
        Assert.All(studies, study => Assert.True(study.TotalRho.Value > 0));
    }

    [Fact]
    public void A_peel_drops_every_later_observation_but_keeps_the_years_and_a_late_start()
    {
        var whole = MadePosterior.Analysis("Early", "Late") with
        {
            Surveys = [new(2000, [0], 100), new(2005, [0], 110), new(2006, [1], 50), new(2007, [0, 1], 170), new(2008, [1], 55)],
            Totals = [new(2005, [0], 0, 10, 40), new(2006, [0], 0, 10, 40)],
            Removals = [new(2010, 0, new(0, 0), 5)],
        };
        whole = whole.With(new PregnancySamples([new(2005, null, 6, 10, 9), new(2006, null, 6, 10, 9)]))
            .With(new FecundityEstimates([new(2005, null, 0.9, 0.1), new(2006, null, 0.9, 0.1)]));
        var peeled = Peel.Until(whole, 2005);
        Assert.Equal([2008, 2007, 2005], Peel.SurveyYears(whole));
        Assert.Equal([2000, 2005, 2006], peeled.Surveys.Select(survey => survey.Year));
        Assert.Equal(
            (2005, 2005, 2005, 2005),
            (peeled.FittedSurveys().Single().Year, peeled.Totals.Single().Year, peeled.Data.Of<PregnancySample>().Single().Year,
                peeled.Data.Of<FecundityEstimate>().Single().Year));
        Assert.Equal((whole.LastYear, whole.Removals, 2006), (peeled.LastYear, peeled.Removals, peeled.StartYear(1)));
    }

    [Fact]
    public void Mohns_rho_is_the_mean_relative_difference_in_each_cut_off_year()
    {
        static Peel Made(int leftOut, params double[] means) => new(leftOut, 2002 - leftOut,
            [.. means.Select((mean, year) => new Estimate("population", Estimate.Total, 2000 + year, new(mean, 1, 0, 0, 0)))], [],
            true, []);
        var study = new RetroStudy(Model, [Made(0, 100, 200, 300), Made(1, 1, 260, 1), Made(2, 90, 1, 1)]);
        Assert.Equal((0.3 - 0.1) / 2, study.TotalRho.Value, 1e-12);
    }

    private static (double Mean, double Error) MeanRevision(RetroStudy[] studies)
    {
        var (mean, sd) = studies.Select(study => study.TotalRho.Revisions.Average(row => row.Difference / row.Then.Sd))
            .MeanStandardDeviation();
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{mean} ± {sd / Math.Sqrt(studies.Length)}; rho {studies.Average(study => study.TotalRho.Value)}");
        return (mean, sd / Math.Sqrt(studies.Length));
    }

    private static RetroStudy[] Studies(Analysis simulating, int count) => [.. Enumerable.Range(1, count).Select(seed =>
    {
        var analysis = Model with { Surveys = Simulator.Draw(simulating, seed).Analysis.Surveys };
        var options = new FitOptions { Replicates = 4, Seed = seed, Threads = 1 };
        return new RetroStudy(analysis, [.. Enumerable.Range(0, 4).Select(leftOut => Peel.Fit(analysis, leftOut, options))]);
    })];
}
