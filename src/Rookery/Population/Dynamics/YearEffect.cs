using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>One standard normal effect, which moves the log-odds of some rates, each by its own SD.</summary>
/// <param name="Baselines">The rates at an effect of zero.</param>
/// <param name="Sds">One for each rate.</param>
/// <param name="Divides">Whether the model divides by the rates, as it does to find a first year's mothers from its pups.</param>
internal sealed record YearEffect(Rate[] Baselines, Term[] Sds, bool Divides)
{
    public Rate[] At(Term effect) => [.. Baselines.Zip(Sds, (baseline, sd) => baseline.Shifted(sd * effect))];
}
