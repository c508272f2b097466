using Rookery.Inference;
using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Tests.Samplers;

/// <summary>The proposal and the choice among candidates, on a bent and funnelled density whose moments are known.</summary>
public class ImportanceTests
{
    private const double Errors = 4.5;

    [Theory, InlineData(1, false), InlineData(1, true), InlineData(4, false), InlineData(4, true)]
    public void Weighted_draws_give_the_exact_evidence_and_moments(int candidates, bool joint)
    {
        var workers = new WorkerPool(1, CancellationToken.None);
        var target = new Bananas(parts: 3, joint);
        var proposal = Tuned(target, workers).Proposal;
        var fresh = new ImportanceSampler(target, proposal, ImportanceSampler.Even(target.Space, candidates))
            .Draw(1000, workers, Seed.From(2));

        AssertIntegral(1, _ => 1);
        AssertIntegral(target.Shared.Mean, point => point(0));
        AssertIntegral(target.Shared.Variance, point => Math.Pow(point(0) - target.Shared.Mean, 2));
        AssertIntegral(target.Shared.Mean, point => point(1));
        AssertIntegral(1, point => Math.Pow(Bananas.Residual(point(5), point(6)), 2));

        void AssertIntegral(double mean, Func<Func<int, double>, double> of)
        {
            var (found, sd) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(fresh.LogWeights.Select(
                (logWeight, member) => Math.Exp(logWeight) / target.Evidence
                    * of(coordinate => fresh.Particles.Points(member / Lanes)[coordinate * Lanes + member % Lanes])));
            double error = sd / Math.Sqrt(fresh.Particles.Count);
            Assert.InRange(error, 0, 0.02);
            Assert.Equal(mean, found, Errors * error);
        }
    }

    [Fact]
    public void With_forty_parts_candidates_make_ten_times_as_many_draws_count()
    {
        var workers = new WorkerPool(1, CancellationToken.None);
        var target = new Bananas(parts: 40, joint: false);
        var start = Tuned(target, workers);
        var fresh = start.Draw(64, workers, Seed.From(2));
        Assert.Equal(0, fresh.LogEvidence, 0.1);
        var single = new ImportanceSampler(target, start.Proposal).Draw(64, workers, Seed.From(3));
        Assert.InRange(single.Efficiency, 0, 0.1 * fresh.Efficiency);
    }

    [Fact]
    public void A_choice_from_a_stream_follows_the_weights()
    {
        const int Trials = 100_000;
        double[] weights = [0, 1, 5, 0, 2, 0.5];
        var random = new RandomStream(Seed.From(1));
        var counts = new int[weights.Length];
        for (int trial = 0; trial < Trials; trial++)
        {
            var (chosen, logSum) = (0, double.NegativeInfinity);
            for (int item = 0; item < weights.Length; item++)
            {
                if (Weights.Replaces(Math.Log(weights[item]) - 900, ref logSum, random)) chosen = item;
            }
            Assert.Equal(Math.Log(weights.Sum()) - 900, logSum, 1e-10);
            counts[chosen]++;
        }
        foreach (var (weight, count) in weights.Zip(counts))
        {
            double expected = Trials * weight / weights.Sum();
            Assert.Equal(expected, count, Errors * Math.Sqrt(expected));
        }
    }

    private static ImportanceSampler Tuned(ITarget target, WorkerPool workers)
    {
        var (tuning, seed) = (new KalmanTuning(target, new(workers)), Seed.From(1));
        var quick = tuning.Adapt(tuning.Explore(seed.For("explore")), seed.For("adapt"));
        return tuning.Cover(tuning.SearchIfPoor(quick, seed.For("thorough")), isFalse: null, seed.For("cover")).Sampler;
    }
}
