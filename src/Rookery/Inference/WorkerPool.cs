using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// One thread's machine and buffers. Nothing in it outlives a piece of work, so results cannot depend on who did it.
/// </summary>
internal sealed class Worker(Machine machine, CancellationToken cancellation = default)
{
    private readonly float[][] buffers = [[], [], [], []];

    public Machine Machine => machine;

    /// <summary>For a long piece of work to look at.</summary>
    public CancellationToken Cancellation => cancellation;

    public ParticleFilter Filter { get; } = new();

    /// <summary>One of a few scratch buffers, with whatever it last held.</summary>
    public Span<float> Scratch(ScratchUse use, int length)
    {
        if (buffers[(int)use].Length < length) buffers[(int)use] = new float[length];
        return buffers[(int)use].AsSpan(0, length);
    }
}

internal enum ScratchUse { Proposal, Correction, Shares, Local }

/// <summary>Spreads numbered pieces of work over some threads.</summary>
internal sealed class WorkerPool(int threads, CancellationToken cancellation, Func<Machine>? newMachine = null)
{
    private readonly ConcurrentStack<Worker> idle = [];

    public int Threads => threads;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Lets go of the idle workers and their buffers. Later work gets new ones.</summary>
    public void Dismiss() => idle.Clear();

    /// <summary>A pool of one thread, for work within a piece of this pool's work.</summary>
    public WorkerPool Alone(Worker worker)
    {
        var alone = new WorkerPool(1, cancellation, newMachine);
        alone.idle.Push(worker);
        return alone;
    }

    /// <summary>Does each piece once, starting them in order. If some fail, the failure of the earliest is thrown.</summary>
    public void For(int count, Action<int, Worker> work)
    {
        int next = -1;
        (int Index, Exception Error)? failure = null;
        var others = new Task[Math.Max(Math.Min(threads, count) - 1, 0)];
        for (int helper = 0; helper < others.Length; helper++) others[helper] = Task.Run(Drain, CancellationToken.None);
        Drain();
        Task.WaitAll(others, CancellationToken.None);
        if (failure is { } first) ExceptionDispatchInfo.Throw(first.Error);

        void Drain()
        {
            var worker = idle.TryPop(out var rested) ? rested : new(newMachine?.Invoke() ?? Machine.Create(), cancellation);
            for (int index; (index = Interlocked.Increment(ref next)) < count;)
            {
                try
                {
                    cancellation.ThrowIfCancellationRequested();
                    work(index, worker);
                }
                catch (Exception error)
                {
                    Interlocked.Exchange(ref next, count);
                    lock (idle) failure = failure?.Index < index ? failure : (index, error);
                }
            }
            idle.Push(worker);
        }
    }
}
