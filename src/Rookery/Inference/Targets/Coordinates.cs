using System.Globalization;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// A model's parameters as coordinates on the unbounded scale: the shared ones, followed by those of each independent part.
/// Part p has block p + 1 of the <see cref="Space"/>. A model of one part has all its coordinates in the shared block, unless
/// that part has many regions: then each region has a block, and the blocks are coupled.
/// </summary>
internal sealed class Coordinates
{
    private readonly int[] parameterAt, coordinateOf;

    public Coordinates(Model model)
    {
        Model = model;
        bool coupled = model.Parts is [{ Correlated: false, Regions.Count: > TuningSettings.Proposals.MostRegionsTangled }];
        int parts = coupled ? model.Analysis.Regions.Count : model.Parts.Count;
        int Owner(IReadOnlyList<int> regions) =>
            coupled ? (regions is [int only] ? 1 + only : 0) : parts == 1 ? 0 : 1 + model.PartHolding(regions) ?? 0;
        int[] owner = [.. model.Parameters.Estimated.Select(parameter => Owner(parameter.Regions))];
        parameterAt = [.. Enumerable.Range(0, owner.Length).OrderBy(parameter => owner[parameter])];
        coordinateOf = [.. Enumerable.Range(0, owner.Length).Select(parameter => Array.IndexOf(parameterAt, parameter))];
        Space = new(
            [.. Enumerable.Range(0, parts + 1).Select(block => owner.Count(own => own == block))],
            Array.ConvertAll(parameterAt, Effect), Hints())
        { Coupled = coupled };
    }

    public Model Model { get; }

    public Space Space { get; }

    /// <summary>The parameter behind each coordinate.</summary>
    public string[] Names => Array.ConvertAll(parameterAt, parameter => Model.Parameters.Estimated[parameter].ToString());

    /// <summary>The blocks of a part's own parameters.</summary>
    public int[] BlocksOf(int part) => Space.Coupled ? [.. Enumerable.Range(1, Space.Blocks - 1)] : [part + 1];

    /// <summary>The coordinates that a block's factor depends on.</summary>
    public int[] Inputs(int block) => Space.Coupled ? [.. Enumerable.Range(0, Space.Dimension)] : Space.WithShared(block);

    /// <summary>A whole point, from a block's inputs. The other coordinates are 0.</summary>
    public Term[] Embed(int block, Term[] local)
    {
        var point = new Term[Space.Dimension];
        foreach (var (coordinate, value) in Inputs(block).Zip(local)) point[coordinate] = value;
        return point;
    }

    public ParameterValues ValuesAt(Term[] point) =>
        ParameterValues.At(Model.Parameters, parameter => point[coordinateOf[parameter]]);

    /// <summary>The first region's daughters in a lifetime at low density.</summary>
    public Term NetReproduction(Term[] point) =>
        new VitalRates(Model.Analysis, ValuesAt(point), Model.Conditions).NetReproduction(0);

    public Term LogPrior(Term[] point, int block) => Term.Sum(Enumerable.Range(Space.Start(block), Space.Size(block))
        .Select(coordinate => Model.Parameters.Scales[parameterAt[coordinate]].LogDensityAt(point[coordinate])));

    /// <summary>A point's parameters on their own scales, in double precision and in the order of the parameter list.</summary>
    public void Parameters(ReadOnlySpan<float> point, Span<double> parameters)
    {
        var values = ValuesAt(Array.ConvertAll(point.ToArray(), coordinate => (Term)coordinate));
        for (int index = 0; index < parameters.Length; index++) parameters[index] = values[index].Value;
    }

    /// <summary>For a block's likelihood that is no number, in one lane of its inputs.</summary>
    public FitException Failure(int block, IReadOnlyList<int> regions, int year, ReadOnlySpan<float> local, int lane)
    {
        const int MostNamed = 20;
        var values = ValuesAt(Embed(block, Lane(local, lane)));
        var named = Inputs(block).Select(coordinate => parameterAt[coordinate]).Order().Take(MostNamed).Select(index =>
            string.Create(CultureInfo.InvariantCulture, $"{Model.Parameters.Estimated[index]} = {values[index].Value:G6}"));
        return new(ErrorCode.ComputationFailed, $"The model gave no number in {year} "
            + $"for {string.Join(", ", regions.Select(region => Model.Analysis.Regions[region]))}, "
            + $"at {string.Join(", ", named)}. If a prior allows absurd values, narrow it.");
    }

    private static Term[] Lane(ReadOnlySpan<float> rows, int lane)
    {
        var point = new Term[rows.Length / Lanes];
        for (int row = 0; row < point.Length; row++) point[row] = rows[row * Lanes + lane];
        return point;
    }

    /// <summary>
    /// A rate acts on the population through its logarithm, which stops changing as the rate nears 1 while its coordinate
    /// runs on. A ridge that was regressed on the coordinate would be lost there.
    /// </summary>
    private Func<Term, Term> Effect(int parameter) =>
        Model.Parameters.Estimated[parameter].Prior.Support is ( >= 0, < double.PositiveInfinity)
            ? coordinate => Term.Log(Term.Max(Model.Parameters.Scales[parameter].ValueAt(coordinate).Value, 1e-30))
            : coordinate => coordinate;

    /// <summary>The data pin down beta more nearly than capacity, so capacity follows the ratio between them.</summary>
    private Hint[] Hints() => Model.Analysis.Biology.DensityDependence == DensityDependence.None ? [] :
    [
        .. Enumerable.Range(0, Model.Analysis.Regions.Count).Select(region =>
        {
            Term Formula(Func<int, Term> coordinate)
            {
                var values = ParameterValues.At(Model.Parameters, parameter => coordinate(coordinateOf[parameter]));
                return DensityTerm.LogCapacityFactor(new(Model.Analysis, values, Model.Conditions), region);
            }

            var needs = new List<int>();
            Formula(coordinate => { needs.Add(coordinate); return 0; });
            return new Hint([.. needs], Formula);
        }).Where(hint => hint.Needs.Length > 0).DistinctBy(hint => string.Join(' ', hint.Needs)),
    ];
}
