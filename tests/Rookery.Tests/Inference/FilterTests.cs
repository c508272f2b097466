using MathNet.Numerics.Statistics;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Tests.Kernel;

namespace Rookery.Tests.Inference;

[Trait("Category", "Kernel")]
public class FilterTests
{
    private static readonly WorkerPool One = new(1, CancellationToken.None);

    [Theory, ClassData(typeof(AllWidths))]
    public void The_mean_estimate_is_the_exact_likelihood_with_or_without_resampling(int bits)
    {
        double exact = TinyColony.Enumerate(0.8).Likelihood;
        var target = Compiled(TinyColony.Analysis(new FixedPrior(0.8)));
        foreach (int particles in (int[])[1, 8])
        {
            double[] ratios =
            [
                .. Estimates(target, bits, particles, [], batches: 3200 / particles)
                    .Select(estimate => Math.Exp(estimate) / exact),
            ];
            double error = ratios.StandardDeviation() / Math.Sqrt(ratios.Length);
            Assert.InRange(error, 0, 0.01);
            Assert.Equal(1, ratios.Average(), 4.5 * error);
        }
    }

    [Fact]
    public void Every_width_gives_the_scalar_result()
    {
        var target = LargeColonies();
        float[] points = new float[target.Space.Dimension * Batch.Lanes];
        double[] scalar = Estimates(target, 32, 4, points, batches: 2);
        Assert.All(Widths.Vectors, bits => Assert.Equal(scalar, Estimates(target, bits, 4, points, batches: 2)));
    }

    [Fact]
    public void For_large_colonies_one_guided_path_and_the_kalman_filter_nearly_agree()
    {
        var target = LargeColonies();
        float[] points = new float[target.Space.Dimension * Batch.Lanes], factors = new float[target.Space.Factors * Batch.Lanes];
        target.Evaluate(new(Machine.Create()), points, factors);
        double[] estimates = Estimates(target, Machine.WidestBits, 1, points, batches: 40);
        Assert.InRange(estimates.StandardDeviation(), 0, 0.5);
        Assert.Equal(factors[Batch.Lanes], Weights.Normalise(estimates).LogMean, 0.1);
    }

    [Fact]
    public void A_tiny_colony_whose_counts_leap_late_still_gives_even_estimates()
    {
        var design = Colonies.Growing(30, 2).ObservedBy(_ => new() { Family = ErrorFamily.NegativeBinomial })
            .With(biology => biology with { DensityDependence = DensityDependence.None });
        var analysis = design with
        {
            Surveys = [.. design.Surveys.Select((old, year) => new Survey(old.Year, [0], Math.Max(2, 20 * (year - 18))))],
            Priors = new Dictionary<string, double>
            {
                [ParameterNames.AdultSurvival] = 0.99,
                [ParameterNames.PupSurvival] = 0.9,
                [ParameterNames.Fecundity] = 0.9,
                [ParameterNames.Dispersion] = 1,
                [ParameterNames.FirstPups] = 2,
            }.ToDictionary(pair => pair.Key, pair => ParameterPrior.Shared(new FixedPrior(pair.Value), 1)),
        };
        double[] estimates = Estimates(Compiled(analysis), Machine.WidestBits, 16, [], batches: 300);
        Assert.InRange(Weights.Normalise(estimates).Ess / estimates.Length, 0.6, 1);
    }

    [Fact]
    public void A_filter_pass_allocates_nothing()
    {
        var target = LargeColonies();
        var (worker, random) = (new Worker(Machine.Create()), new RandomStream(Seed.From(1)));
        worker.Machine.Reseed(Seed.From(1));
        var likelihood = new ParticleLikelihood(target, [8]);
        float[] points = new float[target.Space.Dimension * Batch.Lanes], paths = new float[likelihood.PathWidth * Batch.Lanes];
        var estimates = new double[Batch.Lanes];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            likelihood.FilterPart(0, worker, random, points, estimates, paths);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first pass makes its buffers, and the runtime may charge its own work to any. The filter's would be in all.
        Assert.Contains(0, new[] { Allocated(), Allocated(), Allocated(), Allocated() });
    }

    /// <summary>Two colonies with movement, surveyed from a truth at the centre of the priors.</summary>
    private static KalmanPosterior LargeColonies()
    {
        var design = Colonies.Growing(20, 3000, 8000).With(ParameterNames.Movement, 0.5)
            .With(biology => biology with { Movement = Movement.Juveniles });
        var centred = design with
        {
            Priors = design.Priors.ToDictionary(
                pair => pair.Key,
                pair =>
                    new ParameterPrior(
                        [.. pair.Value.Groups.Select(group => group with { Prior = new FixedPrior(group.Prior.Mean) })])),
        };
        return Compiled(design with { Surveys = Simulator.Draw(centred, 1).Analysis.Surveys });
    }

    private static KalmanPosterior Compiled(Analysis analysis) => new(new(new(analysis)), passes: 1, exact: true, One);

    private static double[] Estimates(KalmanPosterior target, int bits, int particles, float[] points, int batches)
    {
        var (worker, random) = (new Worker(Widths.MachineOf(bits)), new RandomStream(Seed.From(2)));
        worker.Machine.Reseed(Seed.From(1));
        var likelihood = new ParticleLikelihood(target, [particles]);
        var (estimates, paths) = (new double[batches * Batch.Lanes], new float[likelihood.PathWidth * Batch.Lanes]);
        for (int batch = 0; batch < batches; batch++)
        {
            likelihood.FilterPart(0, worker, random, points, estimates.AsSpan(batch * Batch.Lanes, Batch.Lanes), paths);
        }
        return estimates;
    }
}
