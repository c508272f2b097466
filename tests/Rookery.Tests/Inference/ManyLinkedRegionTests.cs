using MathNet.Numerics.Statistics;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Filters;
using static Rookery.Population.ParameterNames;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Inference;

/// <summary>Movement between more herds than the filters follow flow by flow.</summary>
public class ManyLinkedRegionTests
{
    private const int Histories = 60_000;

    [Fact]
    public void The_mean_tilted_estimate_is_the_likelihood_of_plain_monte_carlo()
    {
        Assert.True(Archipelago.Regions > Dispersal.MostHerdsApart);
        var (likelihood, error) = Evidence(Archipelago.Simulate(estimated: false, Histories));
        var model = new Model(Archipelago.Analysis(estimated: false));
        var stateSpace = model.StateSpace(0, ParameterValues.Of(model.Parameters, _ => 0));
        foreach (int particles in (int[])[1, 8])
        {
            var (logEstimates, _) = Formulas.Filter(stateSpace, model.Layout.Count, particles, 800 / particles);
            double[] ratios = Array.ConvertAll(logEstimates, estimate => Math.Exp(estimate) / likelihood);
            double both = double.Hypot(error, ratios.StandardDeviation() / Math.Sqrt(ratios.Length));
            Assert.InRange(both, 0, 0.01);
            Assert.Equal(1, ratios.Average(), Errors * both);
        }
    }

    [Fact]
    public void A_whole_fit_gives_the_evidence_and_means_of_plain_monte_carlo()
    {
        var analysis = Archipelago.Analysis(estimated: true);
        Assert.True(new Coordinates(new(analysis)).Space.Coupled);
        var fit = Fitter.Fit(analysis, new() { Ess = 10_000 });
        Assert.True(fit.Converged, string.Join(' ', fit.Warnings));

        var histories = Archipelago.Simulate(estimated: true, Histories);
        var (evidence, error) = Evidence(histories);
        Assert.InRange(double.Hypot(error, fit.LogEvidenceMcse), 0, 0.02);
        Assert.Equal(Math.Log(evidence), fit.LogEvidence, Errors * double.Hypot(error, fit.LogEvidenceMcse));
        Compare(fit.Parameters.Single(row => row.Name == PupSurvival).Value, history => history.PupSurvival);
        Compare(fit.Parameters.Single(row => row.Name == MovementDensity).Value, history => history.Pull);
        foreach (var (region, name) in analysis.Regions.Index())
        {
            Compare(
                fit.Estimates.Single(row => row.Quantity == "pups" && row.Region == name && row.Year == analysis.LastYear).Value,
                history => history.LastPups[region]);
            if (fit.Parameters.SingleOrDefault(row => row.Name == Capacity && row.Region == name) is { } capacity)
                Compare(capacity.Value, history => history.Capacities[region]);
        }

        void Compare(Summary found, Func<Archipelago.History, double> of)
        {
            double total = evidence * Histories, mean = histories.Sum(history => history.Likelihood * of(history)) / total;
            double plain = Math.Sqrt(histories.Sum(history => Math.Pow(history.Likelihood * (of(history) - mean), 2))) / total;
            Assert.Equal(mean, found.Mean, Errors * double.Hypot(plain, found.Mcse));
        }
    }

    /// <summary>With almost no pull, the likelihood must be that of the model without movement.</summary>
    [Fact]
    public void The_kalman_filter_weighs_a_pregnancy_sample_whatever_movement_comes_before_it()
    {
        var design = Colonies.Growing(4, 300, 400, 500, 600, 700, 800, 900).With(AdultSurvival, 0.95).With(PupSurvival, 0.7)
            .With(Fecundity, 0.9).With(Capacity, 2000).With(YearSd(VitalRate.Fecundity), 0.8)
            .With(biology => biology with { YearEffects = [VitalRate.Fecundity] })
            .With(new PregnancySamples([new(2002, null, 6, 100, 60)]));
        var linked = design.With(biology => biology with { Movement = Population.Movement.Juveniles })
            .With(ParameterNames.Movement, 1e-6);
        Assert.Equal(KalmanLogPosterior(design), KalmanLogPosterior(linked), 0.01);
    }

    /// <summary>At the centre of the priors.</summary>
    private static double KalmanLogPosterior(Analysis analysis)
    {
        var target = new KalmanPosterior(new(new(analysis)), passes: 2, exact: true, new(1, CancellationToken.None));
        var factors = new float[target.Space.Factors * Batch.Lanes];
        target.Evaluate(new(Machine.Create()), new float[target.Space.Dimension * Batch.Lanes], factors);
        return factors.Chunk(Batch.Lanes).Sum(row => row[0]);
    }

    /// <summary>With its relative error.</summary>
    private static (double Mean, double Error) Evidence(Archipelago.History[] histories)
    {
        var (mean, sd) = histories.Select(history => history.Likelihood).MeanStandardDeviation();
        return (mean, sd / mean / Math.Sqrt(histories.Length));
    }
}
