using System.Collections.Concurrent;
using Rookery.Assessment;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Inference;

/// <summary>Series simulated from the priors with each option, and fitted with it, must rank their truths evenly.</summary>
[Trait("Category", "Slow")]
public class OptionCoverageTests
{
    private const int Series = 40;

    private static readonly FitOptions Quick = new() { Replicates = 4, Threads = 1 };
    private static readonly ConcurrentDictionary<string, CalibrationStudy> Studies = new();

    [Theory, MemberData(nameof(Options.Names), MemberType = typeof(Options))]
    public void Intervals_cover_the_truth_as_often_as_they_should(string option)
    {
        Assert.Equal(0, Study(option).Failures);
        Assert.Empty(Coverage.Faults(Study(option)));
    }

    /// <summary>Over a thousand series, which show a fault of the sampler far too small for forty.</summary>
    [Fact]
    public void Over_all_options_the_shared_rates_and_the_total_have_even_ranks()
    {
        string[] names = [ParameterNames.AdultSurvival, ParameterNames.PupSurvival, ParameterNames.Fecundity, "population"];
        RankedSeries[] series =
        [
            .. from study in Options.Designs.Keys.Select(Study)
               let columns = names.Select(name => study.Checks.Index().First(check => check.Item.Name == name).Index)
               from one in study.Series
               select one with { Ranks = [.. columns.Select(column => one.Ranks[column])] },
        ];
        var all = new CalibrationStudy([.. names.Select(name => (name, ""))], series);
        Assert.True(all.Passed, all.ToString());
        Assert.Empty(Coverage.Faults(all));
    }

    [Fact]
    public void Regional_rates_a_covariate_yearly_effects_and_pregnancies_calibrate_together()
    {
        var design = Options.WithPregnancies(Options.Designs["rates by region"]);
        design = Options.WithCovariate(design, new NormalPrior(0, 0.7));
        design = Options.WithYearEffects(design, VitalRate.PupSurvival, new GammaPrior(4, 0.1));
        design = design.With(biology => biology with { YearEffectsByRegion = true });
        var study = Calibrator.Study(design, design, 2 * Series, Quick);
        Assert.True(study.Passed, study.ToString());
        Assert.Empty(Coverage.Faults(study));
    }

    /// <summary>Multipliers get more series, since even long fits cover only 32 of the first 40 totals of one design.</summary>
    private static CalibrationStudy Study(string option) => Studies.GetOrAdd(option, _ => Calibrator.Study(
        Options.Designs[option], Options.Designs[option], Options.Designs[option].PupMultipliers.Count > 0 ? 3 * Series : Series,
        Quick with { Seed = Options.Designs.Keys.ToList().IndexOf(option) }));
}
