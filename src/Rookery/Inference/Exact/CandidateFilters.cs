using Rookery.Numerics;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Corrects a part whose Kalman likelihood is poor, as for a few pups. The draw's own parameters get rivals from the proposal q,
/// each is filtered, and one is kept by its exact weight. The ratio is <c>sum(estimate / q) / sum(Kalman / q)</c>, whose mean is
/// that of the two marginal likelihoods, as in the conditional importance sampling of Andrieu, Doucet and Holenstein (2010).
/// </summary>
internal readonly struct CandidateFilters(ParticleLikelihood likelihood, int part, Worker worker, RandomStream random)
{
    private int Block => part + 1;

    private Space Space => likelihood.Kalman.Space;

    private FilterTape Filter => likelihood.Kalman.Parts[part].Filter;

    private int KeptWidth => Filter.TracedRows + Space.Size(Block);

    /// <summary>
    /// Adds a batch's log ratios. If there is room for paths, it adds those of the chosen, with their coordinates.
    /// </summary>
    public void AddLogRatios(ReadOnlySpan<float> points, Span<double> logRatios, Span<float> paths)
    {
        int given = Space.Shared * Lanes, own = Space.Size(Block) * Lanes, count = likelihood.Candidates[part];
        var candidates = worker.Scratch(ScratchUse.Proposal, count * (own + Lanes));
        points.Slice(Space.Start(Block) * Lanes, own).CopyTo(candidates);
        var local = worker.Scratch(ScratchUse.Correction, given + own);
        Space.Local(Block, points, worker).CopyTo(local);
        likelihood.Proposal!.EvaluatePart(Block, worker, local, candidates.Slice(own, Lanes));
        likelihood.Proposal.DrawPart(Block, count - 1, worker, points[..given], candidates[(own + Lanes)..]);

        var kept = worker.Scratch(ScratchUse.Shares, paths.IsEmpty ? 0 : KeptWidth * Lanes);
        Span<double> exactSums = stackalloc double[Lanes], kalmanSums = stackalloc double[Lanes];
        Span<double> exact = stackalloc double[Lanes];
        Span<float> kalman = stackalloc float[Lanes];
        exactSums.Fill(double.NegativeInfinity);
        kalmanSums.Fill(double.NegativeInfinity);
        for (int candidate = 0; candidate < count; candidate++)
        {
            var drawn = candidates.Slice(candidate * (own + Lanes), own + Lanes);
            drawn[..own].CopyTo(local[given..]);
            likelihood.Kalman.EvaluatePart(Block, worker, local, kalman);
            exact.Clear();
            likelihood.Run(part, worker, random, local, exact, paths: []);
            for (int lane = 0; lane < Lanes; lane++)
            {
                _ = Weights.Replaces((double)kalman[lane] - drawn[own + lane], ref kalmanSums[lane], random);
                bool chosen = Weights.Replaces(exact[lane] - drawn[own + lane], ref exactSums[lane], random) || candidate == 0;
                if (chosen && !paths.IsEmpty) Keep(local, lane, kept.Slice(lane * KeptWidth, KeptWidth));
            }
        }
        for (int lane = 0, width = paths.Length / Lanes; lane < Lanes; lane++)
        {
            logRatios[lane] += exactSums[lane] - kalmanSums[lane];
            if (width > 0) Unpack(kept.Slice(lane * KeptWidth, KeptWidth), paths.Slice(lane * width, width));
        }
    }

    private void Keep(ReadOnlySpan<float> local, int lane, Span<float> kept)
    {
        if (worker.Filter.DrawPacked(Filter, lane, random, kept) is { } fault) throw likelihood.Failure(part, fault, local);
        for (int row = 0; row < Space.Size(Block); row++)
            kept[Filter.TracedRows + row] = local[(Space.Shared + row) * Lanes + lane];
    }

    private void Unpack(ReadOnlySpan<float> kept, Span<float> path)
    {
        int at = 0;
        foreach (var step in Filter.Steps)
        {
            foreach (int column in step.Traced) path[column] += kept[at++];
        }
        kept[at..].CopyTo(path[^Space.Dimension..][Space.Start(Block)..]);
    }
}
