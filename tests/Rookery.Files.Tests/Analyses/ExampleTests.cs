using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Files.Tests;

public class ExampleTests
{
    public static TheoryData<string> Published { get; } =
    [
        "canada-2007", "canada-2007-true-se", "uk-2005-dds", "uk-2005-ddf", "uk-2005-edds", "uk-2005-eddf", "uk-2007-dds",
        "uk-2007-ddf", "uk-2007-edds", "uk-2007-eddf", "uk-2007-eddsnm", "uk-2007-eddfnm", "uk-2007-dds-precision", "uk-2012",
        "uk-2012-pups-only", "uk-2012-revised", "uk-2012-revised-pups-only", "uk-2012-sex-ratio", "uk-2012-sex-ratio-pups-only",
        "uk-2012-north-sea", "uk-2012-inner-hebrides", "uk-2012-outer-hebrides", "uk-2012-orkney",
        "uk-2012-north-sea-colony-fecundity", "uk-2012-outer-hebrides-colony-fecundity",
    ];

    internal static string PathOf(string name) =>
        Directory.GetFiles(Path.Combine(Workspace.Root, "examples"), $"{name}.toml", SearchOption.AllDirectories).Single();

    [Theory]
    [MemberData(nameof(Published))]
    public void A_published_analysis_loads_with_only_the_warning_that_its_years_give_and_survives_being_written(string name)
    {
        var analysis = AnalysisFile.Load(PathOf(name));

        Assert.Equal(name, analysis.Name);
        Assert.Equal(
            name.StartsWith("uk-2012", StringComparison.Ordinal) ? ["forecast-years"] : name[0] == 'u'
                ? ["surveys-left-out"] : [],
            analysis.Warnings.Codes());
        Assert.Equal(name.StartsWith("uk", StringComparison.Ordinal), analysis.Simulated);
        AnalysisText.AssertRoundTrip(analysis);
    }

    [Theory]
    [MemberData(nameof(Published))]
    public void A_published_analysis_estimates_the_parameters_and_years_of_the_reference(string name)
    {
        string[][] reference = [.. File.ReadLines(Workspace.Shared("reference/exact.csv")).Select(line => line.Split(','))
            .Where(row => row[0] == name)];
        var analysis = AnalysisFile.Load(
            PathOf(name), new() { Pups = name[0] == 'u' ? Workspace.Shared("field/uk-grey/pups-long.csv") : null });

        Assert.False(analysis.Simulated);
        Assert.Equal(reference.Where(row => row[3] != "").Max(row => row[3]), $"{analysis.LastYear}");
        Assert.Equal(
            reference.Where(row => row[3] == "" && row[1] != "first_pups" && !row[1].StartsWith("log_", StringComparison.Ordinal))
                .Select(row => row[1] + row[2]).Order(),
            new ParameterList(analysis).Estimated.Where(each => each.Name != "first_pups").Select(each => each.Name + each.Label)
                .Order());
    }

    [Fact]
    public void The_Canadian_example_holds_the_papers_data()
    {
        var analysis = AnalysisFile.Load(PathOf("canada-2007"));

        Assert.Equal(["Sable Island", "Gulf", "Eastern Shore"], analysis.Regions);
        Assert.Equal(
            (1977, 2007, 35, 32),
            (analysis.FirstYear, analysis.LastYear, analysis.Surveys.Count, analysis.FittedSurveys().Count));
        Assert.Equal(new NormalPrior(3900, 3 * 1950, Lower: 0), FirstPupsPrior.Of(analysis, 1));
        Assert.Contains(new Removal(1978, 1, new(1, 3), 58), analysis.Removals);
        Assert.Contains(new Removal(2007, 2, new(4, null), 91), analysis.Removals);
    }

    [Fact]
    public void The_total_of_2008_is_the_shifted_gamma_that_fits_its_limits()
    {
        var total = Assert.Single(AnalysisFile.Load(PathOf("uk-2012")).Totals);

        Assert.Equal(62_914.7, total.Shift, 0.05);
        Assert.Equal(10.6112, total.Shape, 0.00005);
        Assert.Equal(2_392.3, total.Scale, 0.05);
    }

    [Theory]
    [InlineData("uk-2016", "wk_WKSEALS-2020", "--pups")]
    [InlineData("us-grey", "NOAA-EDAB/ecodata", "--pups")]
    [InlineData("canada-2016", "MICE-sGSL-data", "--data-dir")]
    [InlineData("canada-2007-ice", "MICE-sGSL-data", "--data-dir")]
    [InlineData("canada-2007-ice-gulf-survival", "MICE-sGSL-data", "--data-dir")]
    [InlineData("harp-greenland-sea", "wk_WKSEALS-2020", "--data-dir")]
    public void An_example_without_its_data_says_where_to_get_it(string name, string place, string flag) =>
        Assert.All(Assert.Throws<InputException>(() => AnalysisFile.Load(PathOf(name))).Problems, problem =>
        {
            Assert.Contains(place, problem.Remedy);
            Assert.Contains(flag, problem.Remedy);
        });

    [Fact]
    public void The_UK_counts_are_the_same_from_either_file()
    {
        var tidy = LoadReal("uk-2016", new() { Pups = Workspace.Shared("field/uk-grey/pups-long.csv") });
        var original = LoadReal(
            "uk-2016", new() { Pups = Workspace.Shared("field/uk-grey/PupData_1984_2018.txt"), Set = ["data.pups.missing=-1"] });

        Assert.Equal(AnalysisText.Of(tidy), AnalysisText.Of(original));
        Assert.Equal((2016, 120, 2008), (tidy.LastYear, tidy.Surveys.Count, Assert.Single(tidy.Totals).Year));
    }

    [Fact]
    public void Canada_to_2016_reads_its_six_files()
    {
        var analysis = LoadReal("canada-2016", new() { DataDir = Workspace.Shared("field/canada-grey-1960-2016") });

        Assert.Equal((1960, 2016, 48), (analysis.FirstYear, analysis.LastYear, analysis.FittedSurveys().Count));
        Assert.Contains(new Removal(1970, 0, new(1, null), 43 + 2 + 125, BothSexes: true), analysis.Removals);
        Assert.Contains(new YearlyValue(2007, 1, 0.5), analysis.PupMultipliers);
        Assert.Equal(new PregnancySample(1969, null, 4, 12, 3), analysis.Data.Of<PregnancySample>()[0]);
    }

    [Fact]
    public void The_ice_variant_takes_only_the_ice_from_the_data_folder()
    {
        var analysis = LoadReal(
            "canada-2007-ice-gulf-survival", new() { DataDir = Workspace.Shared("field/canada-grey-1960-2016") });

        Assert.Equal(AnalysisText.Of(AnalysisFile.Load(PathOf("canada-2007")).Surveys), AnalysisText.Of(analysis.Surveys));
        Assert.All(analysis.PupMultipliers, value => Assert.Equal("Gulf", analysis.Regions[value.Region]));
        Assert.Equal(["others", "Gulf"], analysis.Priors["pup_survival"].Groups.Select(group => group.Label));
    }

    [Fact]
    public void The_harp_seals_start_in_1946_with_maturity_by_period()
    {
        var analysis =
            LoadReal("harp-greenland-sea", new() { DataDir = Workspace.Shared("field/norway-harpwest") }, "forecast-years");

        Assert.Equal(
            (1946, 12, 8), (analysis.StartYear(0), analysis.FittedSurveys().Count, analysis.Data.Of<FecundityEstimate>().Count));
        Assert.Equal(new Removal(1946, 0, new(1, null), 1411, BothSexes: true), analysis.Removals[1]);
        Assert.Equal(
            [0.55, 0.55, 0.06, 0.33], new[] { 1946, 1990, 2009, 2019 }.Select(year => analysis.Biology.TabledMaturity(5, year)));
    }

    [Fact]
    public void The_US_colonies_keep_their_zeros_and_late_starts()
    {
        var analysis = AnalysisFile.Load(
            PathOf("us-grey"), new() { Pups = Workspace.Shared("field/us-grey/pupcountsalldatraw_21-final2021.csv") });

        Assert.Equal((10, 7), (analysis.Regions.Count, analysis.Surveys.Count(survey => survey.Estimate == 0)));
        Assert.Contains("Pumpkin in 2021", Assert.Single(analysis.Warnings.Texts()));
        AnalysisText.AssertRoundTrip(analysis);
    }

    private static Analysis LoadReal(string name, AnalysisOverrides overrides, params string[] warnings)
    {
        var analysis = AnalysisFile.Load(PathOf(name), overrides);
        Assert.Equal(warnings, analysis.Warnings.Codes());
        Assert.False(analysis.Simulated);
        AnalysisText.AssertRoundTrip(analysis);
        return analysis;
    }
}
