using Rookery.Numerics;

namespace Rookery.Tests.Kernel;

/// <summary>The vector widths in bits, with 32 for the scalar version.</summary>
internal static class Widths
{
    /// <summary>The runtime emulates a width that the processor lacks, slowly; Rookery never uses one.</summary>
    public static int[] Vectors => [.. ((int[])[512, 256, 128]).Where(bits => bits <= Machine.WidestBits)];

    public static Machine MachineOf(int bits) => bits == 32 ? new Interpreter<ScalarLanes>() : Machine.Create(bits);

    /// <summary>Runs a formula of one input on some values, a batch at a time.</summary>
    public static float[] Evaluate(int bits, Func<Graph, Term, Term> formula, float[] values, long seed = 1)
    {
        var graph = new Graph();
        var input = graph.Input();
        var tape = new Tape(graph, [input], [formula(graph, input)]);
        var machine = MachineOf(bits);
        machine.Reseed(Seed.From(seed));
        float[] results = [.. values, .. new float[Batch.Lanes]];
        for (int start = 0; start < values.Length; start += Batch.Lanes)
        {
            machine.Run(tape, results.AsSpan(start, Batch.Lanes));
            machine.Output(0).CopyTo(results.AsSpan(start));
        }
        return results[..values.Length];
    }

    public static float[] Draw(int bits, Func<Graph, Term> formula, int count, long seed = 1) =>
        Evaluate(bits, (graph, _) => formula(graph), new float[count], seed);
}

public sealed class AllWidths : TheoryData<int>
{
    public AllWidths() => AddRange([.. Widths.Vectors, 32]);
}
