using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// A model's approximate posterior, compiled: the priors, times each part's Kalman likelihood, times the totals that span
/// parts, each taken about the sum of the parts' means and variances. It costs little and has no noise, so samplers explore it.
/// </summary>
internal sealed record KalmanPosterior : ITarget
{
    private readonly Tape joint;
    private readonly int shareRows;

    /// <param name="coordinates">Of the model.</param>
    /// <param name="passes">Of the iterated Kalman filter.</param>
    /// <param name="exact">False makes the particle filters draw from the Gaussian approximation.</param>
    /// <param name="workers">Compile the parts.</param>
    public KalmanPosterior(Coordinates coordinates, int passes, bool exact, WorkerPool workers)
    {
        (Coordinates, Passes, IsExact, shareRows) = (coordinates, passes, exact, 2 * coordinates.Model.JointData.Count);
        var parts = new KalmanPart[Model.Parts.Count];
        workers.For(parts.Length, (part, _) => parts[part] = new(coordinates, part, passes, exact, workers.Cancellation));
        (Parts, joint, Adjustments) = (parts, CompileJoint(), new LikelihoodAdjustment?[parts.Length]);
        Cost = joint.Cost + parts.Sum(part => part.Tape.Cost);
    }

    public Coordinates Coordinates { get; }

    public int Passes { get; }

    public bool IsExact { get; }

    public IReadOnlyList<KalmanPart> Parts { get; }

    /// <summary>What is added to each part's log likelihood, if anything.</summary>
    public IReadOnlyList<LikelihoodAdjustment?> Adjustments { get; init; }

    public Space Space => Coordinates.Space;

    public long Cost { get; }

    public bool HasJointFactor => shareRows > 0 || Space.Coupled;

    private Model Model => Coordinates.Model;

    /// <summary>Compiles the parts' particle filters now, on all threads, and lets go of the formulas behind them.</summary>
    public void CompileFilters(WorkerPool workers) => workers.For(Parts.Count, (part, worker) => _ = Parts[part].Filter);

    public void Evaluate(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
    {
        if (Space.Coupled)
        {
            EvaluateCoupled(worker, points, factors);
            return;
        }
        var shares = worker.Scratch(ScratchUse.Shares, shareRows * Lanes);
        shares.Clear();
        for (int block = 1; block < Space.Blocks; block++)
            EvaluatePart(block, worker, Space.Local(block, points, worker), factors.Slice(block * Lanes, Lanes), shares);

        var machine = worker.Machine;
        machine.Load(joint);
        shares.CopyTo(machine.Inputs(Space.Dimension, shareRows));
        RunJoint(machine, points, factors);
    }

    public void EvaluateShared(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
    {
        if (HasJointFactor) Evaluate(worker, points, factors);
        else RunJoint(worker.Machine, points, factors);
    }

    public void EvaluatePart(int block, Worker worker, ReadOnlySpan<float> local, Span<float> factor) =>
        EvaluatePart(block, worker, local, factor, shares: []);

    private static int? FaultyLane(ReadOnlySpan<float> logDensities)
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (!(logDensities[lane] < float.PositiveInfinity)) return lane;
        }
        return null;
    }

    private void EvaluatePart(int block, Worker worker, ReadOnlySpan<float> local, Span<float> factor, Span<float> shares)
    {
        worker.Cancellation.ThrowIfCancellationRequested();
        var machine = worker.Machine;
        machine.Run(Parts[block - 1].Tape, local);
        machine.Output(0).CopyTo(factor);
        if (FaultyLane(factor) is int lane)
        {
            int step = 0;
            while (step < Model.Analysis.Years - 1 && machine.Output(1 + shareRows + step)[lane] < float.PositiveInfinity) step++;
            throw Coordinates.Failure(block, Model.Parts[block - 1].Regions, Model.Analysis.FirstYear + step, local, lane);
        }
        for (int at = 0; at < shares.Length; at++) shares[at] += machine.Output(1 + at / Lanes)[at % Lanes];
        Adjustments[block - 1]?.AddTo(factor, machine, local);
    }

    /// <summary>What belongs to no one region goes into the joint factor.</summary>
    private void EvaluateCoupled(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
    {
        RunJoint(worker.Machine, points, factors);
        var rest = factors.Slice(Space.Joint * Lanes, Lanes);
        EvaluatePart(1, worker, points, rest, shares: []);
        worker.Machine.CopyOutputs(1 + Model.Analysis.Years, factors[Lanes..(Space.Joint * Lanes)]);
        for (int lane = 0; lane < Lanes; lane++)
        {
            double sum = 0;
            for (int block = 1; block < Space.Blocks; block++) sum += factors[block * Lanes + lane];
            if (float.IsFinite(rest[lane])) rest[lane] = (float)(rest[lane] - sum);
        }
    }

    private void RunJoint(Machine machine, ReadOnlySpan<float> points, Span<float> factors)
    {
        machine.Run(joint, points);
        machine.Output(0).CopyTo(factors);
        machine.Output(1).CopyTo(factors[(Space.Joint * Lanes)..]);
        if (FaultyLane(machine.Output(1)) is not int lane) return;
        var row = Model.JointData[0].Row;
        throw Coordinates.Failure(0, row.Regions, row.Year, points[..(Space.Shared * Lanes)], lane);
    }

    private Tape CompileJoint()
    {
        var graph = new Graph();
        Term[] point = graph.Inputs(Space.Dimension), shares = graph.Inputs(shareRows);
        var totals = Model.JointData.Select((data, total) =>
            KalmanFilter.Weigh(data.Error, shares[2 * total], shares[2 * total + 1]).LogLikelihood);
        var logPrior = Term.Sum(Enumerable.Range(0, Space.Blocks).Select(block => Coordinates.LogPrior(point, block)));

        // With half the allowance, so as to rule out every point that one of the parts does.
        var logTotals = shareRows > 0 ? KalmanPart.WherePossible(2 * logPrior, Term.Sum(totals)) : 0;
        return new(graph, [.. point, .. shares], [Coordinates.LogPrior(point, 0), logTotals]);
    }
}
