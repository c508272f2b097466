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
    public void A_published_analysis_loads_without_a_warning_and_survives_being_written(string name)
    {
        var analysis = AnalysisFile.Load(PathOf(name));

        Assert.Equal(name, analysis.Name);
        Assert.Empty(analysis.Warnings);
        Assert.Equal(name.StartsWith("uk", StringComparison.Ordinal), analysis.Simulated);
        AnalysisText.AssertRoundTrip(analysis);
    }

    [Theory]
    [MemberData(nameof(Published))]
    public void A_published_analysis_estimates_the_parameters_and_years_of_the_reference(string name)
    {
        string[][] reference = [.. File.ReadLines(Workspace.Shared("reference/exact.csv")).Select(line => line.Split(',')).Where(row => row[0] == name)];
        var analysis = AnalysisFile.Load(PathOf(name), new() { Pups = name[0] == 'u' ? Workspace.Shared("field/uk-grey/pups-long.csv") : null });

        Assert.False(analysis.Simulated);
        Assert.Equal(reference.Where(row => row[3] != "").Max(row => row[3]), $"{analysis.LastYear}");
        Assert.Equal(
            reference.Where(row => row[3] == "" && row[1] != "first_pups" && !row[1].StartsWith("log_", StringComparison.Ordinal)).Select(row => row[1] + row[2]).Order(),
            new ParameterList(analysis).Estimated.Where(each => each.Name != "first_pups").Select(each => each.Name + each.Label).Order());
    }

    [Fact]
    public void The_Canadian_example_holds_the_papers_data()
    {
        var analysis = AnalysisFile.Load(PathOf("canada-2007"));

        Assert.Equal(["Sable Island", "Gulf", "Eastern Shore"], analysis.Regions);
        Assert.Equal((1977, 2007, 35, 32), (analysis.FirstYear, analysis.LastYear, analysis.Surveys.Count, analysis.FittedSurveys().Count));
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
}
