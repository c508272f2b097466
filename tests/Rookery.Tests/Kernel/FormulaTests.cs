using CsCheck;
using MathNet.Numerics;
using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Tests.Kernel;

[Trait("Category", "Kernel")]
public class FormulaTests
{
    // Each keeps its result within a few units, so that they can be chained in any order.
    private static readonly Func<Term, Term, Term>[] Operations =
    [
        (a, b) => 0.5 * (a + b), (a, b) => 0.5 * a - 0.25 * b, (a, b) => a * b / (1 + b * b),
        (a, b) => 1 - a * a / (4 + a * a) * 0.5,
        (a, _) => Exp(-a * a), (a, b) => Log(2 + a * a + b * b), (a, _) => LogP1(a * a), (a, _) => ExpM1(-a * a),
        (a, _) => Sqrt(1 + a * a), (a, b) => Max(a, b + 0.3), (a, b) => Min(a, 0.7 * b - 0.1),
        (a, b) => IfPositive(a - b, a - b, 0),
    ];

    private static readonly Gen<(int Operation, int Left, int Right)[]> Programs =
        Gen.Select(Gen.Int[0, Operations.Length - 1], Gen.Int[0, 99], Gen.Int[0, 99]).Array[1, 25];

    [Theory, ClassData(typeof(AllWidths))]
    public void A_compiled_formula_gives_what_plain_arithmetic_gives(int bits) => Programs.ForAll(program =>
    {
        float[] inputs = [-1.3f, 0.02f, 0.9f];
        float[] compiled = Widths.Evaluate(bits, (_, input) => Run(program, input), inputs);
        for (int index = 0; index < inputs.Length; index++)
        {
            Assert.Equal(Run(program, inputs[index]).Value, compiled[index], 1e-5);
        }
    }, cases: 200);

    [Fact]
    public void Derivatives_match_differences() => Programs.ForAll(program =>
    {
        const float At = 0.437f;
        float slope = Widths.Evaluate(Machine.WidestBits, (graph, input) =>
        {
            var differentiator = new Differentiator(graph);
            return Sum(differentiator.Gradient(Run(program, differentiator.Perturb(input, 0))).Select(partial => partial.Slope));
        }, [At])[0];
        Assert.Equal((Run(program, At + 1e-7).Value - Run(program, At - 1e-7).Value) / 2e-7, slope, 1e-4);
    }, cases: 300);

    [Theory, ClassData(typeof(AllWidths))]
    public void Elementary_functions_keep_their_stated_error(int bits)
    {
        float[] wide = [.. Enumerable.Range(-3000, 6000).Select(step => (float)Math.Exp(step / 37.0))];
        float[] near = [.. wide.Where(value => value < 80).SelectMany(value => (float[])[value, -value])];
        Check(Exp, near);
        Check(ExpM1, near);
        Check(Log, wide);
        Check(LogP1, [.. near.Where(value => value > -1)]);

        void Check(Func<Term, Term> function, float[] inputs)
        {
            foreach (var (input, result) in inputs.Zip(Widths.Evaluate(bits, (_, input) => function(input), inputs)))
                Assert.True(
                    Math.Abs(result - function(input).Value) <= 4e-7 * Math.Abs(function(input).Value), $"{input} gave {result}");
        }
    }

    [Theory, ClassData(typeof(AllWidths))]
    public void No_number_stays_no_number(int bits)
    {
        Assert.Equal([float.NegativeInfinity, float.NaN, float.NaN, float.PositiveInfinity],
            Widths.Evaluate(bits, (_, input) => Log(input), [0, -1, float.NaN, float.PositiveInfinity]));
        Assert.Equal([0, float.NaN], Widths.Evaluate(bits, (_, input) => Exp(input), [float.NegativeInfinity, float.NaN]));
    }

    [Fact]
    public void Log_gamma_is_exact_for_small_and_large_arguments()
    {
        foreach (double x in (double[])[1e-6, 0.3, 1, 3.99, 4.01, 57, 1e5])
        {
            Assert.Equal(SpecialFunctions.GammaLn(x), LogGamma.Of(x).Value, 1e-8);
            float rise = Widths.Evaluate(Machine.WidestBits, (_, input) => LogGamma.Rise(input, 7), [(float)x])[0];
            Assert.Equal(SpecialFunctions.GammaLn(x + 7) - SpecialFunctions.GammaLn(x), rise, 5e-5);
        }
    }

    private static Term Run((int Operation, int Left, int Right)[] program, Term input)
    {
        List<Term> values = [input];
        foreach (var (operation, left, right) in program)
        {
            values.Add(Operations[operation](values[left % values.Count], values[right % values.Count]));
        }
        return values[^1] + values[values.Count / 2];
    }
}
