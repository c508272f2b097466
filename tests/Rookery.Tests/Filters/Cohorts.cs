using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Filters;

/// <summary>
/// Cohorts that die at one rate, and are counted together. However many they are, their total is one Markov chain, so every
/// history can be summed. The first cohort also starts with a negative binomial number more.
/// </summary>
/// <param name="cohorts">A divisor of 120.</param>
/// <param name="yearSd">Of the log-odds of survival. If it is above 0, the rate of step 2 is also measured.</param>
internal sealed class Cohorts(int cohorts, double yearSd = 0) : IStateSpace
{
    private const int Trials = 120, Mothers = 12, Most = 130, MeasuredStep = 2;
    private const double Start = 0.5, Birth = 0.6, Survival = 0.85, Se = 2.5, SeenRate = 0.7, RateSe = 0.06;

    // They start high and fall too fast.
    private static readonly double[] Counts = [double.NaN, 68, double.NaN, 42, 31, 24];

    public int Steps => Counts.Length;

    public IReadOnlyList<StateSlot> Slots { get; } = [.. Enumerable.Repeat(new StateSlot(0, IsCount: true), cohorts)];

    public bool HasYearEffects => yearSd > 0;

    /// <summary>Column 0 keeps the first total.</summary>
    public Step Advance(int step, ReadOnlySpan<Term> state, IChance chance)
    {
        var rate = Rate.Of(step == 0 ? Start : Survival);
        if (step > 0 && HasYearEffects) rate = chance.Vary(new([rate], [yearSd], Divides: false))[0];
        Term[] next = [.. state.ToArray().Select(count => chance.Binomial(step == 0 ? Trials / cohorts : count, rate))];
        if (step == 0) next[0] += chance.Failures(Mothers, Rate.Of(Birth));

        List<Observation> observations = [];
        if (!double.IsNaN(Counts[step]))
            observations.Add(new([new(0, Term.Sum(next))], new NormalError(Counts[step], new(Se, 0))));
        if (step == MeasuredStep && HasYearEffects)
            observations.Add(new([new(0, rate.Value)], new NormalError(SeenRate, new(RateSe, 0)), IsOfRate: true));
        return new(next, 0, observations, [], () => step == 0 ? [new(0, Term.Sum(next))] : []);
    }

    /// <summary>
    /// The mean over all histories of the data's density raised to a power, which at 1 is the likelihood. Also the mean of the
    /// first total, weighted by the same.
    /// </summary>
    public (double Mean, double FirstTotal) Enumerate(double power = 1)
    {
        double[] effects = HasYearEffects ? Generate.LinearRange(-6, 0.25, 6) : [0];
        double[] later = [.. Enumerable.Repeat(1.0, Most + 1)];
        for (int step = Steps - 1; step > 0; step--)
        {
            double[] earlier = new double[Most + 1];
            for (int total = 0; total <= Most && !double.IsNaN(Counts[step]); total++)
                later[total] *= Math.Pow(Normal.PDF(total, Se, Counts[step]), power);
            foreach (double effect in effects)
            {
                double rate = SpecialFunctions.Logistic(SpecialFunctions.Logit(Survival) + yearSd * effect);
                double mass = HasYearEffects ? 0.25 * Normal.PDF(0, 1, effect) : 1;
                if (step == MeasuredStep && HasYearEffects) mass *= Math.Pow(Normal.PDF(rate, RateSe, SeenRate), power);
                for (int total = 0; total <= Most; total++)
                {
                    for (int left = 0; left <= total; left++)
                        earlier[total] += mass * Binomial.PMF(rate, total, left) * later[left];
                }
            }
            later = earlier;
        }
        double[] masses = [.. later.Select((density, total) => density * Enumerable.Range(0, total + 1)
            .Sum(more => NegativeBinomial.PMF(Mothers, Birth, more) * Binomial.PMF(Start, Trials, total - more)))];
        return (masses.Sum(), masses.Select((mass, total) => mass * total).Sum() / masses.Sum());
    }
}
