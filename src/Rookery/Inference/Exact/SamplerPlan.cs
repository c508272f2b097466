namespace Rookery.Inference;

/// <summary>A corner that tuning cut. None biases a fit, but each can make it slow or leave it unconverged.</summary>
/// <param name="Code">Stable, for programs.</param>
/// <param name="Words">What was done, and why.</param>
internal sealed record Shortcut(string Code, string Words);

/// <summary>One temperature on the way from the proposal to the Kalman posterior, and the moves that are made there.</summary>
internal sealed record TemperingStep(double Power, IReadOnlyList<Move> Moves);

/// <summary>How a replicate gets from the proposal to the Kalman posterior.</summary>
/// <param name="Layers">The proposal.</param>
/// <param name="Candidates">For each block. With several, there is one step.</param>
/// <param name="StartBatches">The draws from the proposal.</param>
/// <param name="Steps">The last has a power of 1.</param>
/// <param name="Moves">Moves that keep particles at the Kalman posterior.</param>
internal sealed record KalmanStage(
    IReadOnlyList<ProposalLayer> Layers, int[] Candidates, int StartBatches, IReadOnlyList<TemperingStep> Steps,
    IReadOnlyList<Move> Moves)
{
    /// <summary>In the units of a tape's.</summary>
    public long Cost(ITarget target)
    {
        var start = new ImportanceSampler(target, new(target.Space, Layers), Candidates);
        long moves =
            Steps.Sum(step => (long)step.Moves.Count * (step.Power < 1 ? StartBatches : TuningSettings.Replicates.Batches));
        return StartBatches * start.Cost + moves * (target.Cost + 3 * start.Proposal.Cost);
    }
}

/// <summary>How a replicate gets from the Kalman posterior to the exact one.</summary>
/// <param name="Particles">Of each part's filter.</param>
/// <param name="Candidates">The values of each part's own parameters that are filtered.</param>
/// <param name="Powers">Those below 1 at which the draws are resampled and moved.</param>
/// <param name="IsHopeless">Whether no work within reason would get there, so that little is spent.</param>
internal sealed record CorrectionStage(int[] Particles, int[] Candidates, IReadOnlyList<double> Powers, bool IsHopeless = false)
{
    /// <summary>One particle and one candidate for each part, in one stage.</summary>
    public static CorrectionStage Least(int parts) => new([.. Enumerable.Repeat(1, parts)], [.. Enumerable.Repeat(1, parts)], []);

    public ParticleLikelihood Likelihood(KalmanPosterior kalman, Proposal proposal) =>
        new(kalman, Particles) { Candidates = Candidates, Proposal = proposal };
}

/// <summary>
/// All that tuning chose, as plain data. With the model and the seed it decides every replicate, so it can be saved and a fit
/// carried on anywhere. <see cref="PlanCodec"/> turns it into bytes.
/// </summary>
/// <param name="Coordinates">The parameter behind each coordinate, by which another model is known to suit the plan.</param>
/// <param name="Passes">Of the iterated Kalman filter.</param>
/// <param name="Adjustments">Of each part's Kalman likelihood.</param>
/// <param name="Kalman">The first half of a replicate.</param>
/// <param name="Correction">The second half.</param>
/// <param name="Restarts">How often the fit has learnt from a heavy weight and started again.</param>
/// <param name="Shortcuts">The corners that were cut.</param>
internal sealed record SamplerPlan(
    IReadOnlyList<string> Coordinates, int Passes, IReadOnlyList<LikelihoodAdjustment?> Adjustments, KalmanStage Kalman,
    CorrectionStage Correction, int Restarts, IReadOnlyList<Shortcut> Shortcuts)
{
    /// <summary>Whether a model has the same parameters in the same blocks, and year effects only if this plan's had.</summary>
    public bool Suits(Coordinates other) => Coordinates.SequenceEqual(other.Names)
        && Adjustments.Count == other.Model.Parts.Count
        && Passes > 1 == other.Model.Analysis.Biology.YearEffects.Count > 0
        && Kalman.Layers[0].Mixtures.Select(mixture => mixture.Overall.Mean.Length)
            .SequenceEqual(Enumerable.Range(0, other.Space.Blocks).Select(block => other.Space.WithShared(block).Length));

    /// <summary>The main choices, by the names that they have in <c>run.json</c>.</summary>
    public List<KeyValuePair<string, double>> Describe() =>
    [
        new("proposals", Kalman.StartBatches * Numerics.Batch.Lanes),
        new("kalman_stages", Kalman.Steps.Count),
        new("particles", Correction.Particles.Max()),
        new("particle_stages", Correction.Powers.Count + 1),
        new("kalman_passes", Passes),
        new("proposal_layers", Kalman.Layers.Count),
        new("candidates", Kalman.Candidates.Max()),
        new("filtered_candidates", Correction.Candidates.Max()),
        new("adjusted_parts", Adjustments.Count(adjustment => adjustment is not null)),
        new("restarts", Restarts),
    ];
}
