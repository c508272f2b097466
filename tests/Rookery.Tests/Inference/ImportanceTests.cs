using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Tests.Inference;

/// <summary>The proposal and the choice among candidates, on a bent and funnelled density whose moments are known.</summary>
public class ImportanceTests
{
    private const double Errors = 4.5;

    [Theory, InlineData(1, false), InlineData(1, true), InlineData(4, false), InlineData(4, true)]
    public void Weighted_draws_give_the_exact_evidence_and_moments(int candidates, bool joint)
    {
        var workers = new WorkerPool(1, CancellationToken.None);
        var target = new Bananas(parts: 3, joint);
        var proposal = new Pilot(target, workers, _ => { }).FindRoute(Seed.From(1)).Bridge.Reference;
        var fresh = new Importance(target, proposal, candidates).Draw(1000, workers, Seed.From(2));

        AssertIntegral(1, _ => 1);
        AssertIntegral(target.Shared.Mean, point => point(0));
        AssertIntegral(target.Shared.Variance, point => Math.Pow(point(0) - target.Shared.Mean, 2));
        AssertIntegral(target.Shared.Mean, point => point(1));
        AssertIntegral(1, point => Math.Pow(Bananas.Residual(point(5), point(6)), 2));

        void AssertIntegral(double mean, Func<Func<int, double>, double> of)
        {
            var (found, sd) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(fresh.LogWeights.Select(
                (logWeight, member) => Math.Exp(logWeight) / target.Evidence
                    * of(coordinate => fresh.Cloud.Points(member / Lanes)[coordinate * Lanes + member % Lanes])));
            double error = sd / Math.Sqrt(fresh.Cloud.Count);
            Assert.InRange(error, 0, 0.02);
            Assert.Equal(mean, found, Errors * error);
        }
    }

    [Fact]
    public void With_forty_parts_candidates_make_ten_times_as_many_draws_count()
    {
        var workers = new WorkerPool(1, CancellationToken.None);
        var target = new Bananas(parts: 40, joint: false);
        var start = new Pilot(target, workers, _ => { }).FindRoute(Seed.From(1)).Bridge.Start;
        var fresh = start.Draw(64, workers, Seed.From(2));
        Assert.Equal(0, fresh.LogEvidence, 0.1);
        Assert.InRange((start with { Candidates = 1 }).Draw(64, workers, Seed.From(3)).Efficiency, 0, 0.1 * fresh.Efficiency);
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

    /// <summary>
    /// A shared normal. Each part has a normal about it, and a second coordinate that bends and widens along the first.
    /// The joint factor is a noisy sight of the shared coordinate.
    /// </summary>
    private sealed class Bananas(int parts, bool joint) : IDensity
    {
        private const double Sd = 0.5, Seen = 0.4;

        public Space Space { get; } =
            new([1, .. Enumerable.Repeat(2, parts)], [.. Enumerable.Repeat<Func<Term, Term>>(value => value, 1 + 2 * parts)], []);

        public long Cost => 100 * parts;

        public bool HasJointFactor => joint;

        public double Evidence => joint ? Normal.PDF(0, Math.Sqrt(2) * Sd, Seen) : 1;

        public (double Mean, double Variance) Shared => joint ? (Seen / 2, Sd * Sd / 2) : (0, Sd * Sd);

        public static double Residual(double first, double second) => (second - 0.5 * first * first) / Spread(first);

        public void Evaluate(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                factors[lane] = (float)Normal.PDFLn(0, Sd, points[lane]);
                for (int block = 1; block <= parts; block++)
                {
                    double first = points[(2 * block - 1) * Lanes + lane], second = points[2 * block * Lanes + lane];
                    factors[block * Lanes + lane] = (float)(Normal.PDFLn(points[lane], Sd, first)
                        + Normal.PDFLn(0, 1, Residual(first, second)) - Math.Log(Spread(first)));
                }
                factors[Space.Joint * Lanes + lane] = joint ? (float)Normal.PDFLn(points[lane], Sd, Seen) : 0;
            }
        }

        private static double Spread(double first) => 0.3 * Math.Exp(0.6 * Math.Tanh(first));
    }
}
