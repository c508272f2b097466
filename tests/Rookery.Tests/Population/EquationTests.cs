using MathNet.Numerics.Statistics;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Kernel;

namespace Rookery.Tests.Dynamics;

/// <summary>
/// Simulation and fitting share the model's code, so a wrong sign in it calibrates perfectly. These tests set that code
/// against the manual's equations.
/// </summary>
public class EquationTests
{
    public static TheoryData<string> Names => [.. Combinations.Designs.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Every_state_and_the_density_of_the_data_follow_the_equations(string name)
    {
        var simulation = Simulator.Draw(Combinations.Designs[name], 1);
        var (analysis, model) = (simulation.Analysis, new Model(simulation.Analysis, whole: true));
        var values = ParameterValues.Of(model.Parameters, index => simulation.Parameters[index]);
        double Parameter(string parameter, int region) => values[parameter, region].Value;
        static double YearEffect(int year) => Math.Cos(5 * year);

        var stateSpace = model.StateSpace(0, values);
        var (state, states, logDensity) = (new Term[stateSpace.Slots.Count], new double[model.Layout.Count], 0.0);
        for (int number = 0; number < stateSpace.Steps; number++)
        {
            var step = stateSpace.Advance(number, state, new MeanChance(YearEffect(analysis.FirstYear + number)));
            (state, logDensity) = (step.State, logDensity + step.LogDensity().Value);
            foreach (var kept in step.Keep()) states[kept.Column] = kept.Value.Value;
        }

        var plain = new PlainModel(analysis, Parameter, YearEffect);
        for (int region = 0; region < analysis.Regions.Count; region++)
        {
            foreach (var quantity in Enum.GetValues<Quantity>())
            {
                for (int year = analysis.FirstYear; year <= analysis.LastYear; year++)
                {
                    double found = states[model.Layout.Of(quantity, region, year)];
                    AssertNear(plain[quantity, region, year], found, $"{quantity} in {year}");
                }
            }
            foreach (var (age, count) in plain.Ages[region].Index())
                AssertNear(count, states[model.Layout.OfLastAge(region, age)], $"age {age}");
        }
        var rows = new PlainLikelihood(analysis, Parameter, (quantity, region, year) => plain[quantity, region, year]).Rows;
        AssertNear(rows.Sum(row => row.LogDensity), logDensity, "the log density");
    }

    [Theory, MemberData(nameof(Names))]
    public void Simulated_data_of_each_kind_follow_their_distribution(string name)
    {
        var design = Combinations.Designs[name];
        var (simulator, list, layout) = (new Simulator(design), new ParameterList(design), new StateLayout(design));
        var rows = Enumerable.Range(0, 600).Select(seed => simulator.Draw(Seed.From(seed))).SelectMany(simulation =>
        {
            var values = ParameterValues.Of(list, index => simulation.Parameters[index]);
            return new PlainLikelihood(
                simulation.Analysis, (parameter, region) => values[parameter, region].Value,
                (quantity, region, year) => simulation.States[layout.Of(quantity, region, year)]).Rows;
        });

        var random = new RandomStream(Seed.From(1));
        foreach (var kind in rows.GroupBy(row => row.Kind))
            Goodness.AssertContinuous(kind.Select(row => row.Below + random.Uniform() * row.Tie), share => share);
    }

    /// <summary>Residuals and conflicts use these, and no fit does.</summary>
    [Theory, MemberData(nameof(Names))]
    public void Each_row_has_its_textbook_CDF_and_its_draws_have_its_mean_and_SD(string name)
    {
        const int Draws = 4000;
        var simulation = Simulator.Draw(Combinations.Designs[name], 1);
        var (analysis, layout) = (simulation.Analysis, new StateLayout(simulation.Analysis));
        var rates = new VitalRates(analysis, ParameterValues.Of(new(analysis), at => simulation.Parameters[at]), new(analysis));
        double Truth(Quantity quantity, int region, int year) => simulation.States[layout.Of(quantity, region, year)];
        PlainRow[] plain =
            [.. new PlainLikelihood(analysis, (parameter, region) => rates.Parameters[parameter, region].Value, Truth).Rows];
        Assert.Equal(plain.Length, analysis.FittedRows().Count());

        var random = new RandomStream(Seed.From(1));
        foreach (var (row, expected) in analysis.FittedRows().Zip(plain))
        {
            var error = row.Error(rates);
            double truth = row.Regions.Sum(region => Truth(row.Stream.Quantity, region, row.Year));
            AssertNear(expected.Below + 0.5 * expected.Tie, error.CdfAt(truth), row.Text.What);

            // For Student-t errors the SD is the scale, so their draws are left to the test of their whole distribution.
            if (error is StudentError) continue;
            double[] gaps = [.. Enumerable.Range(0, Draws).Select(_ => error.DrawAt(truth, random) - error.MeanAt(truth))];
            AssertMean(0, gaps);
            AssertMean(Math.Pow(error.SdAt(truth), 2), [.. gaps.Select(gap => gap * gap)]);
        }

        static void AssertMean(double expected, double[] values) =>
            Assert.Equal(expected, values.Mean(), 5.5 * values.StandardDeviation() / Math.Sqrt(values.Length));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Regions_share_their_yearly_effects_only_if_asked_and_rates_never_do(bool byRegion)
    {
        var design = Combinations.Designs["fecundity data of regions that differ"].With(ParameterNames.Fecundity, 0.9)
            .With(biology => biology with { DensityDependence = DensityDependence.None, YearEffectsByRegion = byRegion });
        design = design.With(ParameterNames.PupSurvival, 0.7) with { Covariates = [] };
        float[] states = Simulator.Draw(design, 1).States;
        double Effect(Quantity rate, int region, double typical, double sd) =>
            (Logit(states[new StateLayout(design).Of(rate, region, design.LastYear)]) - Logit(typical)) / sd;
        static double Logit(double rate) => Math.Log(rate / (1 - rate));

        double[] effects =
        [
            Effect(Quantity.PupSurvival, 0, 0.7, 0.5), Effect(Quantity.PupSurvival, 1, 0.7, 0.5),
            Effect(Quantity.Fecundity, 0, 0.9, 0.3), Effect(Quantity.Fecundity, 1, 0.9, 0.3),
        ];
        Assert.Equal(byRegion ? 4 : 2, effects.DistinctBy(effect => Math.Round(effect, 3)).Count());
    }

    /// <summary>Regions are filtered apart wherever they can be, which is wrong if anything but parameters links them.</summary>
    [Theory]
    [InlineData("rates by region", 2), InlineData("rates from a common distribution", 2)]
    [InlineData("shared yearly effects on fecundity", 1), InlineData("a survey of two regions together", 1)]
    [InlineData("recruits that move by pup survival", 1), InlineData("juveniles that move by fecundity, with young breeders", 1)]
    public void Regions_are_filtered_together_if_their_fates_are_linked(string name, int parts) =>
        Assert.Equal(parts, new Model(Combinations.Designs[name]).Parts.Count);

    [Theory]
    [InlineData(ParameterNames.PupSurvival, 0.5, 0.75), InlineData(ParameterNames.DensityShape, 2, 6)]
    [InlineData(ParameterNames.SexRatio, 1.5, 2.5), InlineData("ice_effect", 1, 2.0986123)]
    public void A_region_s_value_lies_from_the_centre_on_the_scale_of_its_link(string name, double centre, double expected)
    {
        var design = Inference.Options.WithCovariate(Inference.Options.Two, new FixedPrior(0)).With(name, centre);
        design = design.With(name, design.Priors[name] with { RegionalSd = new FixedPrior(0.5) });
        var values = ParameterValues.At(new(design), _ => 2 * Math.Log(3));
        Assert.Equal(expected, values[name, 1].Value, 1e-6);
    }

    private static void AssertNear(double expected, double actual, string what) =>
        Assert.True(Math.Abs(actual - expected) <= 1e-6 * (1 + Math.Abs(expected)), $"{what}: {actual}, not {expected}");
}
