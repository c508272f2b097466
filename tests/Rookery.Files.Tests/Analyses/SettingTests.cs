using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Files.Tests;

public sealed class SettingTests : IDisposable
{
    private readonly Study study = new();

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("modle.movement = 'none'", "Did you mean model?")]
    [InlineData("model.density_dependance = 'none'", "Did you mean density_dependence?")]
    [InlineData("model.last_year = 2005", "Did you mean data.last_year?")]
    [InlineData("observations.cv = 0.1", "Did you mean priors.cv?")]
    [InlineData("priors.pup_survial = 0.5", "Did you mean pup_survival?")]
    [InlineData("priors.capacity.Wset = 1000", "Did you mean \"West\"?")]
    [InlineData("data.pups.mising = -1", "Did you mean missing?")]
    [InlineData("data.pups.columns.estimat = 'x'", "Did you mean estimate?")]
    [InlineData("model.movement = 'fitnes'", "Did you mean fitness?")]
    [InlineData("data.last_year = '2005'", "without quotes")]
    [InlineData("data.last_year = 20005", "from 1700 to 2300")]
    [InlineData("model.age_classes = 2", "from 3 to 60")]
    [InlineData("model.count_pups = 'yes'", "true or false")]
    [InlineData("model = 3", "a table of keys")]
    [InlineData("priors.pup_survival = beta(1, 2)", "text goes in quotes")]
    [InlineData("priors.pup_survival = 'gamma(mean = 0.7, cv = 0.1)'", "from 0 to 1")]
    [InlineData("priors.capacity = 'normal(900, 300)'", "lower =")]
    [InlineData("priors.sex_ratio = 0.5", "1 or more")]
    [InlineData("priors.adult_survival = 1", "never die")]
    [InlineData("priors.adult_survival = 'uniform(0.3, 0.6)'", "allow_decline")]
    [InlineData("priors.survival_3_to_9 = 0.9", "survival_6_and_older")]
    [InlineData("model = { density_dependence = 'none', movement = 'fitness' }\npriors.movement = 1", "no density dependence")]
    [InlineData("model.breeding = 'table'", "data.maturity")]
    [InlineData("report.periods = [[2005, 2000]]", "later year")]
    [InlineData("data.totals = { year = 1990, estimate = 3000, cv = 0.1 }", "outside the model's years")]
    [InlineData("data.totals = { year = 2003, estimate = 3000 }", "uncertainty")]
    [InlineData("data.removals = 'absent.csv'", "There is no file")]
    [InlineData("unset = 'data.totals'", "not inherited")]
    public void A_slip_is_refused_at_its_line_with_a_remedy(string line, string phrase) =>
        study.Refuses(line, "study.toml:2", phrase);

    [Fact]
    public void Every_problem_is_reported_together()
    {
        study.Write(
            "pups.csv", Study.Pups + "2006,West,many,5\n2007,West,-4,5\n2008,Wesst,9,5\n2005,West,701,70\n2009,East,300,0\n");
        study.Write("taken.csv", "year,region,class,removed\n2001,Eest,pups,4\n");

        string[] problems = study.Problems(
            "colour = 1\npriors.fecundity = 2\ndata.removals = 'taken.csv'", "model.age_classes=x");

        Assert.Equal(
            ["--set model.age_classes=x", "pups.csv:10", "pups.csv:11", "pups.csv:12", "pups.csv:13", "pups.csv:9",
                "study.toml:2", "study.toml:3", "taken.csv:2"],
            problems.Select(problem => problem[..problem.IndexOf(": ", StringComparison.Ordinal)]).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_table_given_as_the_analysis_points_to_init() => Assert.Contains(
        "rookery init",
        Assert.Single(Assert.Throws<InputException>(() => AnalysisFile.Load(study.Folder["pups.csv"])).Problems).Remedy);

    [Fact]
    public void A_missing_prior_is_named() =>
        Study.Says(study.Problems("model.movement = 'fitness_distance'"), "The model needs movement_fidelity");

    [Fact]
    public void A_child_changes_one_region_and_inherits_the_rest_but_not_the_name()
    {
        var analysis = study.Write("base.toml", "name = 'parent'\n" + Study.Base).Load("priors.capacity = { east = 700 }");

        Assert.Equal("study", analysis.Name);
        Assert.Equal(["West", "East", "Isle"], analysis.Regions);
        Assert.Equal([2000, 700, 300], analysis.Priors["capacity"].Groups.Select(group => group.Prior.Mean));
        Assert.Equal(["study.toml", "base.toml", "pups.csv"], analysis.Inputs.Select(input => input.Name));
    }

    [Fact]
    public void A_child_may_have_fewer_regions_than_its_parent_or_other_ones()
    {
        study.Write("pups.csv", string.Join('\n', Study.Pups.Split('\n').Where(line => !line.Contains("Isle"))));
        Assert.Contains("no survey for \"Isle\"", Assert.Single(study.Load().Warnings.Texts()));

        study.Write("pups.csv", "year,region,estimate,se\n2000,Bay,50,5\n2001,Bay,60,6\n");
        var other = study.Load("priors.capacity.Bay = 200\ndata.totals = { year = 2001, estimate = 250, cv = 0.1 }");
        Assert.Equal(["Bay"], other.Regions);
        Assert.Empty(other.Warnings);
    }

    [Fact]
    public void A_key_can_be_unset_by_a_child_or_on_the_command_line()
    {
        study.Write("base.toml", Study.Base + "\nsex_ratio = 1.5\ndensity_shape = 3");

        Assert.DoesNotContain("sex_ratio", study.Load("unset = ['priors.sex_ratio']").Priors.Keys);
        Assert.DoesNotContain("density_shape", study.Load("", "priors.density_shape=").Priors.Keys);
    }

    [Fact]
    public void An_unused_prior_is_a_note_if_inherited_and_a_warning_if_not()
    {
        var analysis = study.Load("model.density_dependence = 'none'\npriors.movement = 1");

        Study.Says(analysis.Notes, "does not use: capacity");
        Assert.Contains("priors.movement is ignored", Assert.Single(analysis.Warnings.Texts()));
    }

    [Fact]
    public void Set_takes_values_as_a_shell_leaves_them()
    {
        var analysis = study.Load(
            "", "data.regions=[Isle, West]", "priors.pup_survival.Isle=beta(mean = 0.5, sd = 0.1)", "model.count_pups=TRUE",
            "name=2005", "priors.capacity.\"West\"=1500", "data.last_year = 2010", "report.periods=[[2000, 2005]]");

        Assert.Equal(["Isle", "West"], analysis.Regions);
        Assert.Equal(
            [("Isle", 0.5), ("West", 0.7)],
            analysis.Priors["pup_survival"].Groups.Select(group => (group.Label, Math.Round(group.Prior.Mean, 9))));
        Assert.Equal(new FixedPrior(1500), analysis.Priors["capacity"].GroupOf(1).Prior);
        Assert.Equal(("2005", 2010, true), (analysis.Name, analysis.LastYear, analysis.Biology.CountPups));
        Assert.Equal([new Period(2000, 2005)], analysis.Periods);
    }

    [Fact]
    public void Pups_replaces_the_table_with_its_keys_and_takes_new_ones_from_set()
    {
        study.Write("other.csv", Study.Pups + "2006,West,-1,\n");
        const string Lines = "data.pups = { file = 'pups.csv', simulated = true, columns.estimate = 'se' }\npriors.cv = 0.1";

        var analysis = study.Load(
            Lines, new AnalysisOverrides { Pups = study.Folder["other.csv"], Set = ["data.pups.missing=-1"] });

        Assert.True(study.Load(Lines).Simulated);
        Assert.Equal((false, 500, 2005), (analysis.Simulated, analysis.Surveys[0].Estimate, analysis.LastYear));
    }

    [Fact]
    public void The_data_folder_comes_first_and_a_file_that_it_lacks_is_not_taken_silently()
    {
        study.Write("mine/pups.csv", Study.Pups.Replace("500", "555")).Write("taken.csv", "year,region,pups\n2004,East,4\n");

        var analysis = study.Load("data.removals = 'taken.csv'", new AnalysisOverrides { DataDir = study.Folder["mine"] });

        Assert.Equal(555, analysis.Surveys[0].Estimate);
        Assert.Contains("no taken.csv", Assert.Single(analysis.Warnings.Texts()));
    }

    [Fact]
    public void Paths_are_relative_to_the_file_that_gives_them()
    {
        string path = study.Folder.Write("dossier é/child.toml", "extends = '../base.toml'\r\n");

        Assert.Equal(7, AnalysisFile.Load(path).Surveys.Count);
    }

    [Fact]
    public void A_circle_or_a_long_chain_of_extends_is_refused()
    {
        study.Write("base.toml", "extends = 'study.toml'").Refuses("", "base.toml:1", "extends itself");

        study.Write("base.toml", "extends = '1.toml'");
        for (int level = 1; level < 30; level++) study.Write($"{level}.toml", $"extends = '{level + 1}.toml'");
        study.Refuses("", "15.toml:1", "16 levels");
    }

    [Theory]
    [InlineData("", "", nameof(ErrorWidth.SurveySe))]
    [InlineData("priors.cv = 0.1", "", nameof(ErrorWidth.Cv))]
    [InlineData("priors.cv = 0.1", "priors.precision=90", nameof(ErrorWidth.Precision))]
    [InlineData("priors.cv = 0.1", "observations.width=survey_cv", nameof(ErrorWidth.SurveyCv))]
    [InlineData("observations.width = 'survey_se'", "priors.cv=0.1", nameof(ErrorWidth.Cv))]
    public void The_width_follows_what_was_said_last(string line, string set, string width) =>
        Assert.Equal(width, $"{study.Load(line, set == "" ? [] : [set]).SurveyModel.Width}");

    [Fact]
    public void Rates_may_be_shared_grouped_separate_drawn_together_or_by_age()
    {
        var analysis = study.Load("""
            groups.Offshore = ["Isle", "East"]
            model.by_region = ["sex_ratio"]
            [priors]
            pup_survival = { Offshore = "beta(5, 5)" }
            adult_survival_region_sd = "half_normal(0.3)"
            sex_ratio = "uniform(1, 2)"
            survival_4_and_older = "beta(30, 1)"
            survival_1 = 0.8
            """);

        Assert.Equal(
            [
                "adult_survival", "adult_survival_region_sd", "adult_survival[West]", "adult_survival[East]",
                "adult_survival[Isle]",
                "survival_4_and_older", "pup_survival[West]", "pup_survival[Offshore]", "fecundity", "capacity[West]",
                "capacity[East]",
                "capacity[Isle]", "sex_ratio[West]", "sex_ratio[East]", "sex_ratio[Isle]", "first_pups[West]", "first_pups[East]",
                "first_pups[Isle]",
            ],
            new ParameterList(analysis).Estimated.Select(parameter => $"{parameter}"));
        Assert.Equal([new(1, 1), new AgeRange(4, null)], analysis.Biology.SurvivalAges);
    }

    [Fact]
    public void Priors_of_a_loaded_analysis_can_be_changed_by_the_same_rules()
    {
        var changed = AnalysisInputs.WithPriors(study.Load(), "priors.capacity.East=gamma(mean = 50, cv = 1)", "priors.cv=0.2");

        Assert.Equal(
            AnalysisText.Of(study.Load("", "priors.capacity.East=gamma(mean = 50, cv = 1)", "priors.cv=0.2")),
            AnalysisText.Of(changed));
        Assert.Contains(
            "from 0 to 1", Assert.Throws<InputException>(() => AnalysisInputs.WithPriors(changed, "priors.fecundity=2")).Message);
        Assert.Contains(
            "not a prior",
            Assert.Throws<InputException>(() => AnalysisInputs.WithPriors(changed, "data.last_year=2003")).Message);
    }
}
