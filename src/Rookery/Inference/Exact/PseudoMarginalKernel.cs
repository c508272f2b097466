using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;

namespace Rookery.Inference;

/// <summary>
/// Moves filtered particles at <c>Kalman posterior * ratio^power</c>, where the ratio is a particle estimate of the likelihood
/// over the Kalman one (Andrieu and Roberts 2009). Cheap moves on the Kalman posterior propose, and the ratio alone accepts (Liu
/// 2001, section 9.4). That needs the cheap moves to be reversible as a whole, so they are picked at random.
/// </summary>
/// <param name="Likelihood">Makes the estimates.</param>
/// <param name="Proposal">Of the cheap moves.</param>
/// <param name="Moves">Those to pick from.</param>
internal sealed record PseudoMarginalKernel(ParticleLikelihood Likelihood, Proposal Proposal, IReadOnlyList<Move> Moves)
{
    /// <summary>For one batch, in the units of a tape's.</summary>
    public long Cost => Correcting.Refreshes * (Likelihood.Cost + Correcting.CheapMoves * Likelihood.Kalman.Cost);

    public FilteredParticles Apply(FilteredParticles current, double power, WorkerPool workers, Seed seed)
    {
        var random = new RandomStream(seed.For("accept"));
        var cheap = new MetropolisKernel(Likelihood.Kalman, reference: null, 1, Proposal);
        for (int refresh = 0; refresh < Correcting.Refreshes; refresh++)
        {
            var moved = current.Parameters.Copy();
            Move[] moves = [.. Enumerable.Range(0, Moves.Count > 0 ? Correcting.CheapMoves : 0).Select(_ =>
                Moves[random.Below(Moves.Count)])];
            cheap.Sweep(moved, moves, workers, seed.For(refresh).For("move"));
            using var proposed = Likelihood.Filter(moved, workers, seed.For(refresh).For("filter"));
            for (int member = 0; member < moved.Count; member++)
            {
                if (MetropolisKernel.Accept(power * (proposed.LogRatios()[member] - current.LogRatios()[member]), random))
                    current.Take(member, proposed, member);
            }
        }
        return current;
    }
}
