using System.Collections.Concurrent;
using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>The particle filter of the grey seal papers. A replicate is one of their runs.</summary>
internal sealed class LiuWestSampler : ISampler
{
    private readonly FilterPlan plan;
    private readonly Seed runSeed;
    private readonly ConcurrentStack<AuxiliaryFilter> idle = [];

    public LiuWestSampler(Analysis analysis, Seed seed, int threads)
    {
        (plan, runSeed) = (new(analysis), seed.For("run"));
        RequireMemory(threads);
    }

    public long Cost =>
        Batch.Holding(plan.Settings.Particles) * plan.Legs.Sum(leg => leg.Random.Cost + (leg.LookAhead?.Cost ?? 0));

    public Replicate Run(int index, WorkerPool workers)
    {
        var filter = idle.TryPop(out var rested) ? rested : new(plan);
        var seed = runSeed.For(index);
        var random = new RandomStream(seed.For("resample"));
        int priorDraws = filter.Start(seed.For("particles"), random);

        // The pool is of one thread, and looks for cancellation between years.
        workers.For(plan.Legs.Count - 1, (leg, _) => filter.Advance(leg + 1, random));
        var tally = Conclude(filter, priorDraws, random);
        var replicate = Save(index, filter, tally, random);
        idle.Push(filter);
        return replicate;
    }

    /// <summary>Applies final rejection control and then the independent totals to the filter's weights.</summary>
    private RunTally Conclude(AuxiliaryFilter filter, int priorDraws, RandomStream random)
    {
        var logWeights = filter.LogWeights;
        int[] ancestors = [.. Enumerable.Range(0, logWeights.Length)];
        foreach (int[] parents in filter.Generations.Parents.Skip(1).Reverse())
        {
            foreach (ref int ancestor in ancestors.AsSpan()) ancestor = parents[ancestor];
        }

        double logMean = plan.Settings.FinalRejectionControl
            ? Worth.Of(logWeights, ancestors).LogTotal - Math.Log(logWeights.Length)
            : double.NegativeInfinity;
        int kept = RejectionControl.Thin(logWeights, logMean, random.Uniform()), unique = 0;
        var before = Worth.Of(logWeights, ancestors);
        var set = filter.Generations.Current;
        for (int particle = 0, last = -1; particle < logWeights.Length; particle++)
        {
            if (double.IsNegativeInfinity(logWeights[particle])) continue;
            if (ancestors[particle] != last) (unique, last) = (unique + 1, ancestors[particle]);
            if (double.IsNaN(logWeights[particle] += set[particle, plan.Parameters]))
            {
                var (batch, lane) = Math.DivRem(particle, Batch.Lanes);
                throw plan.Failure(plan.Model.Analysis.Totals[0].Year, set.Rows(batch, plan.Rows), lane);
            }
        }
        return new(priorDraws, kept, unique, before, Worth.Of(logWeights, ancestors), RunTally.HistogramOf(logWeights));
    }

    /// <summary>Thins the particles once more, to the number that a run saves, and recovers their paths.</summary>
    private Replicate Save(int index, AuxiliaryFilter filter, RunTally tally, RandomStream random)
    {
        double logThreshold = tally.AfterTotals.LogTotal - Math.Log(plan.Settings.SavedParticles);
        int count = RejectionControl.Thin(filter.LogWeights, logThreshold, random.Uniform());
        if (count == 0) return new(index, double.NegativeInfinity, [], [], [], [], tally.ToNumbers());

        int[] chosen =
            [.. Enumerable.Range(0, filter.LogWeights.Length).Where(particle => double.IsFinite(filter.LogWeights[particle]))];
        double[] weights = Array.ConvertAll(chosen, particle => filter.LogWeights[particle]);
        int states = plan.Model.Layout.Count;
        var replicate = new Replicate(index, Weights.Normalise(weights).LogMean + Math.Log(count), weights,
            new double[count * plan.Parameters], new double[count], new float[count * states], tally.ToNumbers());

        var lineages = new Lineages(plan, filter.Generations, chosen);
        for (int draw = 0; draw < count; draw++)
        {
            var path = lineages.Path(draw);
            double[] parameters = plan.ParametersOf(row => filter.Generations.Current[chosen[draw], row]);
            replicate.LogLikelihood[draw] = path[states] + plan.Precision.Draw(parameters, path, random);
            parameters.CopyTo(replicate.Parameters, draw * plan.Parameters);
            path[..states].CopyTo(replicate.States.AsSpan(draw * states));
        }
        return replicate;
    }

    private void RequireMemory(int threads)
    {
        double particles = plan.Settings.Particles + Batch.Lanes, saved = Math.Min(plan.Settings.SavedParticles, particles);
        double numbers = particles * (2 * plan.Rows + plan.Legs.Count + 7) + 2 * saved * plan.Model.Layout.Count;
        bool tooLong = Math.Max(particles * plan.Rows, 8 * saved * (plan.Model.Layout.Count + plan.Parameters)) > Array.MaxLength;
        if (!tooLong && 4 * numbers * threads < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes) return;
        throw new InputException(
            ErrorCode.TooLarge, null, null,
            FormattableString.Invariant($"A liu-west run of this size needs too much memory: {4e-9 * numbers:0.#} GB a thread."),
            "Lower liu_west.particles or liu_west.saved_particles and raise liu_west.runs"
            + (tooLong ? "." : ", or use fewer --threads."));
    }
}
