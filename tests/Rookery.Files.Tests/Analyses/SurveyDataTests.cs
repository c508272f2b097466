using Rookery.Population;

namespace Rookery.Files.Tests;

public sealed class SurveyDataTests : IDisposable
{
    private readonly Study study = new();

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("2006,West,-4,5", "", "data.pups.missing = -4")]
    [InlineData("2006,West,-4,5", "observations = { errors = 'lognormal', allow_negative = true }", "negative")]
    [InlineData("2006,Wesst,700,70", "", "Did you mean \"West\"?")]
    [InlineData("2005,west,710,70", "", "on line 7")]
    [InlineData("1897,West,700,70", "", "103 years from any other")]
    [InlineData("2204,West,700,70", "data.last_year = 2005", "199 years from any other")]
    [InlineData("2006,West,700,0", "", "SE of zero")]
    [InlineData("2006,West,700,", "", "data.fill_se")]
    [InlineData("2006,West,700.5,", "observations.errors = 'poisson'", "whole number")]
    [InlineData("2006,West,0,5", "observations.errors = 'lognormal'", "zero")]
    [InlineData("1999,West + East,600,60", "", "does not start")]
    [InlineData("2004,West + East,600,", "priors.cv = { West = 0.1, others = 0.2 }", "differ in cv")]
    [InlineData("2005,West,710,", "priors.cv = 0.1\ndata.same_year = 'weighted_mean'", "cannot be weighted")]
    public void A_survey_that_the_model_cannot_take_is_refused_at_its_row(string row, string lines, string phrase) =>
        study.Write("pups.csv", Study.Pups + row).Refuses(lines, "pups.csv:9", phrase);

    [Fact]
    public void A_region_that_starts_empty_needs_movement_to_have_pups() =>
        study.Write("pups.csv", Study.Pups.Replace("40,8", "0,0")).Refuses("", "pups.csv:8", "starts empty");

    [Fact]
    public void No_region_may_be_called_Total() =>
        study.Write("pups.csv", Study.Pups.Replace("Isle", "Total"))
            .Refuses("data.regions = ['West', 'Total']\npriors.capacity = 900", "study.toml:2", "Rename");

    [Fact]
    public void The_order_of_rows_changes_nothing()
    {
        string[] lines = Study.Pups.Split('\n');
        const string Shared = "priors.capacity = 'gamma(mean = 900, cv = 1)'";
        var (named, sorted) = (study.Load(), study.Load(Shared));

        study.Write("pups.csv", string.Join('\n', Enumerable.Reverse(lines[1..]).Prepend(lines[0])));

        Assert.Equal(AnalysisText.Of(named), AnalysisText.Of(study.Load()));
        Assert.Equal(AnalysisText.Of(sorted), AnalysisText.Of(study.Load(Shared)));
        Assert.Equal(["East", "Isle", "West"], sorted.Regions);
    }

    [Fact]
    public void Regions_and_years_are_picked_and_the_model_runs_on()
    {
        var analysis = study.Load(
            "data = { regions = ['East', 'West'], first_year = 2003, last_survey_year = 2004, last_year = 2010 }");

        Assert.Equal((2003, 2010), (analysis.FirstYear, analysis.LastYear));
        Assert.Equal([(0, 260.0), (1, 610)], analysis.Surveys.Select(survey => (survey.Regions.Single(), survey.Estimate)));
        Study.Says(analysis.Notes, "leaves out the surveys of \"Isle\"");
        Study.Says(analysis.Notes, "2000 and 2005 are outside");
        Assert.Equal("data.last_year", Assert.Single(analysis.Warnings).Place);
    }

    [Fact]
    public void A_late_region_is_warned_of_unless_a_prior_starts_it()
    {
        study.Write("pups.csv", Study.Pups.Replace("2000,Isle,40,8\n", ""));

        Assert.Contains("Isle in 2005", Assert.Single(study.Load().Warnings.Texts()));
        var started = study.Load("priors.first_pups.Isle = 'gamma(mean = 40, cv = 0.5)'");
        Assert.Equal((2000, 4, 0), (started.StartYear(2), started.FittedSurveys().Count, started.Warnings.Count));
        study.Refuses("data.totals = { year = 2003, estimate = 3000, cv = 0.1 }", "study.toml:2", "covers Isle");
    }

    [Fact]
    public void Two_surveys_of_a_year_are_kept_or_weighted_by_their_variances()
    {
        study.Write("pups.csv", Study.Pups + "2003,East,360,40\n");

        Assert.Equal(8, study.Load("data.same_year = 'keep'").Surveys.Count);
        var weighted = study.Load("data.same_year = 'weighted_mean'");
        Assert.Equal(296, weighted.Surveys[4].Estimate, 1e-9);
        Assert.Equal(24, weighted.Surveys[4].Se.Value, 1e-9);
        Study.Says(weighted.Notes, "variance-weighted mean of 296, SE 24");
    }

    [Theory]
    [InlineData("{ variance_ratio = 4 }", 60)]
    [InlineData("{ cv = 0.1 }", 90)]
    [InlineData("{ regions = 'Isle' }", 35.512920)] // 30 * (64 / 40 * 81 / 66) ^ (1 / 4)
    public void Complete_counts_are_given_an_SE(string rule, double se)
    {
        var analysis = study.Write("pups.csv", Study.Pups + "2006,West,900,\n2007,West,900,0\n").Load($"data.fill_se = {rule}");

        Assert.All(analysis.Surveys.TakeLast(2), survey => Assert.Equal(se, survey.Se.Value, 1e-4));
        Study.Says(analysis.Notes, "West in 2006 to 2007");
    }

    [Fact]
    public void A_survey_may_cover_several_regions_but_their_sum_is_not_counted_twice()
    {
        study.Write("pups.csv", Study.Pups + "2004,Isle + East,330,30\n2006,Mainland,1000,90\n2003,Mainland,870,67\n");

        var analysis = study.Load("groups.Mainland = ['West', 'East']");

        Assert.Equal(["2004: 1 2", "2006: 0 1"],
            analysis.Surveys.Where(survey => survey.Regions.Count > 1)
                .Select(survey => $"{survey.Year}: {string.Join(' ', survey.Regions)}"));
        Assert.Contains("West + East in 2003", Assert.Single(analysis.Warnings.Texts()));
    }

    [Fact]
    public void CVs_alone_set_the_width_and_beside_SEs_become_SEs()
    {
        study.Write("pups.csv", "year,estimate,se,cv\n2000,500,,0.1\n2003,600,,0.25\n");
        const string One = "data.regions = 'West'";

        Assert.Equal(ErrorWidth.SurveyCv, study.Load(One).SurveyModel.Width);
        study.Write("pups.csv", "year,estimate,se,cv\n2000,500,40,\n2003,600,,0.25\n");
        Assert.Equal([40, 150], study.Load(One).Surveys.Select(survey => survey.Se));
    }

    [Fact]
    public void Totals_may_be_several_and_for_some_regions()
    {
        var analysis = study.Load("""
            data.totals = [
              { year = 2007, estimate = 3664, lower = 3178, upper = 4094 },
              { year = 2003, estimate = 900, se = 90, regions = ["Isle", "East"] },
            ]
            """);

        Assert.Equal(2007, analysis.LastYear);
        Assert.Equal([[1, 2], [0, 1, 2]], analysis.Totals.Select(total => total.Regions.ToArray()));
        Assert.Equal(90, analysis.Totals[0].Distribution.Sd, 1e-9);
        var leaning = analysis.Totals[1].Distribution;
        Assert.Equal(3664, leaning.Mean, 1e-6);
        Assert.Equal(4094 - 3178, leaning.Quantile(0.975) - leaning.Quantile(0.025), 1e-3);
        Assert.Contains("lean left", Assert.Single(analysis.Warnings.Texts()));
    }

    [Fact]
    public void A_total_of_all_regions_is_not_laid_on_some_of_them() =>
        study.Refuses(
            "data.totals = { year = 2003, estimate = 3000, cv = 0.1 }\ndata.regions = 'West'", "study.toml:2",
            "leaves out East and Isle");
}
