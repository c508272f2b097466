using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// What a <see cref="Warp"/> regresses a block's coordinates on: the order in which they come, the effect of each, products of
/// those effects, and the model's hints. A coordinate is predicted only from those at earlier places in the order.
/// </summary>
internal sealed class Predictors
{
    private const int MostFeatures = 170, PointsEachFeature = 12;

    private readonly Func<Term, Term>[] effects;
    private readonly List<Func<Term[], Term>> hints = [];

    // A feature is a product of effects, by their places, or one hint, counted after them. They are in the order of the last
    // place that they need.
    private readonly List<(int[] Factors, int LastPlace)> features;

    /// <param name="space">Gives the effects and hints.</param>
    /// <param name="coordinates">The given ones and then the block's own.</param>
    /// <param name="given">How many are given.</param>
    /// <param name="spreads">The mean and SD of each.</param>
    /// <param name="linear">The normal fitted to them, once standardised.</param>
    /// <param name="ess">How many independent points there are to fit to.</param>
    public Predictors(Space space, int[] coordinates, int given, (double Mean, double Sd)[] spreads, Gaussian linear, double ess)
    {
        int size = coordinates.Length;
        int[] rows = [.. Enumerable.Range(0, size)];
        effects = Array.ConvertAll(rows, row => Standardised(space.Effects[coordinates[row]], spreads[row]));
        Hint[] usable = [.. space.Hints.Where(hint => hint.Needs.All(coordinates.Contains))];

        // What the hints need goes first. What the others pin down most tightly goes last, where all of them can predict it,
        // unless it lies near a bound, where its ridge runs off to infinity.
        double Bend(int row) => effects[row](spreads[row].Mean + spreads[row].Sd).Value
            + effects[row](spreads[row].Mean - spreads[row].Sd).Value;
        Order =
        [
            .. rows[..given],
            .. rows[given..].OrderBy(row => !usable.Any(hint => hint.Needs.Contains(coordinates[row])))
                .ThenBy(row => linear.Precision(row) / (1 + 16 * Bend(row) * Bend(row))),
        ];

        List<int[]>[] choices =
            [Products(size, size < 9 ? 3 : 1, false), Products(size, size < 20 ? 2 : 1, true), Products(size, 1, true)];
        var products = choices.Where(choice => choice.Count <= Math.Min(MostFeatures, ess / PointsEachFeature))
            .MaxBy(choice => choice.Count) ?? Products(size, 1, false);
        features = [.. products.Select(product => (product, product[^1]))];
        foreach (var hint in usable)
        {
            int place = hint.Needs.Max(need => Array.IndexOf(Order, Array.IndexOf(coordinates, need)));
            if (place == size - 1) continue;
            Term Formula(Term[] point) => hint.Formula(coordinate => point[Array.IndexOf(coordinates, coordinate)]);
            double middle = Formula([.. spreads.Select(spread => (Term)spread.Mean)]).Value;
            features.Insert(Before(place) + 1, ([size + hints.Count], place));
            hints.Add(point => Formula(point) - middle);
        }
    }

    /// <summary>The coordinate at each place.</summary>
    public int[] Order { get; }

    public int Count => features.Count;

    /// <summary>Levels off beyond three SDs, so that neither a polynomial nor a spread can run wild in the tails.</summary>
    public static Term Levelled(Term value) => value / Term.Sqrt(1 + value * value / 12);

    /// <summary>How many of the features can predict the coordinate at a place.</summary>
    public int Before(int place) => features.Count(feature => feature.LastPlace < place);

    public bool IsProduct(int feature) => features[feature].Factors.Length > 1;

    /// <summary>The effects by place, and then the hints.</summary>
    public Term[] At(Term[] point) => [.. Order.Select(row => effects[row](point[row])), .. hints.Select(hint => hint(point))];

    /// <summary>A feature, from what <see cref="At"/> gives.</summary>
    public Term Feature(int feature, Term[] known)
    {
        if (features[feature].Factors is [int only]) return known[only];
        Term product = 1;
        foreach (int place in features[feature].Factors) product *= Levelled(known[place]);
        return product;
    }

    private static Func<Term, Term> Standardised(Func<Term, Term> effect, (double Mean, double Sd) spread)
    {
        double middle = effect(spread.Mean).Value;
        double width = Math.Abs(effect(spread.Mean + spread.Sd).Value - effect(spread.Mean - spread.Sd).Value) / 2;
        return value => (effect(value) - middle) / Math.Max(width, 1e-5);
    }

    private static List<int[]> Products(int size, int degree, bool cubes)
    {
        var products = new List<int[]>();

        // The last coordinate predicts nothing.
        for (int last = 0; last < size - 1; last++)
        {
            products.Add([last]);
            for (int second = 0; second <= last; second++)
            {
                if (degree >= 2 || (cubes && second == last)) products.Add([second, last]);
                for (int first = 0; first <= second; first++)
                {
                    if (degree >= 3 || (cubes && first == last)) products.Add([first, second, last]);
                }
            }
        }
        return products;
    }
}
