using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Makes a run's particles, a batch at a time, and remembers their parents and kernels. Each batch has its own random
/// stream, so it can be made again. One thread uses one of these for run after run.
/// </summary>
internal sealed class Generations(FilterPlan plan)
{
    private readonly float[] rows = new float[plan.Rows * Lanes], logProposals = new float[Lanes];
    private readonly Machine machine = Machine.Create();
    private ParticleSet earlier = new(plan.Settings.Particles, plan.Rows);

    public Seed Seed { get; set; }

    public ParticleSet Current { get; private set; } = new(plan.Settings.Particles, plan.Rows);

    /// <summary>
    /// For each leg, each particle's parent, in rising order; for the first leg, its number among the prior's draws.
    /// </summary>
    public int[][] Parents { get; } = [.. plan.Legs.Select(_ => new int[plan.Settings.Particles])];

    /// <summary>The particles at the end of each leg.</summary>
    public int[] Counts { get; } = new int[plan.Legs.Count];

    public SmoothingKernel?[] Kernels { get; } = new SmoothingKernel?[plan.Legs.Count];

    /// <summary>The rows of the batch that was made last.</summary>
    public ReadOnlySpan<float> Rows => rows;

    /// <summary>One of the traced values of that batch.</summary>
    public ReadOnlySpan<float> Traced(int leg, int index) => machine.Output(1 + plan.Legs[leg].Carried + index);

    /// <summary>Draws a batch from the prior, takes it through the first leg, and gives its log weights.</summary>
    public ReadOnlySpan<float> Open(int batch)
    {
        var seed = Seed.For(0).For(batch);
        var random = new RandomStream(seed.For(0));
        Array.Clear(logProposals);
        for (int row = 0; row < plan.Parameters; row++)
            plan.Priors[row].Draw(random, rows.AsSpan(row * Lanes, Lanes), logProposals);
        machine.Reseed(seed.For(1));
        var logWeights = Travel(plan.Legs[0], rows);
        for (int lane = 0; lane < Lanes; lane++) logProposals[lane] = logWeights[lane] - logProposals[lane];
        return logProposals;
    }

    /// <summary>The log weights that a batch of the current particles would get, were the next leg to go as expected.</summary>
    public ReadOnlySpan<float> LookAhead(int leg, int batch)
    {
        var own = rows.AsSpan(0, plan.Legs[leg].RowsBefore * Lanes);
        Current.Rows(batch, plan.Legs[leg].RowsBefore).CopyTo(own);
        if (Kernels[leg] is { } kernel) Smooth(kernel.Shrink, own);
        machine.Run(plan.Legs[leg].LookAhead!, own);
        return machine.Output(0);
    }

    /// <summary>Makes the current particles the parents of a generation still to be made.</summary>
    public void Turn() => (earlier, Current) = (Current, earlier);

    /// <summary>
    /// Makes one batch of the new generation from a parent for each lane, and gives the log weights of its data.
    /// </summary>
    public ReadOnlySpan<float> Advance(int leg, int batch, ReadOnlySpan<int> parents)
    {
        earlier.Gather(parents, rows.AsSpan(0, plan.Legs[leg].RowsBefore * Lanes));
        machine.Reseed(Seed.For(leg).For(batch));
        if (Kernels[leg] is { } kernel) Smooth(kernel.Jitter, rows);
        var logWeights = Travel(plan.Legs[leg], rows);
        rows.CopyTo(Current.Rows(batch, plan.Rows));
        return logWeights;
    }

    private void Smooth(Tape tape, Span<float> particles)
    {
        var parameters = particles[..(plan.Parameters * Lanes)];
        machine.Run(tape, parameters);
        machine.CopyOutputs(0, parameters);
    }

    private ReadOnlySpan<float> Travel(Leg leg, Span<float> particles)
    {
        machine.Run(leg.Random, particles[..(leg.RowsBefore * Lanes)]);
        machine.CopyOutputs(1, particles.Slice(plan.Parameters * Lanes, leg.Carried * Lanes));
        return machine.Output(0);
    }
}
