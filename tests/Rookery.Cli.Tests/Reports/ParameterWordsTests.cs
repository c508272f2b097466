using Rookery.Numerics;
using Rookery.Population;
using Rookery.Reports;

namespace Rookery.Cli.Tests;

public class ParameterWordsTests
{
    [Theory]
    [InlineData("capacity", "Sable Island", "the carrying capacity of Sable Island")]
    [InlineData("pup_survival", "Gulf", "pup survival in Gulf")]
    [InlineData("sea_ice_effect", "", "the effect of sea_ice")]
    [InlineData("survival_5_and_older", "", "survival at age 5 and older")]
    [InlineData("pup_survival_year_sd", "", "the SD between years of pup survival")]
    [InlineData("adult_survival_region_sd", "", "the SD between regions of adult survival")]
    public void A_headline_names_a_parameter_in_words(string name, string label, string words) =>
        Assert.Equal(words, ParameterWords.Of(new Parameter(name, label, [0], new FixedPrior(1))));
}
