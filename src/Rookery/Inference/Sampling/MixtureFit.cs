using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>Fits mixtures of normals to some coordinates of a weighted cloud, by expectation-maximisation.</summary>
internal sealed class MixtureFit
{
    private readonly int size, batches;
    private readonly double ess;
    private readonly double[] centre;

    // For each batch: a row for each centred coordinate, a row of ones, and a row of weights.
    private readonly float[] rows;

    public MixtureFit(Cloud cloud, double[] weights, double ess, int[] coordinates)
    {
        (size, this.ess) = (coordinates.Length, ess);
        centre = new double[size];
        int[] members = [.. Enumerable.Range(0, cloud.Count).Where(member => weights[member] > 0)];
        batches = Holding(members.Length);
        rows = new float[batches * Stride];
        for (int row = 0; row < size; row++)
        {
            foreach (int member in members) centre[row] += weights[member] * cloud.Coordinate(member, coordinates[row]);
        }
        for (int index = 0; index < members.Length; index++)
        {
            int at = index / Lanes * Stride + index % Lanes;
            for (int row = 0; row < size; row++) rows[at + row * Lanes] = (float)(cloud.Coordinate(members[index], coordinates[row]) - centre[row]);
            (rows[at + size * Lanes], rows[at + (size + 1) * Lanes]) = (1, (float)weights[members[index]]);
        }

        var sums = new Vector256<float>[Pairs];
        for (int batch = 0; batch < batches; batch++) Accumulate(BatchOf(batch), BatchOf(batch)[((size + 1) * Lanes)..], sums);
        Overall = FromSums(sums, shrinkTo: null);
    }

    /// <summary>The one normal with the cloud's mean and covariance.</summary>
    public Gaussian Overall { get; }

    private int Stride => (size + 2) * Lanes;

    private int Pairs => (size + 1) * (size + 2) / 2;

    /// <summary>Improves an earlier fit, growing it to as many components as are wanted and as the cloud can support.</summary>
    public List<Gaussian> Refine(IReadOnlyList<Gaussian> earlier, int wanted, int rounds, Machine machine, RandomStream random)
    {
        wanted = Math.Min(wanted, (int)(ess / (3 * Pairs)));
        if (wanted <= 1 || size == 0) return [Overall];
        List<Gaussian> components = earlier.Count > 1 ? [.. earlier] : [Overall];
        for (int round = 0; round < rounds; round++)
        {
            // At most doubling, with rounds between, lets each split find a real bend before it is split again.
            for (int added = Math.Min(components.Count, wanted - components.Count); added > 0 && round % 3 == 0 && round < rounds - 2; added--)
            {
                var heaviest = components.MaxBy(component => component.Weight)!;
                var (first, second) = heaviest.Split(random);
                components[components.IndexOf(heaviest)] = first;
                components.Add(second);
            }
            components = Improve(components, machine);
        }
        return components;
    }

    private Span<float> BatchOf(int batch) => rows.AsSpan(batch * Stride, Stride);

    private List<Gaussian> Improve(List<Gaussian> components, Machine machine)
    {
        var graph = new Graph();
        var inputs = graph.Inputs(size + 2);
        Term[] point = [.. centre.Select((mean, row) => inputs[row] + mean)];
        Term[] logShares = [.. components.Select(component =>
            Math.Log(component.Weight) - component.LogVolume(0, size) - 0.5 * Mixture.Square(component.Whiten(point)))];
        var (shares, sum, _) = Mixture.Exponentiate(logShares);
        var tape = new Tape(graph, inputs, [.. shares.Select(share => share * (inputs[^1] / sum))]);

        var sums = new Vector256<float>[components.Count * Pairs];
        for (int batch = 0; batch < batches; batch++)
        {
            machine.Run(tape, BatchOf(batch));
            for (int index = 0; index < components.Count; index++) Accumulate(BatchOf(batch), machine.Output(index), sums.AsSpan(index * Pairs, Pairs));
        }
        var improved = new List<Gaussian>();
        for (int index = 0; index < components.Count; index++)
        {
            var own = sums.AsSpan(index * Pairs, Pairs);
            if (Total(own[^1]) * ess > 2) improved.Add(FromSums(own, shrinkTo: Overall));
        }
        return improved.Count > 0 ? improved : [Overall];
    }

    /// <summary>Adds a batch's weighted products of each pair of rows. A fixed width keeps the sums alike on every processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(ReadOnlySpan<float> batch, ReadOnlySpan<float> weights, Span<Vector256<float>> sums)
    {
        ReadOnlySpan<Vector256<float>> all = MemoryMarshal.Cast<float, Vector256<float>>(batch), w = MemoryMarshal.Cast<float, Vector256<float>>(weights)[..8];
        for (int row = 0, pair = 0; row <= size; row++)
        {
            var x = all.Slice(8 * row, 8);
            Vector256<float> a = w[0] * x[0], b = w[1] * x[1], c = w[2] * x[2], d = w[3] * x[3];
            Vector256<float> e = w[4] * x[4], f = w[5] * x[5], g = w[6] * x[6], h = w[7] * x[7];
            for (int column = 0; column <= row; column++)
            {
                var y = all.Slice(8 * column, 8);
                sums[pair++] += a * y[0] + b * y[1] + (c * y[2] + d * y[3]) + (e * y[4] + f * y[5] + (g * y[6] + h * y[7]));
            }
        }
    }

    private static double Total(in Vector256<float> lanes)
    {
        double sum = 0;
        foreach (float lane in MemoryMarshal.Cast<Vector256<float>, float>(new ReadOnlySpan<Vector256<float>>(in lanes))) sum += lane;
        return sum;
    }

    /// <summary>A component with few points behind it borrows from the overall shape, so that it cannot collapse.</summary>
    private Gaussian FromSums(ReadOnlySpan<Vector256<float>> sums, Gaussian? shrinkTo)
    {
        double weight = Total(sums[^1]), borrowed = shrinkTo is null ? 0 : 0.5 * size / (0.5 * size + weight * ess);
        var (mean, covariance) = (new double[size], new double[size, size]);
        for (int row = 0; row < size; row++) mean[row] = Total(sums[Pairs - size - 1 + row]) / weight;
        for (int row = 0, pair = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double own = Total(sums[pair++]) / weight - mean[row] * mean[column];
                covariance[row, column] = covariance[column, row] = (1 - borrowed) * own + borrowed * (shrinkTo?.Covariance[row, column] ?? 0);
            }
        }
        for (int row = 0; row < size; row++) mean[row] += centre[row];
        return new(weight, mean, covariance);
    }
}
