namespace Rookery;

/// <summary>
/// A stage of long work, or a part of one. Each time the work says how far it has come, it is also stopped if it was
/// cancelled. The default value tells nobody and never stops.
/// </summary>
/// <param name="tell">Is given the share that is done, from any thread.</param>
/// <param name="token">Stops the work.</param>
internal readonly struct StageProgress(Action<double>? tell, CancellationToken token)
{
    /// <summary>For work that goes on beside the stage, and only has to stop with it.</summary>
    public CancellationToken Token => token;

    public void Reach(double share)
    {
        tell?.Invoke(share);
        token.ThrowIfCancellationRequested();
    }

    /// <summary>The part of the stage between two of its shares, which counts from 0 to 1 itself.</summary>
    public StageProgress Between(double from, double to)
    {
        var whole = tell;
        return new(share => whole?.Invoke(from + share * (to - from)), token);
    }

    /// <summary>One of some equal parts, counted from 0.</summary>
    public StageProgress Part(int index, int parts) => Between((double)index / parts, (index + 1.0) / parts);

    /// <summary>What to call, from any thread, at the end of each of so many equal pieces of work.</summary>
    public Action Counter(long pieces)
    {
        var (stage, gate, done) = (this, new Lock(), 0L);
        return () =>
        {
            lock (gate) stage.Reach(Math.Min((double)++done / pieces, 1));
        };
    }

    /// <summary>Hands out some items, each of which is an equal piece of work.</summary>
    public IEnumerable<T> Each<T>(IReadOnlyList<T> items)
    {
        for (int index = 0; index < items.Count; index++)
        {
            yield return items[index];
            Reach((index + 1.0) / items.Count);
        }
    }
}
