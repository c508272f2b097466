using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>All that a filter knows of a model: a state that is carried from step to step and observed with error.</summary>
internal interface IStateSpace
{
    int Steps { get; }

    IReadOnlyList<StateSlot> Slots { get; }

    /// <summary>Whether any step calls <see cref="IChance.Vary"/>.</summary>
    bool HasYearEffects { get; }

    /// <summary>
    /// Records one step. Before step 0 the state is all zeros. It calls on chance in the same order every time.
    /// </summary>
    Step Advance(int step, ReadOnlySpan<Term> state, IChance chance);
}

/// <param name="Block">Approximations keep covariances only within a block.</param>
/// <param name="IsCount">Whether it is a number of animals. If not, it is a rate.</param>
internal readonly record struct StateSlot(int Block, bool IsCount);

/// <summary>One block's part of an observed quantity.</summary>
internal readonly record struct Addend(int Block, Term Value);

/// <param name="Truth">What it measures.</param>
/// <param name="Error">How well.</param>
/// <param name="IsOfRate">Whether it measures a rate, and not a number of animals.</param>
internal sealed record Observation(IReadOnlyList<Addend> Truth, IErrorModel Error, bool IsOfRate = false);

/// <summary>A part of the quantity behind an observation that spans several independent models.</summary>
internal sealed record Share(int Observation, IReadOnlyList<Addend> Truth);

/// <summary>A value to keep with each draw, in a column of the <see cref="StateLayout"/>.</summary>
internal readonly record struct Kept(int Column, Term Value);

/// <param name="State">The state after the step.</param>
/// <param name="LogAllowed">0, or minus infinity for parameters that the model rules out.</param>
/// <param name="Observations">The step's data.</param>
/// <param name="Shares">Its parts of data that lie beyond this model.</param>
/// <param name="Keep">Gives what is reported of the step, for the filters that want it.</param>
internal sealed record Step(
    Term[] State, Term LogAllowed, IReadOnlyList<Observation> Observations, IReadOnlyList<Share> Shares, Func<List<Kept>> Keep)
{
    /// <summary>The herds after the step, for simulation. Filters must not look at them.</summary>
    public IEnumerable<Herd> Herds { get; init; } = [];

    /// <summary>The log density of the step's data, given its state.</summary>
    public Term LogDensity()
    {
        Term sum = 0;
        foreach (var observation in Observations) sum += observation.Error.LogDensity(Sum(observation.Truth));
        return sum;
    }

    public static Term Sum(IReadOnlyList<Addend> addends)
    {
        Term sum = 0;
        foreach (var addend in addends) sum += addend.Value;
        return sum;
    }
}
