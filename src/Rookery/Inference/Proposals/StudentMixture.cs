using MathNet.Numerics;
using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Inference;

/// <summary>
/// A distribution of one block's coordinates given the shared ones: a mixture of Student-t components, whose weights
/// and means depend on the shared coordinates as in a mixture fitted to both. Its tails are heavier than any prior's
/// on the unbounded scale, so importance weights are bounded (Geweke 1989).
/// </summary>
/// <param name="Components">Each over the given coordinates and then the block's own.</param>
/// <param name="Overall">The single normal over the same.</param>
/// <param name="Given">The number of coordinates that are given.</param>
/// <param name="Freedom">The degrees of freedom of every component.</param>
internal sealed record StudentMixture(IReadOnlyList<Gaussian> Components, Gaussian Overall, int Given, double Freedom)
{
    private int Size => Overall.Mean.Length;

    private int Own => Size - Given;

    /// <summary>At the given coordinates followed by the block's own.</summary>
    public Term LogDensity(Term[] point)
    {
        if (Own == 0) return 0;
        Term[] gates = new Term[Components.Count], both = new Term[Components.Count];
        for (int index = 0; index < gates.Length; index++)
        {
            var white = Components[index].Whiten(point);
            gates[index] = LogGate(Components[index], white);
            both[index] = gates[index] + LogKernel(white.AsSpan(Given)) - Components[index].LogVolume(Given, Size);
        }
        double constant = SpecialFunctions.GammaLn(0.5 * (Freedom + Own)) - SpecialFunctions.GammaLn(0.5 * Freedom)
            - 0.5 * Own * Math.Log(Math.PI * Freedom);
        return LogSumExp.Of(both).LogSum - LogSumExp.Of(gates).LogSum + constant;
    }

    public Term[] Draw(Graph graph, Term[] given)
    {
        var drawn = new Term[Own];
        if (Own == 0) return drawn;
        var stretch = Sqrt(0.5 * Freedom / graph.Gamma(0.5 * Freedom));
        Term[] noise = [.. drawn.Select(_ => graph.Normal() * stretch)];
        Term[][] whites = [.. Components.Select(component => (Term[])[.. component.Whiten(given), .. noise])];
        var (shares, sum, _) = LogSumExp.Of([.. Components.Select((component, index) => LogGate(component, whites[index]))]);
        var left = graph.Uniform() * sum;
        for (int index = 0; index < Components.Count; index++)
        {
            for (int row = 0; row < Own; row++)
            {
                var candidate = Components[index].Colour(whites[index], Given + row);
                drawn[row] = index == 0 ? candidate : IfPositive(left, candidate, drawn[row]);
            }
            left -= shares[index];
        }
        return drawn;
    }

    private Term LogGate(Gaussian component, Term[] white) =>
        LogKernel(white.AsSpan(0, Given)) + (Math.Log(component.Weight) - component.LogVolume(0, Given));

    private Term LogKernel(ReadOnlySpan<Term> white) => -0.5 * (Freedom + white.Length) * LogP1(Gaussian.Square(white) / Freedom);
}
