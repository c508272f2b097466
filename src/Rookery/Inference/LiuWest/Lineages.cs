using System.Runtime.CompilerServices;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Recovers the paths of a few final particles, by making again the batches that held their ancestors. To keep every
/// particle's path on the way forward would take several times the memory of the whole filter.
/// </summary>
internal sealed class Lineages
{
    private readonly FilterPlan plan;
    private readonly Generations generations;

    // For each leg: each chosen particle's ancestor, and all the particles that must be made again. Both rise.
    private readonly int[][] ancestors, needed;
    private readonly float[] paths;
    private readonly int width;

    /// <summary>Leaves the chosen particles in the current generation, and spoils the others.</summary>
    public Lineages(FilterPlan plan, Generations generations, int[] chosen)
    {
        (this.plan, this.generations, width) = (plan, generations, plan.Model.Layout.Count + 1);
        (ancestors, needed, paths) = (new int[plan.Legs.Count][], new int[plan.Legs.Count][], new float[chosen.Length * width]);
        ancestors[^1] = needed[^1] = chosen;
        for (int leg = plan.Legs.Count - 1; leg > 0; leg--)
        {
            var (parents, count) = (generations.Parents[leg], generations.Counts[leg]);
            if (plan.Legs[leg].CouplesLanes)
            {
                needed[leg] = [.. needed[leg].Select(particle => particle / Lanes).Distinct()
                    .SelectMany(batch => Enumerable.Range(batch * Lanes, Math.Min(Lanes, count - batch * Lanes)))];
            }
            ancestors[leg - 1] = Array.ConvertAll(ancestors[leg], particle => parents[particle]);
            needed[leg - 1] = [.. needed[leg].Select(particle => parents[particle]).Distinct()];
        }

        float[] ends = Ends(chosen);
        Reopen();
        for (int leg = 1; leg < plan.Legs.Count; leg++) Remake(leg);
        if (!ends.AsSpan().SequenceEqual(Ends(chosen))) throw new InvalidOperationException("A particle's path did not repeat.");
    }

    /// <summary>The states of one of the chosen, and then the log density of the observations given them.</summary>
    public ReadOnlySpan<float> Path(int draw) => paths.AsSpan(draw * width, width);

    private float[] Ends(int[] chosen)
    {
        int rows = plan.Parameters + plan.Legs[^1].Carried;
        var ends = new float[chosen.Length * rows];
        for (int at = 0; at < ends.Length; at++) ends[at] = generations.Current[chosen[at / rows], at % rows];
        return ends;
    }

    private void Reopen()
    {
        int opened = -1, draw = 0;
        foreach (int particle in needed[0])
        {
            var (batch, lane) = Math.DivRem(generations.Parents[0][particle], Lanes);
            if (batch != opened) generations.Open(opened = batch);
            generations.Current.Put(particle, generations.Rows, lane);
            for (; draw < ancestors[0].Length && ancestors[0][draw] == particle; draw++) Trace(0, draw, lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remake(int leg)
    {
        generations.Turn();
        int[] wanted = needed[leg], parents = generations.Parents[leg];
        Span<int> chosen = stackalloc int[Lanes];
        for (int next = 0, draw = 0; next < wanted.Length;)
        {
            // Each lane that is not needed repeats one that is, as the spare lanes of the last batch did the first time.
            int batch = wanted[next] / Lanes;
            for (int lane = 0; lane < Lanes; lane++)
            {
                if (next < wanted.Length && wanted[next] == batch * Lanes + lane) next++;
                chosen[lane] = parents[wanted[Math.Max(next - 1, 0)]];
            }
            generations.Advance(leg, batch, chosen);
            for (; draw < ancestors[leg].Length && ancestors[leg][draw] / Lanes == batch; draw++)
                Trace(leg, draw, ancestors[leg][draw] % Lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(int leg, int draw, int lane)
    {
        int[] columns = plan.Legs[leg].Traced;
        for (int index = 0; index < columns.Length; index++)
        {
            if (float.IsNaN(paths[draw * width + columns[index]] += generations.Traced(leg, index)[lane]))
                throw plan.Failure(plan.Legs[leg].Year, generations.Rows, lane);
        }
    }
}
