using CsCheck;
using Rookery.Numerics;

namespace Rookery.Files.Tests;

public class PriorParserTests
{
    private static Prior Parse(string text) => PriorParser.Parse(text).Prior;

    [Theory]
    [InlineData("0.25", 0.25, 0)]
    [InlineData("fixed(1 / 4)", 0.25, 0)]
    [InlineData("beta(14, 6)", 0.7, 0.1)]
    [InlineData("Beta( shape2 = 6, shape1 = 14 )", 0.7, 0.1)]
    [InlineData("beta(mean = 0.7, sd = 0.1)", 0.7, 0.1)]
    [InlineData("beta(mean = 0.5, cv = 0.2)", 0.5, 0.1)]
    [InlineData("0.8 + 0.2 * beta(14, 6)", 0.94, 0.02)]
    [InlineData("beta(14, 6) / 5 + 0.8", 0.94, 0.02)]
    [InlineData("2 * (1 + uniform(0, 3))", 5, 1.7320508075688772)]
    [InlineData("gamma(shape = 4, scale = 25_000)", 100_000, 50_000)]
    [InlineData("gamma(shape = 4, rate = 4e-5)", 100_000, 50_000)]
    [InlineData("gamma(mean = 30000, cv = 0.5)", 30_000, 15_000)]
    [InlineData("normal(-1, 2)", -1, 2)]
    [InlineData("half_normal(1)", 0.7978845608028654, 0.6028102749890869)]
    [InlineData("lognormal(mean = 10, sd = 4)", 10, 4)]
    [InlineData("lognormal(median = 4, cv = 0.75)", 5, 3.75)]
    [InlineData("exponential(rate = 4)", 0.25, 0.25)]
    public void A_prior_has_the_moments_that_it_states(string text, double mean, double sd)
    {
        var prior = Parse(text);

        Assert.Equal(mean, prior.Mean, 1e-9 * Math.Abs(mean));
        Assert.Equal(sd, prior.Sd, 1e-9 * sd);
        Assert.Equal(prior, Parse(prior.ToString()));
    }

    [Theory]
    [InlineData("beta")]
    [InlineData("gamma")]
    [InlineData("normal")]
    [InlineData("lognormal")]
    [InlineData("shifted_gamma")]
    public void Limits_keep_the_mean_and_the_width(string family)
    {
        var parsed = PriorParser.Parse($"{family}(mean = 0.63, lower95 = 0.59, upper95 = 0.68)");

        Assert.Equal(0.63, parsed.Prior.Mean, 1e-9);
        Assert.Equal(0.09, parsed.Prior.Quantile(0.975) - parsed.Prior.Quantile(0.025), 1e-7);
        Assert.Contains("95% limits", parsed.Note);
    }

    [Fact]
    public void A_gamma_without_names_warns_that_its_second_number_is_a_scale()
    {
        Assert.Contains("mean 10", PriorParser.Parse("gamma(4, 2.5)").Warning.Cause);
        Assert.Equal("scale-or-rate", PriorParser.Parse("gamma(4, 2.5)").Warning.Code);
        Assert.Null(PriorParser.Parse("gamma(4, scale = 2.5)").Warning);
    }

    [Theory]
    [InlineData("gama(4, 2)", "Did you mean gamma?")]
    [InlineData("beta(1)", "beta(a = , b = )")]
    [InlineData("beta(1, 2, 3)", "too many")]
    [InlineData("beta(0, 2)", "not above zero")]
    [InlineData("beta(mean = 0.9, sd = 0.5)", "SD below 0.3")]
    [InlineData("beta(mean = 90, sd = 5)", "percentage")]
    [InlineData("gamma(mean = 30,000, cv = 0.5)", "gamma(mean = 30000, cv = 0.5)")]
    [InlineData("0,95", "decimal point")]
    [InlineData("uniform(2, 1)", "smaller number first")]
    [InlineData("normal(0, 1, lower = 40)", "Almost none")]
    [InlineData("normal(0, cv = 1)", "Almost none")]
    [InlineData("1 - beta(1, 9)", "zero or less")]
    [InlineData("beta(1, 2) + beta(1, 2)", "adds two")]
    [InlineData("1 / gamma(2, 2)", "multiplied or divided")]
    [InlineData("1 / 0", "not finite")]
    [InlineData("lognormal(0, 100)", "too wide")]
    [InlineData("beta(1, 2", "It ends")]
    [InlineData("gamma(mean = 5, lower95 = 6, upper95 = 9)", "between its limits")]
    public void An_impossible_prior_is_refused_with_its_cause(string text, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InputException>(() => Parse(text)).Message);

    [Fact]
    public void Deep_nesting_is_refused_before_the_stack_ends() =>
        Assert.Contains("nested", Assert.Throws<InputException>(() => Parse(new string('(', 1_000_000))).Message);

    [Fact]
    public void Fuzzed_text_gives_a_usable_prior_or_a_refusal()
    {
        var number = Seeded.OneOf(
            "0", "1", "0.5", "0.9", "2", "40", "-3", "1e-9", "1e9", "1e300", "1e-300", "1e999", "0.999999999");
        var form = Seeded.OneOf(
            "#, #", "#", "mean = #, sd = #", "mean = #, cv = #", "shape = #, rate = #", "median = #, cv = #", "#, #, lower = #",
            "#, #, lower = #, upper = #", "mean = #, lower95 = #, upper95 = #");
        var family = Seeded.OneOf(
            "beta", "gamma", "normal", "lognormal", "shifted_gamma", "uniform", "exponential", "half_normal");
        var formed = Gen.Select(
            Seeded.OneOf("", "", "# + ", "# * "), family, form, number.Array[6], (lead, name, arguments, numbers) =>
            string.Concat(
                $"{lead}{name}({arguments})".Split('#').Select((piece, index) => (index > 0 ? numbers[index] : "") + piece)));
        var spoilt = Gen.Select(
            formed, Gen.Int[0, 60], Gen.Char["()+-*/,=. e1x\0é"],
            (text, at, letter) => text.Insert(at % text.Length, $"{letter}"));
        int accepted = 0;

        foreach (string text in Seeded.Draw(Gen.OneOf(formed, formed, formed, spoilt), 20_000))
        {
            var error = Record.Exception(() =>
            {
                var prior = Parse(text);
                double median = prior.Quantile(0.5);
                Assert.True(
                    double.IsFinite(prior.Mean + prior.Sd + median) && median >= prior.Support.Lower
                        && median <= prior.Support.Upper);
                Assert.Equal(prior, Parse(prior.ToString()));
                accepted++;
            });
            Assert.True(error is null or InputException { Problems: [{ Cause: not "", Remedy: not "" }] }, $"{text}: {error}");
        }
        Assert.InRange(accepted, 1000, 19_000);
    }
}
