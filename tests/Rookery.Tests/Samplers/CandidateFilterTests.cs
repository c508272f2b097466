using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Inference;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Samplers;

public class CandidateFilterTests
{
    /// <summary>Two tiny colonies share no parameter, so each has the enumerated posterior of one.</summary>
    [Theory, InlineData(false), InlineData(true)]
    public void Filtering_several_candidates_gives_the_enumerated_evidence_parameters_and_states(bool inStages)
    {
        // Simpson's rule over a uniform prior.
        var grid = Enumerable.Range(0, 5).Select(step =>
        {
            var (likelihood, females) = TinyColony.Enumerate(0.5 + 0.1 * step);
            return (Survival: 0.5 + 0.1 * step, Females: females, Mass: likelihood * (step % 4 == 0 ? 1 : 2 + step % 2 * 2) / 12);
        }).ToList();
        double evidence = grid.Sum(point => point.Mass);

        var (model, workers) = (new Model(Twins()), new WorkerPool(1, CancellationToken.None));
        var tuned = new Tuner(new(model), exact: true, Seed.From(1), new(workers)).Tune();
        var plan = tuned.Plan with { Correction = new([2, 1], [3, 4], inStages ? [0.5] : []) };
        var sampler = new ExactSampler(tuned.Kalman, plan, Seed.From(1));
        Replicate[] replicates = [.. Enumerable.Range(0, 150).Select(index => sampler.Run(index, workers))];
        void AssertIntegral(double expected, Func<Replicate, int, double> of, double largestError) => AssertMean(
            expected,
            replicates.Select(own => Math.Exp(own.LogEvidence) / (evidence * evidence)
                * own.Weights.Select((weight, draw) => weight * of(own, draw)).Sum()),
            largestError);

        AssertIntegral(1, (_, _) => 1, largestError: 0.01);
        double survival = grid.Sum(point => point.Mass * point.Survival) / evidence;
        double total = 2 * grid.Sum(point => point.Mass * point.Females) / evidence;
        for (int region = 0; region < 2; region++)
        {
            double Survival(Replicate own, int draw) => own.Parameters[2 * draw + region] - survival;
            double Total(Replicate own, int draw) =>
                own.States[draw * model.Layout.Count + model.Layout.Of(Quantity.Population, region, 2002)] - total;
            AssertIntegral(0, Survival, largestError: 0.001);
            AssertIntegral(0, Total, largestError: 0.03);

            // A path must stay with the parameters that gave it.
            AssertIntegral(
                grid.Sum(point => point.Mass * (point.Survival - survival) * (2 * point.Females - total)) / evidence,
                (own, draw) => Survival(own, draw) * Total(own, draw), largestError: 0.004);
        }
    }

    private static Analysis Twins()
    {
        var uniform = new ScaledPrior(0.5, 0.4, new BetaPrior(1, 1));
        var one = TinyColony.Analysis(uniform);
        return new Analysis("twins", ["Rock", "Reef"], one.FirstYear, one.LastYear)
        {
            Biology = one.Biology,
            Surveys = [.. one.Surveys, .. one.Surveys.Select(survey => survey with { Regions = [1] })],
            Removals = [.. one.Removals, .. one.Removals.Select(removal => removal with { Region = 1 })],
            Priors = one.Priors.ToDictionary(pair => pair.Key, pair => ParameterPrior.Shared(pair.Value.Groups[0].Prior, 2)),
        }.With(ParameterNames.PupSurvival, ParameterPrior.ByRegion(["Rock", "Reef"], _ => uniform));
    }
}
