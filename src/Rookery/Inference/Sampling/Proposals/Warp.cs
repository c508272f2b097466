using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Straightens a block's coordinates. Each in turn has its regression on those before it taken off, which unbends the ridges
/// along which survival, fecundity and capacity trade off; is divided by a regression of what is left, which opens funnels;
/// and has its <see cref="Tails"/> evened. The shared coordinates are given: they come first, and only serve as predictors.
/// </summary>
internal sealed class Warp
{
    private const int TailSample = 2048;

    private readonly int given;
    private readonly (double Mean, double Sd)[] spreads = [];
    private readonly Predictors? predictors;

    // These are by place in the predictors' order.
    private readonly Regression[] means = [];
    private readonly double[][] widenings = [];
    private readonly Tails[] tails = [];

    /// <summary>Changes nothing.</summary>
    public Warp(int given) => this.given = given;

    /// <summary>Fits to some coordinates of a cloud that is worth so many independent points.</summary>
    public Warp(Cloud cloud, int[] coordinates, int given, double ess, Machine machine) : this(given)
    {
        int size = coordinates.Length;
        if (size == given) return;
        spreads = Array.ConvertAll(coordinates, cloud.MeanAndSd);
        var linear = Moments(size, point => [.. point.Select((_, row) => Standard(point, row))]);
        var chosen = predictors = new(cloud.Space, coordinates, given, spreads, linear, ess);
        int[] own = chosen.Order[given..];
        (means, widenings, tails) =
            (new Regression[size], [.. Enumerable.Repeat<double[]>([], size)], [.. Enumerable.Repeat(Tails.None, size)]);

        double leastT = 2.5 / Math.Sqrt(ess);
        var joint = Moments(chosen.Count + own.Length, point =>
        {
            var known = chosen.At(point);
            return [.. Enumerable.Range(0, chosen.Count).Select(feature => chosen.Feature(feature, known)),
                .. own.Select(row => Standard(point, row))];
        }, shrunk: feature => feature < chosen.Count && chosen.IsProduct(feature));
        for (int place = given; place < size; place++)
        {
            means[place] = joint.Regress(chosen.Count + place - given, chosen.Before(place), leastT);
        }

        // For normal predictors, the slopes of a residual's size over its mean are those of its log spread (Stein's lemma).
        var sizes = Moments(size + own.Length, point =>
        {
            var residuals = Apply(point).Values;
            return [.. chosen.At(point)[..size].Select(Predictors.Levelled),
                .. own.Select(row => Term.Max(residuals[row - given], -residuals[row - given]))];
        });
        for (int place = given, row = size; place < size; place++, row++)
        {
            double typical = sizes.Mean[row] + 1e-9;
            widenings[place] = Array.ConvertAll(sizes.Regress(row, place, leastT).Slopes, slope => slope / typical);
        }

        var batches = cloud.Map(machine, coordinates, point => Apply(point).Values, Holding(TailSample));
        for (int place = given; place < size; place++)
        {
            var sample = new float[batches.Count * Lanes];
            for (int batch = 0; batch < batches.Count; batch++)
            {
                batches[batch].AsSpan((chosen.Order[place] - given) * Lanes, Lanes).CopyTo(sample.AsSpan(batch * Lanes));
            }
            tails[place] = Tails.Fit(sample);
        }

        Gaussian Moments(int count, Func<Term[], Term[]> rows, Func<int, bool>? shrunk = null)
        {
            var products = new Products(count);
            cloud.ForEach(
                machine, coordinates, point => [.. rows(point), 1], cloud.Batches,
                all => products.Add(all, all.AsSpan(count * Lanes)));
            var (mean, covariance) = products.Moments();
            for (int row = 0; row < count && shrunk is not null; row++) covariance[row, row] *= shrunk(row) ? 1.001 : 1;
            return new(1, mean, covariance);
        }
    }

    /// <summary>From the given coordinates and the block's own, its own ones straightened, and the log of the Jacobian.</summary>
    public (Term[] Values, Term LogJacobian) Apply(Term[] point)
    {
        if (predictors is null) return (point[given..], 0);
        Term[] known = predictors.At(point), values = new Term[point.Length - given];
        Term logJacobian = 0;
        for (int place = given; place < point.Length; place++)
        {
            int row = predictors.Order[place];
            var (mean, logSpread) = Predict(predictors, place, known);
            (values[row - given], var logSlope) = tails[place].Apply((Standard(point, row) - mean) * Term.Exp(-logSpread));
            logJacobian += logSlope - logSpread - Math.Log(spreads[row].Sd);
        }
        return (values, logJacobian);
    }

    /// <summary>The block's own coordinates, from the given ones and the straightened values.</summary>
    public Term[] Undo(Term[] shared, Term[] values)
    {
        if (predictors is null) return values;
        Term[] point = [.. shared, .. new Term[values.Length]];
        for (int place = given; place < point.Length; place++)
        {
            int row = predictors.Order[place];
            var (mean, logSpread) = Predict(predictors, place, predictors.At(point));
            var standard = tails[place].Undo(values[row - given]) * Term.Exp(logSpread) + mean;
            point[row] = spreads[row].Mean + spreads[row].Sd * standard;
        }
        return point[given..];
    }

    private Term Standard(Term[] point, int row) => (point[row] - spreads[row].Mean) / spreads[row].Sd;

    private (Term Mean, Term LogSpread) Predict(Predictors from, int place, Term[] known)
    {
        Term mean = 0, logSpread = 0;
        var (intercept, slopes) = means[place];
        for (int feature = 0; feature < slopes.Length; feature++)
        {
            if (slopes[feature] != 0) mean += from.Feature(feature, known) * slopes[feature];
        }
        for (int earlier = 0; earlier < widenings[place].Length; earlier++)
        {
            if (widenings[place][earlier] != 0) logSpread += Predictors.Levelled(known[earlier]) * widenings[place][earlier];
        }

        // A spread changes by a factor of about 3 at most.
        return (mean + intercept, Predictors.Levelled(3 * logSpread) / 3);
    }
}
