using System.Buffers;
using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>Several draws of one block's own coordinates for each lane of a batch, of which one is chosen by weight.</summary>
internal sealed class PartCandidates
{
    private readonly int block, count, own;
    private readonly float[] rows;

    /// <summary>Draws them, given the rows of the shared coordinates. The caller fills in their target factors.</summary>
    public PartCandidates(Proposal proposal, int block, int count, ReadOnlySpan<float> shared, Worker worker)
    {
        (this.block, this.count, own) = (block, count, proposal.Space.Size(block) * Lanes);
        rows = ArrayPool<float>.Shared.Rent(count * (own + 2 * Lanes));
        proposal.DrawPart(block, count, worker, shared, rows);
    }

    public Span<float> Coordinates(int candidate) => rows.AsSpan(candidate * (own + Lanes), own);

    public Span<float> TargetFactor(int candidate) => rows.AsSpan(count * (own + Lanes) + candidate * Lanes, Lanes);

    /// <summary>Gives each lane of a batch one candidate. They must not be used afterwards.</summary>
    /// <param name="particles">Take the chosen coordinates and factors.</param>
    /// <param name="batch">Of the particles.</param>
    /// <param name="logWeights">The log of the candidates' mean weight is added here.</param>
    /// <param name="spreads">Take the squared CV of their weights.</param>
    /// <param name="random">Chooses.</param>
    public void Choose(
        ParameterParticles particles, int batch, Span<double> logWeights, Span<double> spreads, RandomStream random)
    {
        Span<double> weights = stackalloc double[count];
        Span<int> chosen = [0];
        for (int lane = 0; lane < Lanes; lane++)
        {
            for (int candidate = 0; candidate < count; candidate++)
                weights[candidate] = (double)TargetFactor(candidate)[lane] - ProposalFactor(candidate)[lane];
            var (logMean, ess) = Weights.Normalise(weights);
            chosen[0] = 0;
            if (ess > 0 && count > 1) Weights.Systematic(weights, random.Uniform(), chosen);
            logWeights[lane] += logMean;
            spreads[lane] = ess > 0 && count > 1 ? (count / ess - 1) * count / (count - 1) : 0;

            var points = particles.Points(batch)[(particles.Space.Start(block) * Lanes)..];
            ParameterParticles.CopyRows(Coordinates(chosen[0]), points, 0, own / Lanes, lane);
            particles.TargetFactors(batch)[block * Lanes + lane] = TargetFactor(chosen[0])[lane];
            particles.ReferenceFactors(batch)[block * Lanes + lane] = ProposalFactor(chosen[0])[lane];
        }
        ArrayPool<float>.Shared.Return(rows);
    }

    private Span<float> ProposalFactor(int candidate) => rows.AsSpan(candidate * (own + Lanes) + own, Lanes);
}
