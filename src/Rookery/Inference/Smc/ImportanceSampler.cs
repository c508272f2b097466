using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>Fresh draws from a proposal.</summary>
/// <param name="Particles">The draws.</param>
/// <param name="LogWeights">The logs of their importance weights, whose mean estimates the evidence.</param>
/// <param name="PartVariances">For each block, the squared CV of its candidates' weights about their own draw's mean.</param>
internal sealed record WeightedDraws(ParameterParticles Particles, double[] LogWeights, double[] PartVariances)
{
    public double LogEvidence => Weights.Normalise([.. LogWeights]).LogMean;

    /// <summary>The share of the draws that counts.</summary>
    public double Efficiency => Weights.Normalise([.. LogWeights]).Ess / LogWeights.Length;

    /// <summary>The log weights for a target whose marginal of the shared coordinates is raised to a power.</summary>
    public double[] Flattened(double power) => [.. LogWeights.Select((logWeight, member) =>
        power * logWeight - (1 - power) * Particles.ReferenceFactors(member / Lanes)[member % Lanes])];
}

/// <summary>
/// Importance sampling, with weight <c>target / proposal</c>. Given the shared coordinates the parts are independent, so each
/// can choose by weight among several candidates of its own and take their mean weight (Tran, Scharth, Pitt and Kohn 2013). A
/// part whose weights have a squared CV of v then adds only <c>v / candidates</c> to the variance of a log weight.
/// Coupled blocks choose in the same way. Any rule that gives each candidate a chance is valid, if the weight is divided by it.
/// </summary>
/// <param name="Target">What is wanted.</param>
/// <param name="Proposal">What is drawn.</param>
/// <param name="Counts">The candidates of each block. The shared block has one.</param>
internal sealed record ImportanceSampler(ITarget Target, Proposal Proposal, int[] Counts)
{
    /// <summary>With one candidate for each part.</summary>
    public ImportanceSampler(ITarget target, Proposal proposal) : this(target, proposal, Even(target.Space, 1))
    {
    }

    /// <summary>The cost of drawing one batch, in the units of a tape's.</summary>
    public long Cost => (long)((Counts.Skip(1).Average() + (Target.Space.Coupled ? 1 : 0)) * (Target.Cost + 2 * Proposal.Cost));

    /// <summary>The same number for each part that has coordinates.</summary>
    public static int[] Even(Space space, int count) =>
        [.. Enumerable.Range(0, space.Blocks).Select(block => block > 0 && space.Size(block) > 0 ? count : 1)];

    /// <summary>A number for parts whose weights have not been seen.</summary>
    public static int[] Guessed(Space space) =>
        Even(space, Math.Min(Candidates.Fewest + space.Blocks / Candidates.PartsForEach, Candidates.Most));

    /// <summary>The fewest that keep the parts' variance within bounds: each part's go as the root of its own.</summary>
    public static int[] Balanced(Space space, double[] variances)
    {
        double allowed = Math.Min(Candidates.Variance + Candidates.VarianceEachPart * space.Blocks, Candidates.MostVariance);
        double scale = variances.Sum(Math.Sqrt) / allowed;
        static int Bounded(double count) => (int)Math.Clamp(Math.Round(count), Candidates.Fewest, Candidates.Most);
        return space.Coupled
            ? Even(space, Math.Min(Bounded(variances.Sum() / allowed), Candidates.MostCoupled))
            : [.. Even(space, 0).Zip(variances, (count, variance) => count == 1 ? 1 : Bounded(Math.Sqrt(variance) * scale))];
    }

    public WeightedDraws Draw(int batches, WorkerPool workers, Seed seed)
    {
        var space = Target.Space;
        var particles = new ParameterParticles(space, batches);
        var logWeights = new double[particles.Count];
        double[][] spreads = [.. Counts.Select(_ => new double[particles.Count])];
        workers.For(batches, (batch, worker) =>
        {
            worker.Machine.Reseed(seed.For(batch));
            var random = new RandomStream(seed.For(batch).For("choose"));
            var own = logWeights.AsSpan(batch * Lanes, Lanes);
            Proposal.DrawShared(worker, particles.Points(batch), particles.ReferenceFactors(batch));
            var together = space.Coupled ? DrawTogether(particles.Points(batch), worker) : null;
            for (int block = 1; block < space.Blocks; block++)
            {
                var candidates = together is null ? DrawApart(block, particles.Points(batch), worker) : together[block];
                candidates.Choose(particles, batch, own, spreads[block].AsSpan(batch * Lanes, Lanes), random);
            }

            // Coupled blocks were chosen by their factors among other neighbours, which now give way to the true ones.
            var factors = particles.TargetFactors(batch);
            if (space.Coupled) AddRows(own, factors[Lanes..(space.Joint * Lanes)], -1);
            Target.EvaluateShared(worker, particles.Points(batch), factors);
            if (space.Coupled) AddRows(own, factors[Lanes..(space.Joint * Lanes)], 1);
            AddRows(own, factors[..Lanes], 1);
            AddRows(own, factors[(space.Joint * Lanes)..], 1);
            AddRows(own, particles.ReferenceFactors(batch)[..Lanes], -1);
        });
        particles.MarginalLogRatios = logWeights;

        // The spread matters where the posterior is, and not at shared values that it rules out.
        double[] shares = [.. logWeights.Select(logWeight => 0.5 * logWeight)];
        Weights.Normalise(shares);
        return new(particles, logWeights, [.. spreads.Select(own => own.Zip(shares, (spread, share) => spread * share).Sum())]);
    }

    /// <summary>A weight of zero stays so.</summary>
    private static void AddRows(Span<double> logWeights, ReadOnlySpan<float> rows, double sign)
    {
        for (int at = 0; at < rows.Length; at++)
        {
            if (!double.IsNegativeInfinity(logWeights[at % Lanes])) logWeights[at % Lanes] += sign * rows[at];
        }
    }

    private PartCandidates DrawApart(int block, ReadOnlySpan<float> points, Worker worker)
    {
        var space = Target.Space;
        int given = space.Shared * Lanes;
        var candidates = new PartCandidates(Proposal, block, Counts[block], points[..given], worker);
        var local = worker.Scratch(ScratchUse.Local, given + space.Size(block) * Lanes);
        points[..given].CopyTo(local);
        for (int candidate = 0; candidate < Counts[block]; candidate++)
        {
            candidates.Coordinates(candidate).CopyTo(local[given..]);
            Target.EvaluatePart(block, worker, local, candidates.TargetFactor(candidate));
        }
        return candidates;
    }

    /// <summary>The first candidates of all blocks are evaluated as one point, then the second ones, and so on.</summary>
    private PartCandidates[] DrawTogether(Span<float> points, Worker worker)
    {
        var (space, count) = (Target.Space, Counts.Max());
        var all = new PartCandidates[space.Blocks];
        var factors = worker.Scratch(ScratchUse.Correction, space.Factors * Lanes);
        for (int block = 1; block < space.Blocks; block++)
            all[block] = new(Proposal, block, count, points[..(space.Shared * Lanes)], worker);
        for (int candidate = 0; candidate < count; candidate++)
        {
            for (int block = 1; block < space.Blocks; block++)
                all[block].Coordinates(candidate).CopyTo(points[(space.Start(block) * Lanes)..]);
            Target.Evaluate(worker, points, factors);
            for (int block = 1; block < space.Blocks; block++)
                factors.Slice(block * Lanes, Lanes).CopyTo(all[block].TargetFactor(candidate));
        }
        return all;
    }
}
