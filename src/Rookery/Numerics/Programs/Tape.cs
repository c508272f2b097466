namespace Rookery.Numerics;

/// <summary>One operation on rows, by their offsets in a machine's memory. A constant operand's bits stand in B.</summary>
internal readonly record struct Instruction(Op Op, int Target, int A, int B, int C);

/// <summary>
/// The instructions that compute some terms of a graph, stage by stage. What no output needs is left out, and a row is
/// used again as soon as its value is done with, so that the work stays in the fastest cache.
/// </summary>
internal sealed class Tape
{
    private const int Unused = -1, Kept = int.MaxValue;

    private readonly int[] stageStarts;

    /// <summary>Input i is row i.</summary>
    public Tape(Graph graph, ReadOnlySpan<Term> inputs, ReadOnlySpan<Term> outputs)
    {
        var outputNodes = new int[outputs.Length];
        for (int index = 0; index < outputs.Length; index++) outputNodes[index] = Resolve(graph, graph.NodeOf(outputs[index]));
        int[] lastUse = LastUses(graph, outputNodes);
        int[] order = ByStage(graph, lastUse, out stageStarts);

        var rows = new int[graph.Count];
        foreach (var input in inputs) (rows[input.Node], lastUse[input.Node]) = (Rows++, Kept);
        Code = new Instruction[order.Length];
        var free = new Stack<int>();
        for (int index = 0; index < order.Length; index++)
        {
            int node = order[index];
            var (op, a, b, c, constant) = Lower(graph, node);
            if (a >= 0 && lastUse[a] == node) free.Push(rows[a]);
            if (b >= 0 && b != a && lastUse[b] == node) free.Push(rows[b]);
            if (c >= 0 && c != a && c != b && lastUse[c] == node) free.Push(rows[c]);
            rows[node] = free.Count > 0 ? free.Pop() : Rows++;
            Code[index] = new(op, Offset(node), Offset(a), b < 0 ? constant : Offset(b), Offset(c));
            Cost += op switch { Op.Binomial or Op.Poisson => 30, Op.Gamma => 80, >= Op.Exp => 6, _ => 1 };
        }
        OutputRows = Array.ConvertAll(outputNodes, node => rows[node]);

        int Offset(int node) => node < 0 ? 0 : rows[node] * Batch.Lanes;
    }

    public Instruction[] Code { get; }

    public int Rows { get; }

    public int[] OutputRows { get; }

    /// <summary>
    /// The rough cost of a whole run, in multiplications of a row. Tuning uses it, because a clock would not repeat.
    /// </summary>
    public long Cost { get; }

    public ReadOnlySpan<Instruction> Stage(int stage) => Code.AsSpan(stageStarts[stage]..stageStarts[stage + 1]);

    /// <summary>For each node, the last that reads it. Outputs, and values read in a later stage, are kept.</summary>
    private static int[] LastUses(Graph graph, int[] outputs)
    {
        var lastUse = new int[graph.Count];
        lastUse.AsSpan().Fill(Unused);
        foreach (int node in outputs) lastUse[node] = Kept;
        for (int node = graph.Count - 1; node >= 0; node--)
        {
            if (lastUse[node] == Unused) continue;
            var (_, a, b, c, _) = Lower(graph, node);
            Use(a, node);
            Use(b, node);
            Use(c, node);
        }
        return lastUse;

        void Use(int operand, int user)
        {
            if (operand >= 0)
            {
                lastUse[operand] = graph[operand].Stage != graph[user].Stage ? Kept : Math.Max(lastUse[operand], user);
            }
        }
    }

    private static int[] ByStage(Graph graph, int[] lastUse, out int[] starts)
    {
        starts = new int[graph.Stage + 2];
        for (int node = 0; node < graph.Count; node++)
        {
            if (lastUse[node] != Unused && graph[node].Op != Op.Input) starts[graph[node].Stage + 1]++;
        }
        for (int stage = 1; stage < starts.Length; stage++) starts[stage] += starts[stage - 1];
        var order = new int[starts[^1]];
        int[] next = [.. starts];
        for (int node = 0; node < graph.Count; node++)
        {
            if (lastUse[node] != Unused && graph[node].Op != Op.Input) order[next[graph[node].Stage]++] = node;
        }
        return order;
    }

    /// <summary>A node as an instruction: sums and products all become one form, with a constant factor folded in.</summary>
    private static (Op Op, int A, int B, int C, int Constant) Lower(Graph graph, int index)
    {
        ref readonly var node = ref graph[index];
        if (node.Op == Op.Constant) return (Op.Constant, -1, -1, -1, node.A);
        int a = Resolve(graph, node.A), b = Resolve(graph, node.B), c = Resolve(graph, node.C);
        return node.Op switch
        {
            Op.Add => (Op.MultiplyAdd, b, Graph.One, a, 0),
            Op.Subtract => (Op.MultiplySubtract, b, Graph.One, a, 0),
            Op.Multiply or Op.MultiplyAdd or Op.MultiplySubtract when graph[b].Op == Op.Constant =>
                (Op.ScaleAdd, a, -1, c < 0 ? Graph.Zero : c, graph[b].A ^ (node.Op == Op.MultiplySubtract ? int.MinValue : 0)),
            Op.Multiply => (Op.MultiplyAdd, a, b, Graph.Zero, 0),
            _ => (node.Op, a, b, c, 0),
        };
    }

    private static int Resolve(Graph graph, int node)
    {
        while (node >= 0 && graph[node].Op is Op.Variable or Op.Junction) node = graph[node].A;
        return node;
    }
}
