using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Filters;

/// <summary>
/// Five ages that follow a linear model. Every event has a fixed number of trials, so its variance is fixed and a Kalman filter
/// is exact. The exact answers come from the joint normal distribution of all states and counts, with no recursion.
/// </summary>
/// <param name="se">Of the counts.</param>
/// <param name="effect">If given, its rate adds to the youngest age in step 2.</param>
internal sealed class LinearHerd(double se, YearEffect? effect = null) : IStateSpace
{
    public const int Ages = 5, Years = 6, VariedStep = 2;

    private const double Trials = 400, Chance = 0.4, Kept = 0.7, Catch = 0.03, Births = 0.3, Spill = 0.5, PerRate = 150;

    // Step 3 has no count, and step 4 has two. The ages from First up to Last are counted together.
    private static readonly (int Step, int First, int Last, double Count)[] Counts =
        [(0, 0, 0, 172), (1, 0, 0, 380), (2, 0, 0, 720), (4, 0, 0, 830), (4, 2, 4, 1500), (5, 1, 1, 640)];

    public int Steps => Years;

    public IReadOnlyList<StateSlot> Slots { get; } = [.. Enumerable.Repeat(new StateSlot(0, IsCount: true), Ages)];

    public bool HasYearEffects => effect is not null;

    public Step Advance(int step, ReadOnlySpan<Term> state, IChance chance)
    {
        var all = Term.Junction(Term.Sum(state.ToArray()));
        var next = new Term[Ages];
        for (int age = 0; age < Ages; age++) next[age] = age == 0 ? Births * all : Kept * state[age - 1] - Catch * all;
        for (int age = 0; age < Ages; age++)
        {
            var arrivals = chance.Binomial(Trials, Rate.Of(Chance));
            next[age] += arrivals;
            if (age + 1 < Ages) next[age + 1] += Spill * arrivals;
        }
        if (effect is not null && step == VariedStep) next[0] += PerRate * chance.Vary(effect)[0].Value;
        Observation[] observations = [.. Counts.Where(row => row.Step == step).Select(row =>
            new Observation([new(0, Term.Sum(next[row.First..(row.Last + 1)]))], new NormalError(row.Count, new(se, 0))))];
        return new(next, 0, observations, [], () => [.. next.Select((value, age) => new Kept(step * Ages + age, value))]);
    }

    /// <summary>Given the counts up to a step: their log density, and the moments of all states, step after step.</summary>
    public (double LogLikelihood, Vector<double> Mean, Matrix<double> Covariance) Exact(int lastStep = Years, double rate = 0)
    {
        // The states solve x = A x + B events + the rate's part.
        const int Size = Years * Ages;
        var matrices = Matrix<double>.Build;
        var ageing = matrices.Dense(Size, Size, (to, from) => to / Ages != from / Ages + 1 ? 0
            : to % Ages == 0 ? Births
            : (to % Ages == from % Ages + 1 ? Kept : 0) - Catch);
        var arrivals = matrices.Dense(Size, Size, (to, from) => to == from ? 1 : to == from + 1 && to % Ages > 0 ? Spill : 0);
        var solved = (matrices.DenseIdentity(Size) - ageing).Inverse();
        var loadings = solved * arrivals;
        var mean = loadings.RowSums() * (Trials * Chance) + solved.Column(VariedStep * Ages) * (PerRate * rate);
        var covariance = loadings.TransposeAndMultiply(loadings) * (Trials * Chance * (1 - Chance));

        var seen = Array.FindAll(Counts, row => row.Step <= lastStep);
        var sums = matrices.Dense(seen.Length, Size, (row, state) =>
            state / Ages == seen[row].Step && state % Ages >= seen[row].First && state % Ages <= seen[row].Last ? 1 : 0);
        var errors = Vector<double>.Build.DenseOfEnumerable(seen.Select(row => row.Count)) - sums * mean;
        var spread = sums * covariance * sums.Transpose() + matrices.DenseIdentity(seen.Length) * (se * se);
        var gain = covariance * sums.Transpose() * spread.Inverse();
        double logLikelihood =
            seen.Length * Normal.PDFLn(0, 1, 0) - 0.5 * (Math.Log(spread.Determinant()) + errors * spread.Solve(errors));
        return (logLikelihood, mean + gain * errors, covariance - gain * sums * covariance);
    }
}
