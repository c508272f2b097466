namespace Rookery.Numerics;

/// <summary>One recorded operation. An operand is a node's number, or -1; a constant keeps its float's bits in A.</summary>
/// <param name="Stage">The latest stage among the inputs and random draws on which it depends.</param>
internal readonly record struct Node(Op Op, int A, int B, int C, int Stage);

/// <summary>
/// Records formulas, each distinct one once, for <see cref="Tape"/> to compile. Work is divided into stages that can
/// be run apart: a filter runs stage 0 once for a set of parameters, and each year's stage once for each particle.
/// </summary>
internal sealed class Graph
{
    /// <summary>The nodes of two constants that every tape needs.</summary>
    public const int Zero = 0, One = 1;

    private readonly CancellationToken cancellation;
    private Node[] nodes = new Node[256];
    private int[] table = new int[512];

    /// <param name="cancellation">Stops the recording, which for a large model takes seconds.</param>
    public Graph(CancellationToken cancellation = default)
    {
        this.cancellation = cancellation;
        _ = (NodeOf(0), NodeOf(1));
    }

    public int Count { get; private set; }

    /// <summary>The stage of the inputs and random draws recorded from now on.</summary>
    public int Stage { get; set; }

    public ref readonly Node this[int node] => ref nodes[node];

    public Term Input() => Fresh(Op.Input);

    public Term[] Inputs(int count)
    {
        var inputs = new Term[count];
        for (int index = 0; index < count; index++) inputs[index] = Input();
        return inputs;
    }

    /// <summary>The same value as a new term, by which formulas can be differentiated.</summary>
    public Term Variable(Term value)
    {
        int node = NodeOf(value);
        return new(this, Append(new(Op.Variable, node, -1, -1, nodes[node].Stage)));
    }

    /// <summary>Strictly between 0 and 1.</summary>
    public Term Uniform() => Fresh(Op.Uniform) * 0.5 + 0.5;

    public Term Normal() => Fresh(Op.Normal);

    public Term Binomial(Term trials, Term success, Term failure) =>
        Fresh(Op.Binomial, NodeOf(trials), NodeOf(success), NodeOf(failure));

    public Term Poisson(Term mean) => Fresh(Op.Poisson, NodeOf(mean));

    /// <summary>With scale 1, for a shape of 1 or more; 0 for a smaller one.</summary>
    public Term Gamma(Term shape) => Fresh(Op.Gamma, NodeOf(shape));

    public int StageOf(Term term) => term.IsConstant ? 0 : nodes[term.Node].Stage;

    public Term TermOf(int node) =>
        nodes[node].Op == Op.Constant ? BitConverter.Int32BitsToSingle(nodes[node].A) : new Term(this, node);

    public int NodeOf(Term term) =>
        term.IsConstant ? Intern(new(Op.Constant, BitConverter.SingleToInt32Bits((float)term.Value), -1, -1, 0)) : term.Node;

    public Term Record(Op op, Term a) => Record(op, NodeOf(a), -1, -1);

    public Term Record(Op op, Term a, Term b) => Record(op, NodeOf(a), NodeOf(b), -1);

    public Term Record(Op op, Term a, Term b, Term c) => Record(op, NodeOf(a), NodeOf(b), NodeOf(c));

    public Term Sum(Term left, Term right)
    {
        int a = NodeOf(left), b = NodeOf(right);
        return Fuses(b, a) ? Record(Op.MultiplyAdd, nodes[b].A, nodes[b].B, a)
            : Fuses(a, b) ? Record(Op.MultiplyAdd, nodes[a].A, nodes[a].B, b)
            : Record(Op.Add, Math.Min(a, b), Math.Max(a, b), -1);
    }

    public Term Difference(Term left, Term right)
    {
        int a = NodeOf(left), b = NodeOf(right);
        return Fuses(b, a) ? Record(Op.MultiplySubtract, nodes[b].A, nodes[b].B, a) : Record(Op.Subtract, a, b, -1);
    }

    // A product from an earlier stage is left there, where it is computed less often.
    private bool Fuses(int product, int other) => nodes[product].Op == Op.Multiply && nodes[product].Stage >= nodes[other].Stage;

    private Term Fresh(Op op, int a = -1, int b = -1, int c = -1) => new(this, Append(new(op, a, b, c, Stage)));

    private Term Record(Op op, int a, int b, int c)
    {
        int stage = Math.Max(nodes[a].Stage, Math.Max(b < 0 ? 0 : nodes[b].Stage, c < 0 ? 0 : nodes[c].Stage));
        return new(this, Intern(new(op, a, b, c, stage)));
    }

    private int Intern(in Node node)
    {
        int place = Place(node);
        if (table[place] > 0) return table[place] - 1;
        table[place] = Count + 1;
        return Append(node);
    }

    /// <summary>Where the open-addressed table has, or would have, a node. It holds node numbers plus one.</summary>
    private int Place(in Node node)
    {
        uint hash =
            (uint)node.A * 0x9e3779b1 + (uint)node.B * 0x85ebca6b + (uint)node.C * 0xc2b2ae35 + (uint)node.Op * 0x27d4eb2f;
        int mask = table.Length - 1, place = (int)(hash ^ (hash >> 15)) & mask;
        for (; table[place] > 0; place = (place + 1) & mask)
        {
            ref readonly var held = ref nodes[table[place] - 1];
            if (held.A == node.A && held.B == node.B && held.C == node.C && held.Op == node.Op) break;
        }
        return place;
    }

    private int Append(in Node node)
    {
        nodes[Count++] = node;
        if (Count % 4096 == 0) cancellation.ThrowIfCancellationRequested();
        if (Count < nodes.Length) return Count - 1;
        Array.Resize(ref nodes, 2 * Count);
        table = new int[4 * Count];
        for (int index = 0; index < Count; index++)
        {
            if (nodes[index].Op is < Op.Uniform or Op.Junction) table[Place(nodes[index])] = index + 1;
        }
        return Count - 1;
    }
}
