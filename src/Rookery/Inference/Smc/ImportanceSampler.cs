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
    public long Cost => (long)(Counts.Skip(1).Average() * (Target.Cost + 2 * Proposal.Cost));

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
        return [.. Even(space, 0).Zip(variances, (count, variance) =>
            count == 1 ? 1 : (int)Math.Clamp(Math.Round(Math.Sqrt(variance) * scale), Candidates.Fewest, Candidates.Most))];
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
            for (int block = 1; block < space.Blocks; block++)
                Choose(block, particles, batch, own, spreads[block].AsSpan(batch * Lanes, Lanes), worker, random);

            var factors = particles.TargetFactors(batch);
            Target.EvaluateShared(worker, particles.Points(batch), factors);
            for (int lane = 0; lane < Lanes; lane++)
                own[lane] += (double)factors[lane] + factors[space.Joint * Lanes + lane] - particles.ReferenceFactors(batch)[lane];
        });
        particles.MarginalLogRatios = logWeights;

        // The spread matters where the posterior is, and not at shared values that it rules out.
        double[] shares = [.. logWeights.Select(logWeight => 0.5 * logWeight)];
        Weights.Normalise(shares);
        return new(particles, logWeights, [.. spreads.Select(own => own.Zip(shares, (spread, share) => spread * share).Sum())]);
    }

    /// <summary>Gives a batch one of a part's candidates, and adds the log of their mean weight.</summary>
    private void Choose(
        int block, ParameterParticles particles, int batch, Span<double> logWeights, Span<double> spreads, Worker worker,
        RandomStream random)
    {
        var space = Target.Space;
        int count = Counts[block], given = space.Shared * Lanes, own = space.Size(block) * Lanes;
        var candidates = worker.Scratch(ScratchUse.Proposal, count * (own + Lanes));
        var local = worker.Scratch(ScratchUse.Correction, given + own + Lanes);
        Span<float> points = particles.Points(batch), factor = local[(given + own)..];
        Proposal.DrawPart(block, count, worker, points[..given], candidates);
        points[..given].CopyTo(local);

        Span<double> logRatios = stackalloc double[count * Lanes], logSums = stackalloc double[Lanes];
        logSums.Fill(double.NegativeInfinity);
        for (int candidate = 0; candidate < count; candidate++)
        {
            var drawn = candidates.Slice(candidate * (own + Lanes), own + Lanes);
            drawn[..own].CopyTo(local[given..]);
            Target.EvaluatePart(block, worker, local[..(given + own)], factor);
            for (int lane = 0; lane < Lanes; lane++)
            {
                double logRatio = logRatios[lane * count + candidate] = (double)factor[lane] - drawn[own + lane];
                if (!Weights.Replaces(logRatio, ref logSums[lane], random) && candidate > 0) continue;
                ParameterParticles.CopyRows(drawn, points[(space.Start(block) * Lanes)..], 0, space.Size(block), lane);
                particles.TargetFactors(batch)[block * Lanes + lane] = factor[lane];
                particles.ReferenceFactors(batch)[block * Lanes + lane] = drawn[own + lane];
            }
        }
        for (int lane = 0; lane < Lanes; lane++)
        {
            logWeights[lane] += logSums[lane] - Math.Log(count);
            double ess = count > 1 ? Weights.Normalise(logRatios.Slice(lane * count, count)).Ess : 0;
            spreads[lane] = ess > 0 ? (count / ess - 1) * count / (count - 1) : 0;
        }
    }
}
