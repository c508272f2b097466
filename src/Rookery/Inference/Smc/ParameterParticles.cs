using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Parameter particles, in batches. A batch has rows for the coordinates, the target's factors and the reference's.
/// </summary>
internal sealed class ParameterParticles(Space space, int batches) : ISmcParticles<ParameterParticles>
{
    private readonly float[] rows = new float[batches * RowsOf(space) * Lanes];

    public Space Space => space;

    public int Batches => batches;

    public int Count => batches * Lanes;

    public Span<float> this[int batch] => rows.AsSpan(batch * RowsOf(space) * Lanes, RowsOf(space) * Lanes);

    /// <summary>For fresh draws whose parts chose among candidates, the logs of their weights, in place of their ratios.</summary>
    public double[]? MarginalLogRatios { get; set; }

    /// <summary>Copies of some points in turn, with no factors as yet.</summary>
    public static ParameterParticles At(Space space, int batches, IReadOnlyList<double[]> points)
    {
        var particles = new ParameterParticles(space, batches);
        for (int member = 0; member < particles.Count; member++)
        {
            foreach (var (row, value) in points[member % points.Count].Index())
                particles.rows[particles.Offset(member) + row * Lanes] = (float)value;
        }
        return particles;
    }

    public static int RowsOf(Space space) => space.Dimension + 2 * space.Factors;

    /// <summary>Copies one lane of some rows from a batch to another.</summary>
    public static void CopyRows(ReadOnlySpan<float> from, Span<float> to, int first, int count, int lane)
    {
        for (int at = first * Lanes + lane; count > 0; count--, at += Lanes) to[at] = from[at];
    }

    /// <summary>Copies one lane of a block's coordinates and factors.</summary>
    public static void CopyPart(Space space, ReadOnlySpan<float> from, Span<float> to, int block, int lane)
    {
        CopyRows(from, to, space.Start(block), space.Size(block), lane);
        CopyRows(from, to, space.Dimension + block, 1, lane);
        CopyRows(from, to, space.Dimension + space.Factors + block, 1, lane);
    }

    public Span<float> Points(int batch) => this[batch][..(space.Dimension * Lanes)];

    public Span<float> TargetFactors(int batch) => this[batch].Slice(space.Dimension * Lanes, space.Factors * Lanes);

    public Span<float> ReferenceFactors(int batch) => this[batch][((space.Dimension + space.Factors) * Lanes)..];

    public double[] PointOf(int member) => [.. Enumerable.Range(0, space.Dimension).Select(row => rows[Offset(member) + row * Lanes])];

    public (double Mean, double Sd) MeanAndSd(int coordinate)
    {
        double sum = 0, squares = 0;
        for (int batch = 0; batch < batches; batch++)
        {
            foreach (double value in Points(batch).Slice(coordinate * Lanes, Lanes))
            {
                (sum, squares) = (sum + value, squares + value * value);
            }
        }
        return (sum / Count, Math.Sqrt(Math.Max(squares / Count - sum * sum / Count / Count, 1e-10)));
    }

    /// <summary>
    /// Computes rows from some coordinates, for up to so many evenly spaced batches. The array handed on is used again.
    /// </summary>
    public void ForEach(Machine machine, int[] coordinates, Func<Term[], Term[]> formulas, int most, Action<float[]> use)
    {
        var graph = new Graph();
        var point = graph.Inputs(coordinates.Length);
        var tape = new Tape(graph, point, formulas(point));
        var results = new float[tape.OutputRows.Length * Lanes];
        machine.Load(tape);
        for (int index = 0, count = Math.Min(most, batches); index < count; index++)
        {
            for (int row = 0; row < coordinates.Length; row++)
                Points(index * batches / count).Slice(coordinates[row] * Lanes, Lanes).CopyTo(machine.Inputs(row, 1));
            machine.Run(0);
            machine.CopyOutputs(0, results);
            use(results);
        }
    }

    /// <summary>The same, keeping each batch's rows.</summary>
    public List<float[]> Map(Machine machine, int[] coordinates, Func<Term[], Term[]> formulas, int most = int.MaxValue)
    {
        var mapped = new List<float[]>();
        ForEach(machine, coordinates, formulas, most, results => mapped.Add([.. results]));
        return mapped;
    }

    /// <summary>Each member's log of the target over the reference.</summary>
    public double[] LogRatios()
    {
        if (MarginalLogRatios is not null) return MarginalLogRatios;
        var ratios = new double[Count];
        for (int batch = 0; batch < batches; batch++)
        {
            Span<float> target = TargetFactors(batch), reference = ReferenceFactors(batch);
            for (int at = 0; at < target.Length; at++) ratios[batch * Lanes + at % Lanes] += (double)target[at] - reference[at];
        }
        return ratios;
    }

    /// <summary>New particles of the members listed, which fill whole batches. These stay as they are.</summary>
    public ParameterParticles Select(int[] members)
    {
        var gathered = new ParameterParticles(space, members.Length / Lanes);
        for (int member = 0; member < members.Length; member++) gathered.Take(member, this, members[member]);
        return gathered;
    }

    /// <summary>Evenly by weight, with no chance in it, so it serves tuning alone.</summary>
    public ParameterParticles Resample(ReadOnlySpan<double> weights, int newBatches)
    {
        var members = new int[newBatches * Lanes];
        Weights.Systematic<int>(weights, 0.5, members);
        return Select(members);
    }

    /// <summary>Evenly spaced members.</summary>
    public ParameterParticles Spread(int newBatches) =>
        Select([.. Enumerable.Range(0, newBatches * Lanes).Select(member => (int)((long)member * batches / newBatches))]);

    /// <summary>Works out the factors of another reference, and those of a target if one is given.</summary>
    public void Evaluate(IDensity? reference, WorkerPool workers, IDensity? target = null)
    {
        MarginalLogRatios = null;
        workers.For(batches, (batch, worker) =>
        {
            reference?.Evaluate(worker, Points(batch), ReferenceFactors(batch));
            target?.Evaluate(worker, Points(batch), TargetFactors(batch));
        });
    }

    public ParameterParticles Copy()
    {
        var copy = new ParameterParticles(space, batches);
        rows.CopyTo(copy.rows, 0);
        return copy;
    }

    /// <summary>Makes one member a copy of one of other particles.</summary>
    public void Take(int member, ParameterParticles other, int otherMember)
    {
        int to = Offset(member), from = other.Offset(otherMember);
        for (int row = RowsOf(space); row > 0; row--, to += Lanes, from += Lanes) rows[to] = other.rows[from];
    }

    private int Offset(int member) => member / Lanes * RowsOf(space) * Lanes + member % Lanes;
}
