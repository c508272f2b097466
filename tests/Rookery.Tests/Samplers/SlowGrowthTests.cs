using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Testing;
using static Rookery.Numerics.Batch;
using static Rookery.Population.ParameterNames;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Samplers;

/// <summary>Colonies whose counts are level, although their priors put capacity three times as high.</summary>
public class SlowGrowthTests
{
    private const int Regions = 8;

    private readonly TuningContext context = new(new(1, CancellationToken.None));

    [Fact]
    public void A_proposal_that_takes_the_colonies_for_full_is_given_the_mode_of_no_growth()
    {
        var kalman = Posterior(Level());
        var full = AtFastGrowth(kalman);
        double logEvidence = LogEvidenceOnAGrid(kalman);
        Assert.InRange(logEvidence - full.Fresh.LogEvidence, 10, double.PositiveInfinity);

        var covered = new SlowGrowthSearch(kalman, context).Cover(full, Seed.From(1));
        var weights =
            covered.Sampler.Draw(64, context.Workers, Seed.From(2)).LogWeights.Select(log => Math.Exp(log - logEvidence));
        AssertMean(1, weights, largestError: 0.05);
    }

    [Fact]
    public void Growing_colonies_keep_their_proposal()
    {
        var level = Level();
        var kalman = Posterior(level with
        {
            Surveys = [.. level.Surveys.Select(survey =>
                survey with { Estimate = 1000 * Math.Pow(1.05, survey.Year - level.FirstYear) })],
        });
        var tuning = new KalmanTuning(kalman, context);
        var found = tuning.Adapt(tuning.Explore(Seed.From(1)), Seed.From(2));
        Assert.Same(found, new SlowGrowthSearch(kalman, context).Cover(found, Seed.From(3)));
    }

    /// <summary>Only adult survival and the capacities are estimated.</summary>
    private static Analysis Level() => Colonies.Growing(20, [.. Enumerable.Repeat(1000.0, Regions)])
        .With(AdultSurvival, new BetaPrior(27, 3)).With(PupSurvival, 0.7).With(Fecundity, 0.9).With(FirstPups, 1000).With(
            Cv, 0.05);

    private KalmanPosterior Posterior(Analysis analysis) => new(new(new(analysis)), passes: 1, exact: false, context.Workers);

    private AdaptedProposal AtFastGrowth(KalmanPosterior kalman)
    {
        var random = new RandomStream(Seed.From(3));
        double[][] points = [.. Enumerable.Range(0, 16 * Lanes).Select(_ => (double[])
            [0.8 + 0.1 * random.Normal(), .. Enumerable.Range(0, Regions).Select(_ => -2.6 + 0.05 * random.Normal())])];
        var proposal =
            Proposal.Fit(ParameterParticles.At(kalman.Space, 16, points), points.Length, 1, context.Workers, Seed.From(4));
        var sampler = new ImportanceSampler(kalman, proposal, ImportanceSampler.Guessed(kalman.Space));
        return new(sampler, sampler.Draw(4, context.Workers, Seed.From(5)));
    }

    /// <summary>The regions are alike, so one is integrated for each survival, and raised to their number.</summary>
    private static double LogEvidenceOnAGrid(KalmanPosterior kalman)
    {
        const int Shared = 64 * Lanes, Own = 200;
        const double SharedFrom = -1.5, SharedWidth = 3, OwnFrom = -6, OwnWidth = 10;
        var worker = new Worker(Machine.Create());
        float[] points = new float[kalman.Space.Dimension * Lanes], factors = new float[kalman.Space.Factors * Lanes];
        var logMarginals = new double[Shared];
        for (int first = 0; first < Shared; first += Lanes)
        {
            for (int lane = 0; lane < Lanes; lane++)
                points[lane] = (float)(SharedFrom + SharedWidth * (first + lane + 0.5) / Shared);
            double[][] logs = [.. Enumerable.Range(0, Lanes).Select(_ => new double[Own])];
            for (int node = 0; node < Own; node++)
            {
                points.AsSpan(Lanes, Lanes).Fill((float)(OwnFrom + OwnWidth * (node + 0.5) / Own));
                kalman.EvaluatePart(1, worker, points.AsSpan(0, 2 * Lanes), factors.AsSpan(0, Lanes));
                for (int lane = 0; lane < Lanes; lane++) logs[lane][node] = factors[lane];
            }
            kalman.EvaluateShared(worker, points, factors);
            for (int lane = 0; lane < Lanes; lane++)
                logMarginals[first + lane] =
                    factors[lane] + Regions * (Weights.Normalise(logs[lane]).LogMean + Math.Log(OwnWidth));
        }
        return Weights.Normalise(logMarginals).LogMean + Math.Log(SharedWidth);
    }
}
