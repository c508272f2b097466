namespace Rookery.Inference;

/// <summary>A tuned method, ready to run independent replicates on any thread.</summary>
internal interface ISampler
{
    /// <summary>The cost of one replicate, in the units of a tape's.</summary>
    long Cost { get; }

    /// <param name="index">With the seed, it alone decides the result.</param>
    /// <param name="workers">The one thread that is to do the work.</param>
    Replicate Run(int index, WorkerPool workers);
}
