using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>How the biology's chance events fall: at their expected values, at random, or guided by the data.</summary>
internal interface IChance
{
    /// <summary>False if counts are treated as continuous.</summary>
    bool KeepsAnimalsWhole { get; }

    Term Binomial(Term trials, Rate rate);

    /// <summary>The failures before so many successes: a negative binomial.</summary>
    Term Failures(Term successes, Rate rate);

    /// <summary>The rates that a good or bad year gives.</summary>
    Rate[] Vary(YearEffect effect);

    /// <summary>How many movers settle in each of many herds.</summary>
    Term[] Disperse(Dispersal dispersal) => dispersal.Draw(this);
}

/// <summary>Every event at its expected value.</summary>
internal sealed class ExpectedChance : IChance
{
    public static ExpectedChance Instance { get; } = new();

    public bool KeepsAnimalsWhole => false;

    public Term Binomial(Term trials, Rate rate) => trials * rate.Value;

    public Term Failures(Term successes, Rate rate) => successes * (rate.Complement / rate.Value);

    public Rate[] Vary(YearEffect effect) => effect.Baselines;

    public Term[] Disperse(Dispersal dispersal) => Array.ConvertAll(dispersal.Expected(), settlers => settlers.Mean);
}

/// <summary>Every event drawn from its own distribution.</summary>
internal sealed class RandomChance(Graph graph) : IChance
{
    public bool KeepsAnimalsWhole => true;

    public Term Binomial(Term trials, Rate rate) => trials.IsZero ? 0 : graph.Binomial(trials, rate.Value, rate.Complement);

    public Term Failures(Term successes, Rate rate) =>
        successes.IsZero ? 0 : graph.Poisson(graph.Gamma(successes) * (rate.Complement / rate.Value));

    public Rate[] Vary(YearEffect effect) => effect.At(graph.Normal());
}
