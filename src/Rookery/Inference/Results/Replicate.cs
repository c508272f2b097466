namespace Rookery.Inference;

/// <summary>One independent run of a sampler: the unit of work for threads, checkpoints and clusters.</summary>
/// <param name="Index">Counted from 0. With the seed, it decides every random number of the run.</param>
/// <param name="LogEvidence">The logarithm of an unbiased estimate of the evidence; minus infinity with no draws.</param>
/// <param name="Weights">The weight of each draw. They sum to 1.</param>
/// <param name="Parameters">Draw after draw, in the order of the parameter list.</param>
/// <param name="LogLikelihood">The log density of the observations, given each draw's states.</param>
/// <param name="States">
/// Draw after draw, in the order of the state layout. Zeros may follow, so that all of a fit's replicates can use one array.
/// </param>
/// <param name="Diagnostics">Numbers that only the method that made them reads.</param>
internal sealed record Replicate(
    int Index, double LogEvidence, double[] Weights, double[] Parameters, double[] LogLikelihood, float[] States,
    double[] Diagnostics)
{
    /// <summary>Whether it was read back for one use, so that nothing else holds its states.</summary>
    public bool Fleeting { get; init; }

    /// <summary>Ends a use of it. The states of a fleeting one must not be read afterwards.</summary>
    public void Release()
    {
        if (Fleeting) SpareStates.Give(States);
    }
}

/// <summary>Keeps finished replicates. Its methods are called from several threads at once.</summary>
internal interface IReplicateStore
{
    /// <summary>The replicate, or null if it is not there whole.</summary>
    Replicate? Load(int index);

    /// <summary>Keeps a copy, since the arrays may be used again.</summary>
    void Save(Replicate replicate);

    /// <summary>The plan that the replicates follow, or null if it is not there whole.</summary>
    SamplerPlan? LoadPlan();

    void SavePlan(SamplerPlan plan);
}
