using Rookery.Numerics;
using static Rookery.Inference.TuningSettings.Proposals;

namespace Rookery.Inference;

/// <summary>Some <see cref="Predictors"/> as data.</summary>
/// <param name="Order">The coordinate at each place.</param>
/// <param name="Degree">The most effects in a product.</param>
/// <param name="HasCubes">Whether each effect has its square and cube, whatever the degree.</param>
internal sealed record PredictorChoice(int[] Order, int Degree, bool HasCubes);

/// <summary>
/// What a <see cref="TriangularMap"/> regresses a block's coordinates on: the order in which they come, the effect of each, products of
/// those effects, and the model's hints. A coordinate is predicted only from those at earlier places in the order.
/// </summary>
internal sealed class Predictors
{
    private readonly Func<Term, Term>[] effects;
    private readonly List<Func<Term[], Term>> hints = [];

    // A feature is a product of effects, by their places, or one hint, counted after them. They are in the order of the last
    // place that they need.
    private readonly List<(int[] Factors, int LastPlace)> features;

    /// <param name="space">Gives the effects and hints.</param>
    /// <param name="coordinates">The given ones and then the block's own.</param>
    /// <param name="spreads">The mean and SD of each.</param>
    /// <param name="choice">From <see cref="Choose"/>.</param>
    public Predictors(Space space, int[] coordinates, (double Mean, double Sd)[] spreads, PredictorChoice choice)
    {
        int size = coordinates.Length;
        (effects, Order) = (Effects(space, coordinates, spreads), choice.Order);
        var products = Products(size, choice.Degree, choice.HasCubes);
        features = [.. products.Select(product => (product, product[^1]))];
        foreach (var hint in Usable(space, coordinates))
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
    private int[] Order { get; }

    public int Count => features.Count;

    /// <summary>The order, and as many products as so many independent points can bear.</summary>
    /// <remarks>The normal is that fitted to the standardised coordinates, of which the first so many are given.</remarks>
    public static PredictorChoice Choose(
        Space space, int[] coordinates, int given, (double Mean, double Sd)[] spreads, Gaussian linear, double ess)
    {
        int size = coordinates.Length;
        var (effects, usable) = (Effects(space, coordinates, spreads), Usable(space, coordinates));

        // What the hints need goes first. What the others pin down most tightly goes last, where all of them can predict it,
        // unless it lies near a bound, where its ridge runs off to infinity.
        double Bend(int row) => effects[row](spreads[row].Mean + spreads[row].Sd).Value
            + effects[row](spreads[row].Mean - spreads[row].Sd).Value;
        int[] order =
        [
            .. Enumerable.Range(0, given),
            .. Enumerable.Range(given, size - given).OrderBy(row => !usable.Any(hint => hint.Needs.Contains(coordinates[row])))
                .ThenBy(row => linear.Precision(row) / (1 + 16 * Bend(row) * Bend(row))),
        ];

        PredictorChoice[] choices = [new(order, size < 9 ? 3 : 1, false), new(order, size < 20 ? 2 : 1, true), new(order, 1, true)];
        int Count(PredictorChoice choice) => Products(size, choice.Degree, choice.HasCubes).Count;
        return choices.Where(choice => Count(choice) <= Math.Min(MostFeatures, ess / PointsEachFeature)).MaxBy(Count)
            ?? new(order, 1, false);
    }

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

    private static Hint[] Usable(Space space, int[] coordinates) => [.. space.Hints.Where(hint => hint.Needs.All(coordinates.Contains))];

    private static Func<Term, Term>[] Effects(Space space, int[] coordinates, (double Mean, double Sd)[] spreads) =>
        [.. coordinates.Zip(spreads, (coordinate, spread) => Standardised(space.Effects[coordinate], spread))];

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
