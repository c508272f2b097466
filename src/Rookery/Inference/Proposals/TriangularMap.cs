using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>A <see cref="TriangularMap"/> as data. The last three are by place in the predictors' order.</summary>
/// <param name="Spreads">The mean and SD of each coordinate.</param>
/// <param name="Choice">Which predictors there are.</param>
/// <param name="Means">Each coordinate's regression on the features before it.</param>
/// <param name="Widenings">The slopes of its log spread.</param>
/// <param name="Skews">What evens its tails.</param>
internal sealed record MapCoefficients(
    (double Mean, double Sd)[] Spreads, PredictorChoice Choice, Regression[] Means, double[][] Widenings, YeoJohnson[] Skews);

/// <summary>
/// A triangular transport map that straightens a block's coordinates (Marzouk, Moselhy, Parno and Spantini 2016):
/// <c>z_k = skew_k((x_k - mean_k(x_1..k-1)) / spread_k(x_1..k-1))</c>. The mean unbends the ridges along which survival,
/// fecundity and capacity trade off, and the spread opens funnels. The shared coordinates come first, and only predict.
/// </summary>
internal sealed class TriangularMap
{
    private readonly int given;
    private readonly Predictors? predictors;

    /// <summary>With no coefficients it changes nothing.</summary>
    public TriangularMap(Space space, int block, MapCoefficients? coefficients)
    {
        (given, Coefficients) = (space.Given(block), coefficients);
        predictors = coefficients is null ? null : new(space, space.WithShared(block), coefficients.Spreads, coefficients.Choice);
    }

    public MapCoefficients? Coefficients { get; }

    /// <summary>Fits to a block of particles that are worth so many independent points.</summary>
    public static TriangularMap Fit(ParameterParticles particles, int block, double ess, Machine machine)
    {
        var space = particles.Space;
        if (space.Size(block) == 0) return new(space, block, null);
        int[] coordinates = space.WithShared(block);
        int size = coordinates.Length, given = space.Given(block);
        var spreads = Array.ConvertAll(coordinates, particles.MeanAndSd);
        Term Standard(Term[] point, int row) => (point[row] - spreads[row].Mean) / spreads[row].Sd;
        var linear = Moments(size, point => [.. point.Select((_, row) => Standard(point, row))]);

        // The coefficients start as those of no change, and each set is fitted to what the sets before it leave.
        var fitted = new MapCoefficients(
            spreads, Predictors.Choose(space, coordinates, given, spreads, linear, ess),
            [.. Enumerable.Repeat(new Regression(0, []), size)], [.. Enumerable.Repeat<double[]>([], size)],
            [.. Enumerable.Repeat(YeoJohnson.None, size)]);
        var map = new TriangularMap(space, block, fitted);
        var predictors = map.predictors!;
        int[] own = fitted.Choice.Order[given..];

        double leastT = TuningSettings.Proposals.LeastT / Math.Sqrt(ess);
        var joint = Moments(predictors.Count + own.Length, point =>
        {
            var known = predictors.At(point);
            return [.. Enumerable.Range(0, predictors.Count).Select(feature => predictors.Feature(feature, known)),
                .. own.Select(row => Standard(point, row))];
        }, shrunk: feature => feature < predictors.Count && predictors.IsProduct(feature));
        for (int place = given; place < size; place++)
            fitted.Means[place] = joint.Regress(predictors.Count + place - given, predictors.Before(place), leastT);

        // For normal predictors, the slopes of a residual's size over its mean are those of its log spread (Stein's lemma).
        var sizes = Moments(size + own.Length, point =>
        {
            var residuals = map.Apply(point).Values;
            return [.. predictors.At(point)[..size].Select(Predictors.Levelled),
                .. own.Select(row => Term.Max(residuals[row - given], -residuals[row - given]))];
        });
        for (int place = given, row = size; place < size; place++, row++)
        {
            double typical = sizes.Mean[row] + 1e-9;
            fitted.Widenings[place] = Array.ConvertAll(sizes.Regress(row, place, leastT).Slopes, slope => slope / typical);
        }

        var batches =
            particles.Map(machine, coordinates, point => map.Apply(point).Values, Holding(TuningSettings.Proposals.TailSample));
        for (int place = given; place < size; place++)
        {
            var sample = new float[batches.Count * Lanes];
            for (int batch = 0; batch < batches.Count; batch++)
                batches[batch].AsSpan((own[place - given] - given) * Lanes, Lanes).CopyTo(sample.AsSpan(batch * Lanes));
            fitted.Skews[place] = YeoJohnson.Fit(sample);
        }
        return map;

        Gaussian Moments(int count, Func<Term[], Term[]> rows, Func<int, bool>? shrunk = null)
        {
            var products = new Products(count);
            particles.ForEach(
                machine, coordinates, point => [.. rows(point), 1], particles.Batches,
                all => products.Add(all, all.AsSpan(count * Lanes)));
            var (mean, covariance) = products.Moments();
            for (int row = 0; row < count && shrunk is not null; row++) covariance[row, row] *= shrunk(row) ? 1.001 : 1;
            return new(1, mean, covariance);
        }
    }

    /// <summary>From the given coordinates and the block's own, its own ones straightened, and the log of the Jacobian.</summary>
    public (Term[] Values, Term LogJacobian) Apply(Term[] point)
    {
        if (Coefficients is not { } map) return (point[given..], 0);
        Term[] known = predictors!.At(point), values = new Term[point.Length - given];
        Term logJacobian = 0;
        for (int place = given; place < point.Length; place++)
        {
            int row = map.Choice.Order[place];
            var (mean, logSpread) = Predict(map, place, known);
            var standard = (point[row] - map.Spreads[row].Mean) / map.Spreads[row].Sd;
            (values[row - given], var logSlope) = map.Skews[place].Apply((standard - mean) * Term.Exp(-logSpread));
            logJacobian += logSlope - logSpread - Math.Log(map.Spreads[row].Sd);
        }
        return (values, logJacobian);
    }

    /// <summary>The block's own coordinates, from the given ones and the straightened values.</summary>
    public Term[] Undo(Term[] shared, Term[] values)
    {
        if (Coefficients is not { } map) return values;
        Term[] point = [.. shared, .. new Term[values.Length]];
        for (int place = given; place < point.Length; place++)
        {
            int row = map.Choice.Order[place];
            var (mean, logSpread) = Predict(map, place, predictors!.At(point));
            var standard = map.Skews[place].Undo(values[row - given]) * Term.Exp(logSpread) + mean;
            point[row] = map.Spreads[row].Mean + map.Spreads[row].Sd * standard;
        }
        return point[given..];
    }

    private (Term Mean, Term LogSpread) Predict(MapCoefficients map, int place, Term[] known)
    {
        Term mean = 0, logSpread = 0;
        var (intercept, slopes) = map.Means[place];
        for (int feature = 0; feature < slopes.Length; feature++)
        {
            if (slopes[feature] != 0) mean += predictors!.Feature(feature, known) * slopes[feature];
        }
        foreach (var (earlier, widening) in map.Widenings[place].Index())
        {
            if (widening != 0) logSpread += Predictors.Levelled(known[earlier]) * widening;
        }

        // A spread changes by a factor of about 3 at most.
        return (mean + intercept, Predictors.Levelled(3 * logSpread) / 3);
    }
}
