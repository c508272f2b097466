using Rookery.Population;

namespace Rookery.Files.Tests;

public sealed class OtherDataTests : IDisposable
{
    private const string Pregnancies = "data.pregnancies = { file = 't.csv', ages = 'at_birth' }\n";
    private const string Recruits =
        "model.movement = 'fitness_distance'\npriors = { movement_density = 1, movement_distance = 1, movement_fidelity = 1 }\n";

    private readonly Study study = new();

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("data.removals = 't.csv'", "year,region,class,removed\n2001,East,pups,-3", "t.csv:2", "cannot be -3")]
    [InlineData("data.removals = 't.csv'", "year,region,class,removed\n2001,East,beaters,3", "t.csv:2", "data.removals.classes")]
    [InlineData("data.removals = 't.csv'", "year,region,class,removed\n2001,East,0+,3", "t.csv:2", "not a class")]
    [InlineData("data.removals = 't.csv'", "year,region,class,removed\n2001,East,pups,3\n2001,east,Pups,3", "t.csv:3",
        "duplicate of line 2")]
    [InlineData("data.removals = 't.csv'", "year,region,pups,cull\n2001,East,3,4", "t.csv:1", "\"cull\" is not a class")]
    [InlineData("data.removals = 't.csv'", "year,pups\n2001,3", "t.csv:1", "which region")]
    [InlineData("data.removals = 't.csv'", "year,class,West,Easst\n2001,pups,3,4", "t.csv:1", "Did you mean \"East\"?")]
    [InlineData("data.removals = 't.csv'", "year,West,East\n2001,3,4", "t.csv:1", "class")]
    [InlineData("data.pup_multiplier = 't.csv'", "year,survival\n2001,80", "t.csv:2", "from 0 to 1")]
    [InlineData("data.pup_multiplier = 't.csv'", "year,West,Easst\n2001,1,1", "t.csv:1", "Did you mean \"East\"?")]
    [InlineData("data.pregnancies = 't.csv'", "year,age,sampled,pregnant\n2001,6,5,4", "study.toml:2", "at_sampling")]
    [InlineData(Pregnancies, "year,age,sampled,pregnant\n2001,6,5,6", "t.csv:2", "6 females are pregnant out of 5")]
    [InlineData(Pregnancies, "year,age,sampled,pregnant\n2001,5,5,1", "t.csv:2", "at age 5")]
    [InlineData(Pregnancies + "model.by_region = 'fecundity'", "year,age,sampled,pregnant\n2001,6,5,1", "t.csv",
        "fecundity differs by region")]
    [InlineData(Pregnancies + "model.density_dependence = 'fecundity'", "year,age,sampled,pregnant\n2001,6,5,1", "t.csv",
        "density")]
    [InlineData("data.fecundity_estimates = 't.csv'", "year,estimate,se\n2001,85,0.1", "t.csv:2", "Give a share")]
    [InlineData("data.maturity = 't.csv'", "age,mature\n3,0.1\n5,0.9", "study.toml:2", "skips an age")]
    [InlineData("data.maturity = 't.csv'", "age,P1,P2\n3,0.1,0.2\n4,0.9,1", "t.csv:1", "periods_file")]
    [InlineData("data.distances = 't.csv'\n" + Recruits, "from,to,distance\nWest,East,1\nWest,Isle,1", "study.toml:2",
        "between East and Isle")]
    [InlineData(Recruits, "", "study.toml:2", "data.distances or data.colonies")]
    public void A_table_that_the_model_cannot_take_is_refused(string lines, string table, string place, string phrase) =>
        study.Write("t.csv", table).Refuses(lines, place, phrase);

    [Fact]
    public void Removals_are_the_same_in_long_form_and_with_causes_in_columns()
    {
        study.Write(
            "long.csv",
            "year,region,class,cause,removed\n2001,East,1 and "
                + "older,cull,30\n2001,East,1+,nets,\"1,200\"\n2001,East,pups,hunt,7\n1990,East,pups,hunt,1");
        study.Write("wide.csv", "year,hunt,cull,nets,boats,total\n2001,7,30,1200,3,1237\n2002,0,NA,0,3,0\n");
        Removal[] expected = [new(2001, 1, new(0, 0), 7), new(2001, 1, new(1, null), 1230, BothSexes: true)];

        Assert.Equal(expected, study.Load("data.removals = { file = 'long.csv', sexes = 'both' }").Removals);
        Assert.Equal(expected, study.Load(
            "data.removals = { file = 'wide.csv', region = 'East', sexes = 'both', ignore = 'boats', classes = { pups = 'hunt', "
                + "'1+' = ['cull', 'nets'] } }").Removals);
        Assert.Contains("removals-as-females", study.Load("data.removals = 'long.csv'").Warnings.Codes());
    }

    [Theory]
    [InlineData("year,class,East,Isle\n2001,pups,7,\n2001,adults,0,0\n2002,adults,NA,\"1,200\"\n")]
    [InlineData("Year,East pups,East adults,adults_Isle,Total\n2001,7,0,0,7\n2002,0,,1200,1200\n")]
    [InlineData("region,class,2001,2002\nEast,pups,7,0\nIsle,adults,-,1200\n")]
    [InlineData(";;2001;2002\nEast;pups;7;0\nIsle;adults;;1200\n")]
    public void Removals_may_have_regions_or_years_across(string table) => Assert.Equal(
        [new(2001, 1, new(0, 0), 7), new Removal(2002, 2, new(4, null), 1200)],
        study.Write("t.csv", table).Load("data.removals = 't.csv'").Removals);

    [Fact]
    public void A_misspelt_choice_is_not_blamed_on_the_data() =>
        study.Write("pups.csv", Study.Pups.Replace("Isle,40,8", "Isle,0,0", StringComparison.Ordinal))
            .Refuses("model.movement = 'fitnes'\npriors.movement = 1", "study.toml:2", "Did you mean fitness?");

    [Fact]
    public void Missing_removals_are_taken_as_none_and_told_of()
    {
        Analysis With(string rows) => study.Write("t.csv", "year,region,class,removed\n" + rows).Load("data.removals = 't.csv'");

        Study.Says(With("2001,East,pups,7\n2002,East,pups,NA\n").Notes, "counts as no removals: line 3.");
        Study.Says(With("").Warnings.Texts(), "none are removed");
        Assert.Empty(With("2004,East,pups,0\n").Warnings);
    }

    [Fact]
    public void Removals_by_sex_keep_all_pups_and_the_older_females()
    {
        study.Write(
            "t.csv",
            "year,region,age,sex,n\n2001,Isle,0,F,2\n2001,Isle,0,M,3\n2001,Isle,9,F,4\n2001,Isle,12,F,1\n2001,Isle,9,M,50\n");

        Assert.Equal(
            [new(2001, 2, new(0, 0), 5), new Removal(2001, 2, new(6, null), 5)], study.Load("data.removals = 't.csv'").Removals);
    }

    [Fact]
    public void Future_tables_are_read_for_a_loaded_analysis()
    {
        var analysis = study.Write("t.csv", "year,region,1+\n2030,Isle,12\n").Write("ice.csv", "year,ice\n2030,-0.5\n").Load();

        Assert.Equal(
            [new Removal(2030, 2, new(1, null), 12, true)],
            AnalysisInputs.Removals(analysis, study.Folder["t.csv"], "sexes=both").Records);
        Assert.Equal(
            [-0.5, -0.5, -0.5],
            AnalysisInputs.Covariate(analysis, "ice", study.Folder["ice.csv"]).Records.Select(value => value.Value));
        Assert.Throws<InputException>(() => AnalysisInputs.PupMultipliers(analysis, study.Folder["ice.csv"]));
    }

    [Theory]
    [InlineData("year,region,survival\n2002,Isle,0.25\n2001,East,0.5\n", "'t.csv'")]
    [InlineData("year,Isle,East\n2001,,0.5\n2002,0.25,NA\n", "'t.csv'")]
    [InlineData(",2001,2002\nEast,0.5,NA\nIsle,,0.25\n", "'t.csv'")]
    [InlineData("year,a,b\n2001,,0.5\n2002,0.25,NA\n",
        "[{ file = 't.csv', region = 'Isle', columns.value = 'a' }, { file = 't.csv', region = 'East', columns.value = 'b' }]")]
    public void Multipliers_come_in_any_layout(string table, string setting) => Assert.Equal(
        [new(2001, 1, 0.5), new YearlyValue(2002, 2, 0.25)],
        study.Write("t.csv", table).Load($"data.pup_multiplier = {setting}").PupMultipliers);

    [Fact]
    public void A_covariate_brings_its_effect_and_warns_of_gaps()
    {
        study.Write("t.csv", "year,NAO index\n2000,-1.5\n2001,0.2\n2004,1.125\n2020,3\n");

        var analysis = study.Load(
            "covariates.nao = { rate = 'pup_survival', values = 't.csv' }\npriors.nao_effect = 'normal(0, 1)'");

        Assert.Equal(12, Assert.Single(analysis.Covariates).Values.Count);
        Assert.Contains("in 2002 to 2003.", Assert.Single(analysis.Warnings.Texts()));
    }

    [Theory]
    [InlineData("at_birth", 2001, 6)]
    [InlineData("at_sampling", 2002, 7)]
    public void Pregnancies_are_dated_and_aged_by_the_births(string ages, int year, int age)
    {
        study.Write("t.csv", "year,age,nSampled,nPreg\n2001,6+,10,9\n2002,6,0,NA\n1980,6,4,4\n");

        Assert.Equal(
            [new PregnancySample(year, null, age, 10, 9)],
            study.Load($"data.pregnancies = {{ file = 't.csv', ages = '{ages}' }}").Data.Of<PregnancySample>());
    }

    [Theory]
    [InlineData("year,age,mature\n1990,4,0.2\n1990,5,1\n2001,4,0.2\n2001,5,1\n2005,4,0.6\n2005,5,0.9\n", "'t.csv'")]
    [InlineData("age,1990-2001,2005\n4,0.2,0.6\n5,1,0.9\n", "'t.csv'")]
    [InlineData("Age\tP1\tP2\r4\t0.2\t0.6\r5\t1\t0.9\r", "{ file = 't.csv', periods_file = 'periods.txt' }")]
    public void Maturity_comes_in_any_layout(string table, string setting)
    {
        var biology = study.Write("t.csv", table).Write("periods.txt", "Pstart Pstop\n1990 2001\n2005 2005\n")
            .Load($"data.maturity = {setting}").Biology;

        Assert.Equal(Breeding.Table, biology.Breeding);
        Assert.Equal([1990, 2001, 2005], biology.Maturity.Select(schedule => schedule.Year));
        Assert.Equal([0, 0, 0, 0, 0.6, 0.9, 0.9], biology.Maturity[2].ByAge);
        Assert.Equal(0.4, biology.TabledMaturity(4, 2003), 1e-12);
    }

    [Theory]
    [InlineData("from,to,distance\nEast,West,0.5\nWest,Isle,1\nIsle,East,0.25\n")]
    [InlineData(",Isle,West,East\nIsle,0,,\nWest,1,0,\nEast,0.25,0.5,0\n")]
    public void Distances_come_as_pairs_or_as_a_square(string table) => Assert.Equal(
        [[0, 0.5, 1], [0.5, 0, 0.25], [1, 0.25, 0]],
        study.Write("t.csv", table).Load(Recruits + "data.distances = 't.csv'").Biology.Distances.Select(row => row.ToArray()));

    [Fact]
    public void Distances_between_colonies_are_trimmed_means_with_the_largest_1()
    {
        // On the equator an arc is a difference of longitudes. Trimming drops East's colonies at 1 and 90.
        study.Write("t.csv", "region,lat,lon\nWest,0,0\nIsle,0,-5\nEast,0,1\nEast,0,10\nEast,0,14\nEast,0,21\nEast,0,90\n");

        var analysis = study.Load(Recruits + "data.colonies = 't.csv'");

        Assert.Equal(
            [0, 0.75, 0.25, 0.75, 0, 1, 0.25, 1, 0],
            analysis.Biology.Distances.SelectMany(row => row).Select(distance => Math.Round(distance, 9)));
        Study.Says(analysis.Notes, "20% trimmed mean");
        Study.Says(analysis.Notes, "2,224 km");
    }
}
