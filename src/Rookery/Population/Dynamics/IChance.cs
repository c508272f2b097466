using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>How the biology's chance events fall: at their expected values, at random, or guided by the data.</summary>
internal interface IChance
{
    Term Binomial(Term trials, Rate rate);

    /// <summary>The failures before so many successes: a negative binomial.</summary>
    Term Failures(Term successes, Rate rate);

    Term StandardNormal();

    /// <summary>Rounds a count, unless counts are treated as continuous.</summary>
    Term Whole(Term count);
}

/// <summary>Every event at its expected value.</summary>
internal sealed class ExpectedChance : IChance
{
    public static ExpectedChance Instance { get; } = new();

    public Term Binomial(Term trials, Rate rate) => trials * rate.Value;

    public Term Failures(Term successes, Rate rate) => successes * (rate.Complement / rate.Value);

    public Term StandardNormal() => 0;

    public Term Whole(Term count) => count;
}

/// <summary>Every event drawn from its own distribution.</summary>
internal sealed class RandomChance(Graph graph) : IChance
{
    public Term Binomial(Term trials, Rate rate) => trials.IsZero ? 0 : graph.Binomial(trials, rate.Value, rate.Complement);

    public Term Failures(Term successes, Rate rate) =>
        successes.IsZero ? 0 : graph.Poisson(graph.Gamma(successes) * (rate.Complement / rate.Value));

    public Term StandardNormal() => graph.Normal();

    public Term Whole(Term count) => Term.Round(count);
}
