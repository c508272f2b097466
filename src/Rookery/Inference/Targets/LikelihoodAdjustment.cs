using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// A regression f of one part's exact log likelihood over its Kalman one, on its coordinates. With f added, the Kalman
/// posterior leads the samplers to the right place even where it is a poor approximation, as for a few pups. The correction
/// takes f off again, so it changes no result. It is a gamma regression with a log link, <c>E(ratio) = exp(f)</c> (McCullagh
/// and Nelder 1989), since a particle filter's estimate is unbiased and its logarithm is not.
/// </summary>
/// <param name="Spreads">The mean and SD by which each coordinate is standardised.</param>
/// <param name="Degree">1 for straight lines, 2 with their squares, and 3 with all products of two.</param>
/// <param name="Fit">Of the features.</param>
/// <param name="Range">
/// Of f over the draws that it was fitted to. It keeps within that everywhere, so as to make no false mode.
/// </param>
internal sealed record LikelihoodAdjustment(
    (double Mean, double Sd)[] Spreads, int Degree, Regression Fit, (double Least, double Most) Range)
{
    private Tape Tape => field ??= Compile();

    /// <summary>A part's adjustment, and the variance of the log ratio that it explains beyond chance.</summary>
    /// <param name="particles">Draws from near the posterior.</param>
    /// <param name="block">The part's.</param>
    /// <param name="logRatios">For each draw, the log of an estimate of the part's likelihood over the adjusted one.</param>
    /// <param name="earlier">The adjustment that those already have.</param>
    /// <param name="machine">To compute on.</param>
    public static (LikelihoodAdjustment? Adjustment, double Explained) Of(
        ParameterParticles particles, int block, double[] logRatios, LikelihoodAdjustment? earlier, Machine machine)
    {
        int[] coordinates = particles.Space.WithShared(block);
        int Count(int degree) => Features(new Term[coordinates.Length], degree).Count;
        int degree = earlier?.Degree ?? Enumerable.Range(1, 3).LastOrDefault(
            each => Count(each) * Proposals.PointsEachFeature <= particles.Count);
        double[] finite = [.. logRatios.Where(double.IsFinite).Order()];
        if (Count(degree) == 0 || finite.Length < particles.Count / 2) return (earlier, 0);

        var spreads = earlier?.Spreads ?? Array.ConvertAll(coordinates, particles.MeanAndSd);
        var batches = particles.Map(machine, coordinates, point => [.. Features(Standardised(point, spreads), degree), 0, 1]);
        int count = Count(degree);
        var fit = new Regression(finite[finite.Length / 2], new double[count]);
        double noise = 0;
        for (int step = 0; step < Adjustment.NewtonSteps; step++)
        {
            var products = new Products(count + 1);
            foreach (var (index, batch) in batches.Index())
            {
                for (int lane = 0; lane < Lanes; lane++)
                {
                    double ratio = Math.Exp(logRatios[index * Lanes + lane] - fit.At(batch, lane));
                    batch[count * Lanes + lane] = (float)(Math.Min(ratio, Adjustment.LargestRatio) - 1);
                }
                products.Add(batch, batch.AsSpan((count + 1) * Lanes));
            }
            var (mean, covariance) = products.Moments();
            for (int feature = 0; feature < count; feature++) covariance[feature, feature] *= 1.001;
            (fit, noise) =
                (fit.Plus(new Gaussian(1, mean, covariance).Regress(count, count, leastT: 0)), covariance[count, count]);
        }

        // The shrinkage of James and Stein: by the share of the fitted variance that noise alone would give.
        double[] fitted = ValuesOf(fit);
        double middle = fitted.Average(), variance = fitted.Average(value => (value - middle) * (value - middle));
        double explained = Math.Max(variance - noise * count / particles.Count, 0), kept = explained / (variance + 1e-12);
        var shrunk =
            new Regression(middle + kept * (fit.Intercept - middle), Array.ConvertAll(fit.Slopes, slope => kept * slope));
        var whole = earlier?.Fit.Plus(shrunk) ?? shrunk;
        double[] values = ValuesOf(whole);
        return double.IsFinite(explained + values.Sum())
            ? (new(spreads, degree, whole, (values.Min(), values.Max())), explained)
            : (earlier, 0);

        double[] ValuesOf(Regression of) =>
            [.. batches.SelectMany(batch => Enumerable.Range(0, Lanes).Select(lane => of.At(batch, lane)))];
    }

    public void AddTo(Span<float> logLikelihoods, Machine machine, ReadOnlySpan<float> local)
    {
        machine.Run(Tape, local);
        for (int lane = 0; lane < Lanes; lane++) logLikelihoods[lane] += machine.Output(0)[lane];
    }

    private static Term[] Standardised(Term[] point, (double Mean, double Sd)[] spreads) =>
        [.. point.Zip(spreads, (value, spread) => Predictors.Levelled(Term.Clamp((value - spread.Mean) / spread.Sd, -1e3, 1e3)))];

    private static List<Term> Features(Term[] values, int degree)
    {
        List<Term> features = degree == 0 ? [] : [.. values];
        for (int row = 0; row < values.Length && degree > 1; row++)
        {
            for (int column = degree > 2 ? 0 : row; column <= row; column++) features.Add(values[row] * values[column]);
        }
        return features;
    }

    private Tape Compile()
    {
        var graph = new Graph();
        var point = graph.Inputs(Spreads.Length);
        var terms = Features(Standardised(point, Spreads), Degree).Zip(Fit.Slopes, (feature, slope) => feature * slope);
        return new(graph, point, [Term.Clamp(Term.Sum(terms) + Fit.Intercept, Range.Least, Range.Most)]);
    }
}
