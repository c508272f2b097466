using MathNet.Numerics.Distributions;
using Rookery.Assessment;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Inference;

/// <summary>Series simulated from the priors with each option, and fitted with it, must rank their truths evenly.</summary>
public class OptionCoverageTests
{
    private const int Series = 40;

    private static readonly FitOptions Quick = new() { Replicates = 4, Threads = 1 };

    [Theory, MemberData(nameof(Options.Names), MemberType = typeof(Options))]
    public void Intervals_cover_the_truth_as_often_as_they_should(string option)
    {
        var design = Options.Designs[option];
        var study = Calibrator.Study(design, design, Series, Quick with { Seed = Options.Designs.Keys.ToList().IndexOf(option) });
        Assert.Equal(0, study.Failures);

        // One in a hundred for this whole class, over both tails of both intervals of every quantity.
        double level = 0.01 / (Options.Designs.Count * study.Checks.Count * 4);
        foreach (var check in study.Checks)
        {
            foreach (double share in (double[])[0.5, 0.95])
            {
                int covered = (int)Math.Round(Series * check.Coverage(share));
                double tail = Math.Min(Binomial.CDF(share, Series, covered), 1 - Binomial.CDF(share, Series, covered - 1));
                Assert.True(tail > level, $"{check.Name}: the {share:P0} interval covered {covered} of {Series}");
            }
        }
    }

    [Fact]
    public void Regional_rates_a_covariate_yearly_effects_and_pregnancies_calibrate_together()
    {
        var design = Options.WithPregnancies(Options.Designs["rates by region"]);
        design = Options.WithCovariate(design, new NormalPrior(0, 0.7));
        design = Options.WithYearEffects(design, VitalRate.PupSurvival, new GammaPrior(4, 0.1));
        design = design.With(biology => biology with { YearEffectsByRegion = true });
        var study = Calibrator.Study(design, design, Series, Quick);
        Assert.True(study.Passed, study.ToString());
    }
}
