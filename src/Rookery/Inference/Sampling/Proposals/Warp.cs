using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Straightens a block's coordinates. Each in turn has its polynomial regression on those before it taken off, which unbends
/// the ridges along which survival, fecundity and capacity trade off, and then has its <see cref="Tails"/> evened.
/// The shared coordinates are given: they come first, and only serve as predictors.
/// </summary>
internal sealed class Warp
{
    private const int MostFeatures = 170, PointsEachFeature = 12, TailSample = 2048;

    private readonly int given;
    private readonly int[] order;
    private readonly double[] centre, scale;

    // A feature is a product of coordinates, by their places in the order. Those that need fewer places come first.
    private readonly List<int[]> features;
    private readonly Regression[] regressions;
    private readonly Tails[] tails;

    /// <summary>Changes nothing.</summary>
    public Warp(int size, int given)
    {
        (this.given, order, centre, scale) =
            (given, [.. Enumerable.Range(0, size)], new double[size], [.. Enumerable.Repeat(1.0, size)]);
        features = Features(size, degree: 1, cubes: false);
        regressions = [.. order.Select(_ => new Regression(0, []))];
        tails = [.. order.Select(_ => Tails.None)];
    }

    /// <summary>Fits to some coordinates of a cloud that is worth so many independent points.</summary>
    public Warp(Cloud cloud, int[] coordinates, int given, double ess, Machine machine) : this(coordinates.Length, given)
    {
        int size = coordinates.Length;
        if (size == given) return;
        for (int row = 0; row < size; row++) (centre[row], scale[row]) = cloud.MeanAndSd(coordinates[row]);

        // What the others pin down most tightly goes last, where all of them can predict it.
        var linear = FeatureMoments(cloud, coordinates, machine);
        order = [.. order[..given], .. order[given..].OrderBy(linear.Precision)];
        List<int[]>[] candidates =
            [Features(size, size < 9 ? 3 : 1, false), Features(size, size < 20 ? 2 : 1, true), Features(size, 1, true)];
        features = candidates
            .Where(candidate => candidate.Count <= Math.Min(MostFeatures, ess / PointsEachFeature))
            .MaxBy(candidate => candidate.Count) ?? features;

        var joint = FeatureMoments(cloud, coordinates, machine);
        for (int place = given; place < size; place++)
            regressions[place] = joint.Regress(
                features.FindIndex(feature => feature is [int only] && only == place), leastT: 2.5 / Math.Sqrt(ess));

        var residuals = cloud.Map(machine, coordinates, point => Apply(point).Values, Holding(TailSample));
        for (int row = given; row < size; row++)
        {
            var sample = new float[residuals.Count * Lanes];
            for (int batch = 0; batch < residuals.Count; batch++)
            {
                residuals[batch].AsSpan((row - given) * Lanes, Lanes).CopyTo(sample.AsSpan(batch * Lanes));
            }
            tails[row] = Tails.Fit(sample);
        }
    }

    /// <summary>From the given coordinates and the block's own, its own ones straightened, and the log of the Jacobian.</summary>
    public (Term[] Values, Term LogJacobian) Apply(Term[] point)
    {
        Term[] standard = Standardise(point), values = new Term[order.Length - given];
        Term logJacobian = 0;
        for (int place = given; place < order.Length; place++)
        {
            int row = order[place];
            (values[row - given], var logSlope) = tails[row].Apply(standard[place] - Predict(place, standard));
            logJacobian += logSlope - Math.Log(scale[row]);
        }
        return (values, logJacobian);
    }

    /// <summary>The block's own coordinates, from the given ones and the straightened values.</summary>
    public Term[] Undo(Term[] shared, Term[] values)
    {
        Term[] own = new Term[values.Length], standard = Standardise([.. shared, .. own]);
        for (int place = given; place < order.Length; place++)
        {
            int row = order[place];
            standard[place] = tails[row].Undo(values[row - given]) + Predict(place, standard);
            own[row - given] = centre[row] + scale[row] * standard[place];
        }
        return own;
    }

    private static List<int[]> Features(int size, int degree, bool cubes)
    {
        var features = new List<int[]>();
        for (int last = 0; last < size; last++)
        {
            features.Add([last]);

            // The last coordinate predicts nothing.
            for (int second = 0; second <= last && last < size - 1; second++)
            {
                if (degree >= 2 || (cubes && second == last)) features.Add([second, last]);
                for (int first = 0; first <= second; first++)
                {
                    if (degree >= 3 || (cubes && first == last)) features.Add([first, second, last]);
                }
            }
        }
        return features;
    }

    /// <summary>
    /// Products use coordinates that level off beyond three SDs, so that a polynomial cannot run wild in the tails.
    /// </summary>
    private static Term Feature(int[] places, Term[] standard)
    {
        if (places is [int only]) return standard[only];
        Term product = 1;
        foreach (int place in places) product *= standard[place] / Term.Sqrt(1 + standard[place] * standard[place] / 12);
        return product;
    }

    private Term[] Standardise(Term[] point) => [.. order.Select(row => (point[row] - centre[row]) / scale[row])];

    private Term Predict(int place, Term[] standard)
    {
        var (intercept, slopes) = regressions[place];
        Term sum = 0;
        for (int feature = 0; feature < slopes.Length; feature++)
        {
            if (slopes[feature] != 0) sum += Feature(features[feature], standard) * slopes[feature];
        }
        return sum + intercept;
    }

    private Gaussian FeatureMoments(Cloud cloud, int[] coordinates, Machine machine)
    {
        var products = new Products(features.Count);
        cloud.ForEach(machine, coordinates, Rows, cloud.Batches, rows => products.Add(rows, rows.AsSpan(features.Count * Lanes)));
        var (mean, covariance) = products.Moments();
        for (int feature = 0; feature < features.Count; feature++)
        {
            if (features[feature].Length > 1) covariance[feature, feature] *= 1.001;
        }
        return new(1, mean, covariance);

        Term[] Rows(Term[] point)
        {
            var standard = Standardise(point);
            return [.. features.Select(feature => Feature(feature, standard)), 1];
        }
    }
}
