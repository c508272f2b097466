using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>Fresh draws from a proposal, and the logs of their importance weights, whose mean estimates the evidence.</summary>
internal sealed record WeightedDraws(Cloud Cloud, double[] LogWeights)
{
    public double LogEvidence => Weights.Normalise([.. LogWeights]).LogMean;

    /// <summary>The share of the draws that counts.</summary>
    public double Efficiency => Weights.Normalise([.. LogWeights]).Ess / LogWeights.Length;

    /// <summary>The log weights for a target whose marginal of the shared coordinates is raised to a power.</summary>
    public double[] Flattened(double power)
    {
        var flattened = new double[LogWeights.Length];
        for (int member = 0; member < flattened.Length; member++)
        {
            flattened[member] = power * LogWeights[member] - (1 - power) * Cloud.ReferenceFactors(member / Lanes)[member % Lanes];
        }
        return flattened;
    }
}

/// <summary>
/// Importance sampling. Given the shared coordinates the parts are independent, so each can choose by weight among several
/// candidates of its own and take their mean weight (Tran et al. 2013). The variance of a log weight, which would grow
/// with the number of parts, is then divided by the number of candidates.
/// </summary>
internal sealed record Importance(IDensity Target, Proposal Proposal, int Candidates = 1)
{
    /// <summary>The cost of drawing one batch, in the units of a tape's.</summary>
    public long Cost => Candidates * (Target.Cost + 3 * Proposal.Cost);

    /// <summary>With as many candidates as keep the variance that the parts add about the same, however many they are.</summary>
    public static Importance WithCandidates(IDensity target, Proposal proposal) =>
        new(target, proposal, target.Space.Tangled ? 1 : 2 + target.Space.Blocks / 4);

    public WeightedDraws Draw(int batches, WorkerPool workers, Seed seed)
    {
        var cloud = new Cloud(Target.Space, batches);
        var logWeights = new double[cloud.Count];
        workers.For(batches, (batch, worker) =>
        {
            worker.Machine.Reseed(seed.For(batch));
            Draw(cloud[batch], logWeights.AsSpan(batch * Lanes, Lanes), worker, new(seed.For(batch).For("choose")));
        });
        return new(cloud, logWeights);
    }

    private void Draw(Span<float> chosen, Span<double> logWeights, Worker worker, RandomStream random)
    {
        var space = Target.Space;
        int points = space.Dimension * Lanes, factors = space.Factors * Lanes;
        Proposal.Draw(worker, chosen[..points]);
        Evaluate(chosen, worker);

        var logSums = new double[factors];
        for (int at = 0; at < factors; at++) logSums[at] = LogRatio(chosen, at);
        var other = worker.Scratch(ScratchUse.Proposal, chosen.Length);
        for (int candidate = 1; candidate < Candidates; candidate++)
        {
            Proposal.DrawParts(worker, chosen[..points], other[..points]);
            Evaluate(other, worker);
            for (int at = Lanes; at < space.Blocks * Lanes; at++)
            {
                if (Weights.Replaces(LogRatio(other, at), ref logSums[at], random))
                {
                    Cloud.CopyPart(space, other, chosen, at / Lanes, at % Lanes);
                }
            }
        }
        if (Candidates > 1 && Target.HasJointFactor)
        {
            Target.Evaluate(worker, chosen[..points], chosen.Slice(points, factors));
            for (int at = space.Joint * Lanes; at < factors; at++) logSums[at] = LogRatio(chosen, at);
        }
        logWeights.Fill(-(space.Blocks - 1) * Math.Log(Candidates));
        for (int at = 0; at < factors; at++) logWeights[at % Lanes] += logSums[at];

        double LogRatio(ReadOnlySpan<float> batch, int at) => (double)batch[points + at] - batch[points + factors + at];
    }

    private void Evaluate(Span<float> batch, Worker worker)
    {
        int points = Target.Space.Dimension * Lanes, factors = Target.Space.Factors * Lanes;
        Target.Evaluate(worker, batch[..points], batch.Slice(points, factors));
        Proposal.Evaluate(worker, batch[..points], batch[(points + factors)..]);
    }
}
