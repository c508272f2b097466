using MathNet.Numerics.Distributions;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Inference;

/// <summary>
/// Eight small colonies whose recruits move. The first starts empty, the second starts a year late, and the third has no
/// parameter of its own. Plain Monte Carlo follows them one animal at a time, and shares no code with the model.
/// </summary>
internal static class Archipelago
{
    public const int Regions = 8, Years = 5;

    private const int Late = 1, Known = 2;
    private const double Adult = 0.85, Birth = 0.8, Fidelity = 0.5, Fading = 0.3, Se = 4, Shape = 6;
    private const double TypicalSurvival = 0.7, TypicalPull = 3;

    private static readonly int[] First = [0, 6, 12, 10, 8, 14, 9, 11];
    private static readonly double[] Capacities = [20, 30, 8, 40, 6, 10, 25, 9], Last = [5, 9, 7, 15, 5, 9, 9, 10];

    /// <param name="estimated">False fixes every parameter at the mean of its prior.</param>
    public static Analysis Analysis(bool estimated)
    {
        int[] all = [.. Enumerable.Range(0, Regions)];
        string[] names = Array.ConvertAll(all, region => $"Isle {region}");
        Prior Positive(double mean) => estimated ? new GammaPrior(Shape, mean / Shape) : new FixedPrior(mean);
        return new Analysis("isles", names, 2000, 1999 + Years)
        {
            Biology = new()
            {
                AgeClasses = 3,
                Movement = Population.Movement.Recruits,
                Distances = [.. all.Select(from => Array.ConvertAll(all, to => (double)Math.Abs(from - to)))],
            },
            Surveys =
            [
                .. all.Select(region => new Survey(region == Late ? 2001 : 2000, [region], First[region], 0)),
                .. all.Select(region => new Survey(1999 + Years, [region], Last[region], Se)),
            ],
        }
        .With(AdultSurvival, Adult).With(Fecundity, Birth).With(MovementFidelity, Fidelity).With(MovementDistance, Fading)
        .With(PupSurvival, estimated ? new ScaledPrior(0.5, 0.4, new BetaPrior(1, 1)) : new FixedPrior(TypicalSurvival))
        .With(MovementDensity, Positive(TypicalPull))
        .With(Capacity, ParameterPrior.ByRegion(
            names, region => region == Known ? new FixedPrior(Capacities[region]) : Positive(Capacities[region])));
    }

    /// <summary>Independent histories from the priors, each with the likelihood of the last surveys.</summary>
    public static History[] Simulate(bool estimated, int count)
    {
        var random = new Random(1);
        double Positive(double mean) => estimated ? Gamma.Sample(random, Shape, Shape / mean) : mean;
        return [.. Enumerable.Range(0, count).Select(_ => Follow(
            random, estimated ? 0.5 + 0.4 * random.NextDouble() : TypicalSurvival, Positive(TypicalPull),
            [.. Capacities.Select((mean, region) => region == Known ? mean : Positive(mean))]))];
    }

    private static History Follow(Random random, double survival, double pull, double[] capacities)
    {
        int Thin(int animals, double chance)
        {
            int left = 0;
            while (animals-- > 0) left += random.NextDouble() < chance ? 1 : 0;
            return left;
        }

        int[] pups = new int[Regions], young = new int[Regions], adults = new int[Regions];
        double r0 = 0.5 * survival * Birth * Adult / (1 - Adult);
        double Fitness(int region) => survival / (1 + (r0 - 1) * pups[region] / capacities[region]);
        var weights = new double[Regions];
        for (int year = 0; year < Years; year++)
        {
            for (int region = 0; region < Regions; region++) adults[region] = Thin(adults[region], Adult);
            for (int from = 0; from < Regions; from++)
            {
                for (int to = 0; to < Regions; to++)
                {
                    weights[to] = to == from ? Fidelity : to == Late && year <= 1 ? 0
                        : pull * Math.Max(Fitness(to) - Fitness(from), 0) * Math.Exp(-Fading * Math.Abs(from - to));
                }
                for (int recruits = Thin(young[from], Adult); recruits > 0; recruits--)
                    adults[Categorical.Sample(random, weights)]++;
            }
            for (int region = 0; region < Regions; region++)
            {
                bool starts = year == (region == Late ? 1 : 0);
                if (starts) pups[region] = First[region];
                young[region] = Thin(pups[region], 0.5 * Fitness(region));
                if (!starts) pups[region] = Thin(adults[region], Birth);
                for (int born = 0; starts && born < pups[region]; adults[region]++) born += Thin(1, Birth);
            }
        }
        double logLikelihood = pups.Zip(Last, (born, seen) => Normal.PDFLn(born, Se, seen)).Sum();
        return new(Math.Exp(logLikelihood), survival, pull, capacities, pups);
    }

    internal sealed record History(double Likelihood, double PupSurvival, double Pull, double[] Capacities, int[] LastPups);
}
