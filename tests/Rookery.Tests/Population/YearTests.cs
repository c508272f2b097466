using CsCheck;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Dynamics;

/// <summary>With every parameter fixed and chance at its expected value, the year is plain arithmetic.</summary>
public class YearTests
{
    private const int Now = Colonies.FirstYear + 1;

    private static Analysis Fixed(params double[] pups) => Colonies.Growing(3, pups)
        .With(AdultSurvival, 0.95).With(PupSurvival, 0.7).With(Fecundity, 0.9).With(Capacity, 3000).With(MaturationRate, 2);

    private static Analysis Immortal =>
        Fixed(1000).With(AdultSurvival, 1).With(biology => biology with { DensityDependence = DensityDependence.None });

    [Fact]
    public void A_canadian_year_follows_its_equations()
    {
        var analysis = Fixed(1000)
            .With(biology => biology with { Breeding = Breeding.Logistic }) with
        {
            Removals = [new(Now - 1, 0, new(0, 0), 200)],
        };
        double four = 0.9 / (1 + Math.Exp(1)), five = 0.9 / (1 + Math.Exp(-1));
        double r0 = 0.5 * 0.7 * Math.Pow(0.95, 3) * (four + 0.95 * five + 0.95 * 0.95 * 0.9 / 0.05);
        double yearlings = 800 * 0.5 * 0.7 / (1 + (r0 - 1) * 1000 / 3000);
        double[] expected = [95 * four + 85.5 * five + 931 * 0.9, yearlings, 114, 104.5, 95, 85.5, 931];
        Assert.Equal(expected, Advance(analysis, [1000, 120, 110, 100, 90, 80, 900])[0], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    public static MatrixTheoryData<bool, bool, double> DensityOptions => new([false, true], [false, true], [1, 2.5]);

    /// <summary>With density on fecundity, capacity counts only the pups of the last class.</summary>
    [Theory, MemberData(nameof(DensityOptions))]
    public void Pups_settle_at_the_capacity_plus_the_births_that_it_leaves_out(bool onFecundity, bool logistic, double shape)
    {
        var rates = RatesOf(Fixed(1000).With(DensityShape, shape).With(biology => biology with
        {
            DensityDependence = onFecundity ? DensityDependence.Fecundity : DensityDependence.PupSurvival,
            Breeding = logistic ? Breeding.Logistic : Breeding.Adults,
        }));
        var herd = FirstYear.Start(new(rates, Now, ExpectedChance.Instance), 0).Herd;
        for (int year = 1; year < 1000; year++) new Year(rates, Now + year, ExpectedChance.Instance).Advance([herd]);

        // For each female of age 4 there are 0.95 of age 5, and 0.95^2 / 0.05 in the last class.
        double young = (1 / (1 + Math.Exp(1)) + 0.95 / (1 + Math.Exp(-1))) / (0.95 * 0.95 / 0.05);
        Assert.Equal(3000 * (onFecundity && logistic ? 1 + young : 1), herd.Born.Value, 1e-3);
    }

    [Fact]
    public void Pups_settle_at_the_capacity_when_the_last_class_is_not_all_mature()
    {
        var rates = RatesOf(Fixed(1000).With(biology => biology with
        {
            DensityDependence = DensityDependence.Fecundity,
            Breeding = Breeding.Table,
            Maturity = [new(Now, [0, 0, 0, 0, 0, 0, 0.8])],
        }));
        var herd = FirstYear.Start(new(rates, Now, ExpectedChance.Instance), 0).Herd;
        for (int year = 1; year < 1000; year++) new Year(rates, Now + year, ExpectedChance.Instance).Advance([herd]);
        Assert.Equal(3000, herd.Born.Value, 1e-3);
    }

    [Fact]
    public void A_starting_survey_by_a_new_method_is_divided_by_its_scale()
    {
        var rates = RatesOf(Fixed(1000).With(SurveyScale, 1.25).ObservedBy(model => model with { ScaleFromYear = 1990 }));
        Assert.Equal(800, FirstYear.Start(new(rates, Now, ExpectedChance.Instance), 0).Herd.Born.Value);
    }

    [Fact]
    public void The_first_years_fecundity_has_its_yearly_effect()
    {
        var rates = RatesOf(Fixed(1000).With("fecundity_year_sd", 0.5)
            .With(biology => biology with { YearEffects = [VitalRate.Fecundity] }));
        var herd = FirstYear.Start(new(rates, Now, new MeanChance(yearEffect: -2, whole: true)), 0).Herd;
        Assert.Equal(9 / (9 + Math.E), herd[BreedingProcess.LastFecundity][0].Value, 1e-12);
    }

    [Fact]
    public void Removals_are_shared_among_ages_by_their_numbers() => Assert.Equal(
        [70, 56, 42], Advance(Immortal with { Removals = [new(Now - 1, 0, new(1, 3), 72)] }, [0, 100, 80, 60, 0, 0, 0])[0][2..5]);

    [Fact]
    public void Removals_take_whole_animals_keep_their_total_and_stop_at_zero() =>
        Gen.Select(Gen.Int[0, 40].Array[6], Gen.Int[0, 200]).ForAll((females, deaths) =>
    {
        var analysis = Immortal with { Removals = [new(Now - 1, 0, new(1, null), deaths)] };
        double[] left = Advance(analysis, [0, .. females.Select(count => (double)count)])[0][1..];
        Assert.Equal(Math.Max(females.Sum() - deaths, 0), left.Sum());
        Assert.All(left, count => Assert.True(count >= 0 && count == Math.Round(count)));
    });

    [Fact]
    public void Struck_and_lost_animals_are_added_and_males_left_out()
    {
        var analysis = Immortal.With(SexRatio, 1.6).With(biology => biology with { OlderStruckAndLost = 0.5 });
        Assert.Equal(
            900,
            Advance(
                analysis with { Removals = [new(Now - 1, 0, new(1, null), 80, BothSexes: true)] },
                [0, 0, 0, 0, 0, 0, 1000])[0][6]);
    }

    [Fact]
    public void Recruits_move_only_towards_better_regions_by_their_weights()
    {
        var analysis = Fixed(1, 1, 1).With(MovementDensity, 3).With(MovementDistance, 1.1).With(MovementFidelity, 0.5)
            .With(biology =>
                biology with
                {
                    Movement = Rookery.Population.Movement.Recruits,
                    Distances = [[0, 0.4, 1], [0.4, 0, 1], [1, 1, 0]],
                });
        double r0 = 0.5 * 0.7 * 0.9 * Math.Pow(0.95, 5) / 0.05;
        double Survival(double pups) => 0.7 / (1 + (r0 - 1) * pups / 3000);
        double weight = 3 * (Survival(500) - Survival(2000)) * Math.Exp(-1.1 * 0.4);
        var herds = Advance(analysis, [2000, 0, 0, 0, 0, 100, 0], [500, 0, 0, 0, 0, 0, 0], [2500, 0, 0, 0, 0, 0, 0]);
        Assert.Equal(
            [95 * 0.5 / (0.5 + weight), 95 * weight / (0.5 + weight), 0], herds.Select(herd => herd[6]),
            (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_multiplier_acts_once_and_a_starting_survey_counts_only_the_living(bool before)
    {
        var rates = RatesOf(
            Immortal.With(biology =>
                biology with { MultiplierBeforeSurvey = before }) with
            {
                PupMultipliers = [new(Now, 0, 0.4)],
            });
        var herd = FirstYear.Start(new(rates, Now, ExpectedChance.Instance), 0).Herd;
        Assert.Equal([before ? 2500 : 1000, 1000], [herd.Born.Value, herd.Ages[0].Value]);
        new Year(rates, Now + 1, ExpectedChance.Instance).Advance([herd]);
        Assert.Equal((before ? 2500 : 1000) * 0.4 * 0.7 * 0.5, herd.Ages[1].Value, 1e-9);
    }

    [Fact]
    public void The_first_mothers_are_the_fewest_that_bear_the_pups() =>
        Gen.Select(Gen.Double[0.3, 12], Gen.Int[1, 9000]).ForAll((shape, pups) =>
    {
        var rates = RatesOf(
            Fixed(pups).With(DensityShape, shape)
                .With(biology => biology with { DensityDependence = DensityDependence.Fecundity }));
        var (herd, allowed) = FirstYear.Start(new(rates, Now, ExpectedChance.Instance), 0);
        var best = rates.Baseline(VitalRate.Fecundity, 0, Now);
        double Births(double mothers) => mothers * rates.Fecundity(0, best, mothers).Value.Value;
        double fewest = Enumerable.Range(0, 9000).Select(step => pups * Math.Exp(step * 0.001))
            .FirstOrDefault(mothers => Births(mothers) >= pups);
        if (fewest > 0 || shape > 1) Assert.Equal(fewest > 0, allowed.Value > 0);
        if (fewest > 0) Assert.Equal(1, herd.Ages[6].Value / fewest, 0.002);
    }, cases: 60);

    [Theory, InlineData(false), InlineData(true)]
    public void A_population_that_cannot_grow_is_ruled_out_unless_decline_is_allowed(bool allow)
    {
        var rates = RatesOf(Fixed(1000).With(AdultSurvival, 0.8).With(biology => biology with { AllowDecline = allow }));
        Assert.Equal(allow, FirstYear.Start(new(rates, Now, ExpectedChance.Instance), 0).Allowed.Value > 0);
        Assert.Equal(0.7, rates.PupSurvival(0, rates.Baseline(VitalRate.PupSurvival, 0, Now), 1000).Value.Value, 1e-12);
    }

    private static VitalRates RatesOf(Analysis analysis)
    {
        var list = new ParameterList(analysis);
        return new(
            analysis, ParameterValues.Of(list, index => ((NormalPrior)list.Estimated[index].Prior).Location), new(analysis));
    }

    private static double[][] Advance(Analysis analysis, params double[][] before)
    {
        Herd[] herds = [.. before.Select((ages, region) => new Herd(region, ages.Length) { Born = ages[0] })];
        foreach (var (herd, ages) in herds.Zip(before)) ages.Select(count => (Term)count).ToArray().CopyTo(herd.Ages, 0);
        new Year(RatesOf(analysis), Now, new MeanChance(whole: true)).Advance(herds);
        return [.. herds.Select(herd => herd.Ages.Select(count => count.Value).ToArray())];
    }
}
