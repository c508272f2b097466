namespace Rookery.Numerics;

/// <summary>The derivative of a term by one numbered variable.</summary>
internal readonly record struct Partial(int Variable, Term Slope);

/// <summary>
/// Differentiates the terms recorded after its creation, by the variables that it hands out. Earlier terms are fixed.
/// </summary>
/// <param name="graph">Holds the terms.</param>
/// <param name="joinable">A junction is kept apart only if all its variables are below this number.</param>
internal sealed class Differentiator(Graph graph, int joinable = 0)
{
    // With fewer variables, a junction costs more than it saves.
    private const int LeastJoined = 4;

    private readonly int start = graph.Count;
    private readonly Dictionary<int, Partial[]> gradients = [];

    /// <summary>The derivatives of each <see cref="Term.Junction"/> met so far. The one at j is the variable <c>~j</c>.</summary>
    public List<Partial[]> Junctions { get; } = [];

    /// <summary>
    /// A term that equals <paramref name="value"/> plus the variable, taken at 0. Variables are numbered in rising order.
    /// </summary>
    public Term Perturb(Term value, int variable)
    {
        var perturbed = graph.Variable(value);
        gradients[perturbed.Node] = [.. Gradient(value), new(variable, 1)];
        return perturbed;
    }

    /// <summary>
    /// A term that equals <paramref name="value"/>, but is taken to depend on two terms alone, by these slopes.
    /// </summary>
    public Term Through(Term value, (Term Term, Term Slope) first, (Term Term, Term Slope) second)
    {
        if (value.IsConstant) return value;
        var renamed = graph.Variable(value);
        gradients[renamed.Node] = Combine(Gradient(first.Term), first.Slope, Gradient(second.Term), second.Slope);
        return renamed;
    }

    /// <summary>The derivatives that are not always zero, by rising variable.</summary>
    public Partial[] Gradient(Term term) => term.IsConstant ? [] : Gradient(term.Node);

    private Partial[] Gradient(int node)
    {
        if (node < start || graph[node].Op == Op.Constant) return [];
        if (!gradients.TryGetValue(node, out var gradient)) gradients[node] = gradient = Differentiate(node);
        return gradient;
    }

    private Partial[] Differentiate(int index)
    {
        var node = graph[index];
        Partial[] byA = Gradient(node.A), byB = Gradient(node.B), byC = Gradient(node.C);
        if (byA.Length + byB.Length + byC.Length == 0) return [];
        Term self = new(graph, index), a = graph.TermOf(node.A), b = node.B < 0 ? 0 : graph.TermOf(node.B);
        return node.Op switch
        {
            Op.Junction => Join(byA),
            Op.Add => Combine(byA, 1, byB, 1),
            Op.Subtract => Combine(byA, 1, byB, -1),
            Op.Multiply => Combine(byA, b, byB, a),
            Op.MultiplyAdd => Combine(Combine(byA, b, byB, a), 1, byC, 1),
            Op.MultiplySubtract => Combine(byC, 1, Combine(byA, b, byB, a), -1),
            Op.Divide => Combine(byA, 1 / b, byB, -self / b),
            Op.Min => Choose(b - a, byA, byB),
            Op.Max => Choose(a - b, byA, byB),
            Op.IfPositive => Choose(a, byB, byC),
            Op.Exp => Combine(byA, self, [], 0),
            Op.ExpM1 => Combine(byA, self + 1, [], 0),
            Op.Log => Combine(byA, 1 / a, [], 0),
            Op.LogP1 => Combine(byA, 1 / (a + 1), [], 0),
            Op.Sqrt => Combine(byA, 0.5 / self, [], 0),
            _ => throw new InvalidOperationException($"{node.Op} has no derivative."),
        };
    }

    private Partial[] Join(Partial[] gradient)
    {
        if (gradient.Length < LeastJoined || gradient[^1].Variable >= joinable) return gradient;
        Junctions.Add(gradient);
        return [new(~(Junctions.Count - 1), 1)];
    }

    private static Partial[] Combine(Partial[] left, Term leftFactor, Partial[] right, Term rightFactor) =>
        Merge(left, right, (fromLeft, fromRight) => rightFactor.Is(-1)
            ? fromLeft * leftFactor - fromRight
            : fromLeft * leftFactor + fromRight * rightFactor);

    private static Partial[] Choose(Term test, Partial[] then, Partial[] otherwise) =>
        Merge(then, otherwise, (chosen, other) => Term.IfPositive(test, chosen, other));

    private static Partial[] Merge(Partial[] left, Partial[] right, Func<Term, Term, Term> join)
    {
        var merged = new Partial[left.Length + right.Length];
        int count = 0;
        for (int i = 0, j = 0; i < left.Length || j < right.Length;)
        {
            int inLeft = i < left.Length ? left[i].Variable : int.MaxValue,
                inRight = j < right.Length ? right[j].Variable : int.MaxValue;
            var slope = join(inLeft <= inRight ? left[i++].Slope : 0, inRight <= inLeft ? right[j++].Slope : 0);
            if (!slope.IsZero) merged[count++] = new(Math.Min(inLeft, inRight), slope);
        }
        return count == merged.Length ? merged : merged[..count];
    }
}
