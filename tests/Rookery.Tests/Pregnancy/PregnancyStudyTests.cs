using CsCheck;
using MathNet.Numerics.Distributions;
using Rookery.Assessment.Pregnancy;

namespace Rookery.Tests.Pregnancy;

public sealed class PregnancyStudyTests
{
    private static readonly PregnancyCount[] OneYear =
        [new(2001, 3, 40, 2), new(2001, 4, 50, 9), new(2001, 5, 45, 33), new(2001, 6, 38, 30), new(2001, 7, 90, 81)];

    [Fact]
    public void One_year_gives_the_models_of_age_and_names_the_rest()
    {
        var study = new PregnancyStudy(OneYear, AgesAt.Birth, []);

        Assert.Equal(["f(age)", "s(age)"], study.Gams.Where(gam => gam.Fit is not null).Select(gam => gam.Name));
        var saturated = study.Gams[0].Fit!;
        Assert.Equal(
            OneYear.Select(count => (double)count.Pregnant / count.Sampled), saturated.Rates, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(5, saturated.Edf);
        Assert.Equal(1, saturated.Ubre, 1e-9);
        Assert.Contains(
            ("gam-not-fitted", "Not fitted: s(year), f(age)+s(year), s(age)+s(year). Needs 3 or more years."),
            study.Warnings.Select(warning => (warning.Code, warning.Cause)));
        Assert.NotNull(study.Priors.MaturationRate);
    }

    [Fact]
    public void Ages_at_sampling_are_one_year_younger()
    {
        var younger = OneYear.Select(count => count with { Age = count.Age - 1 }).ToList();
        var (atBirth, atSampling) =
            (new PregnancyStudy(OneYear, AgesAt.Birth, []), new PregnancyStudy(younger, AgesAt.Sampling, []));

        Assert.Equal(atBirth.Curve! with { Centre = 3.5 }, atSampling.Curve);
        Assert.Equal(atBirth.Priors, atSampling.Priors);
        Assert.DoesNotContain("ages-in-doubt", atSampling.Warnings.Codes());
        Assert.Contains("ages-in-doubt", new PregnancyStudy(younger, AgesAt.Birth, []).Warnings.Codes());
        Assert.Contains(
            new PregnancyStudy(younger, AgesAt.Birth, []).Warnings.Texts(),
            warning => warning.Contains("fits much better if ages are at sampling", StringComparison.Ordinal));
    }

    [Fact]
    public void The_published_curve_gives_the_published_priors()
    {
        var priors = PregnancyPriors.Of(new(3.5, 0.876, 2.318, 0.015, 0.289, 1), [], AgesAt.Sampling);

        // Be(427.5, 60.59) and Ga(64.29, 0.0361) came from unrounded estimates; an SE of 0.015 is known only to 3%.
        Assert.Equal(0.876, priors.Fecundity!.Mean, 1e-4);
        Assert.Equal(0.015, priors.Fecundity.Sd, 1e-5);
        Assert.Equal(427.5, priors.Fecundity.A, 0.07 * 427.5);
        Assert.Equal(64.29, priors.MaturationRate!.Shape, 0.2);
        Assert.Equal(0.0361, priors.MaturationRate.Scale, 1e-4);
    }

    [Fact]
    public void Mature_females_alone_give_a_prior_for_fecundity_and_no_curve()
    {
        var study = new PregnancyStudy([new(2000, 8, 30, 27), new(2000, 8, 10, 9), new(2000, 9, 20, 17)], AgesAt.Birth, []);

        Assert.Null(study.Curve);
        Assert.Equal((54, 8), (study.Priors.Fecundity!.A, study.Priors.Fecundity.B));
        Assert.Null(study.Priors.MaturationRate);
        Assert.Equal(new(2000, 8, 40, 36), study.Counts[0]);
    }

    [Fact]
    public void A_curve_too_uncertain_for_a_prior_gives_none()
    {
        var priors = PregnancyPriors.Of(new(3.5, 0.85, 0.69, 0.34, 1.4, 1), [], AgesAt.Sampling);

        Assert.Equal((null, null), (priors.Fecundity, priors.MaturationRate));
    }

    [Fact]
    public void Two_ages_give_the_curve_through_both_and_no_standard_errors()
    {
        var curve = new PregnancyStudy([new(2000, 4, 100, 20), new(2000, 5, 100, 60)], AgesAt.Birth, []).Curve!;

        Assert.Equal(0.8, curve.Maximum, 1e-9);
        Assert.Equal(2 * Math.Log(3), curve.Rate, 1e-8);
        Assert.Null(curve.RateSe);
    }

    [Fact]
    public void A_cohort_followed_through_time_cannot_part_age_from_year()
    {
        var study = new PregnancyStudy(OneYear.Select(count => count with { Year = 1990 + count.Age }), AgesAt.Birth, []);

        Assert.Equal(
            ["f(age)+s(year)", "s(age)+s(year)", "s(age,year)"],
            study.Gams.Where(gam => gam.Fit is null).Select(gam => gam.Name));
    }

    [Fact]
    public void Periods_default_to_twenty_years_and_an_empty_one_is_named()
    {
        PregnancyCount[] counts =
            [new(1969, 6, 10, 8), new(1982, 6, 10, 9), new(1999, 6, 5, 5), new(2007, 6, 4, 0), new(2030, 6, 0, 0)];

        Assert.Equal(
            [new(1969, 1979, 6, 10, 8), new(1980, 1999, 6, 15, 14), new PregnancyRate(2000, 2007, 6, 4, 0)],
            new PregnancyStudy(counts, AgesAt.Birth, []).ByPeriod);
        Assert.Contains(
            ("empty-period", "No females were sampled in 1970-1980, so that period has no rates."),
            new PregnancyStudy(counts, AgesAt.Birth, [new(1970, 1980)]).Warnings.Select(each => (each.Code, each.Cause)));
    }

    [Fact]
    public void Each_doubt_about_the_priors_has_its_warning()
    {
        static string[] Codes(params PregnancyCount[] counts) => new PregnancyStudy(counts, AgesAt.Birth, []).Warnings.Codes();
        PregnancyCount[] onTheCurve = [.. Enumerable.Range(2, 7)
            .Select(age => new PregnancyCount(2000, age, 200, (int)Math.Round(160 / (1 + Math.Exp(2 * (4.5 - age))))))];
        PregnancyCount[] falling = [.. Enumerable.Range(0, 24).Select(row => new PregnancyCount(
            2000 + row / 2, 6 + row % 2, 100, 95 - 2 * row))];

        Assert.Superset(
            new HashSet<string> { "poor-maturation-curve", "no-pregnancy-prior", "fecundity-from-old-females" },
            Codes(new PregnancyCount(2000, 8, 10, 9)).ToHashSet());
        Assert.Contains("narrow-fecundity-prior", Codes(onTheCurve));
        Assert.Contains("pregnancy-trend", Codes(falling));
    }

    [Fact]
    public void Any_small_table_gives_numbers_or_reasons()
    {
        var count = Gen.Select(
            Gen.Int[2000, 2004], Gen.Int[2, 8], Gen.Int[0, 4].Select(power => 1 << (3 * power)), Gen.Double[-0.5, 1.5],
            (year, age, sampled, share) => new PregnancyCount(year, age, sampled, (int)(sampled * Math.Clamp(share, 0, 1))));
        var random = new PCG(1, 1);
        for (int table = 0; table < 40; table++)
        {
            var study = new PregnancyStudy(count.Array[1, 10].Generate(random, null, out _), AgesAt.Birth, []);
            foreach (var gam in study.Gams)
            {
                if (gam.Fit is not { } fit)
                {
                    Assert.NotEmpty(gam.Note);
                    continue;
                }
                Assert.InRange(fit.Edf, 1 - 1e-6, study.Counts.Count + 1e-3);
                Assert.InRange(fit.Ubre, -1, 1e6);
                Assert.All(fit.Rates.Append(fit.YearPValue ?? 0), value => Assert.InRange(value, 0, 1));
            }
            if (study.Priors.Fecundity is { } prior) Assert.InRange(prior.Mean, 0, 1);
        }
    }

    [Theory]
    [InlineData(0, 0.3), InlineData(1, 4), InlineData(5, 20)]
    public void A_mixture_of_chi_squareds_reduces_to_one(int df, double value)
    {
        Assert.Equal(1 - ChiSquared.CDF(df + 2, value), TermTests.MixtureTail(df, 1, 1, value), 1e-9);
        Assert.Equal(1 - ChiSquared.CDF(df + 1, value), TermTests.MixtureTail(df, 1, 0, value), 1e-6);
    }
}
