using Rookery.Numerics;
using static Rookery.Numerics.Term;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>
/// Females of one age move towards regions where density does less harm: recruits, held back by distance and site fidelity
/// (Thomas and Harwood 2006), or juveniles (Thomas, Hammill and Bowen 2007).
/// </summary>
internal sealed class MovementProcess : IProcess
{
    public void Declare(ModelStructure model)
    {
        void Add(string name, string meaning, Domain domain) =>
            model.AddParameter(Topic.Movement, new(name, meaning, domain, Scope.Shared));

        if (model.Biology.Movement == Movement.None) return;
        model.Link(correlated: false);
        if (model.Biology.Movement == Movement.Juveniles)
        {
            Add(ParameterNames.Movement, "pull of a better region", Domain.NonNegative);
            return;
        }

        Add(MovementDensity, "pull of a better region", Domain.NonNegative);
        Add(MovementDistance, "how fast that pull fades with distance", Domain.NonNegative);
        Add(MovementFidelity, "pull of the home region", Domain.Positive);
    }

    /// <summary>The class whose newest members may move, or 0.</summary>
    public static int MovingAge(Biology biology) => biology.Movement switch
    {
        Movement.Recruits => biology.LastClass,
        Movement.Juveniles => Math.Min(biology.MovementAge, biology.LastClass),
        _ => 0,
    };

    /// <summary>Splits each region's movers by one multinomial draw, made as a chain of binomials.</summary>
    public void Step(Year year, IReadOnlyList<Herd> herds)
    {
        var (parameters, biology) = (year.Rates.Parameters, year.Biology);
        int age = MovingAge(biology);
        if (age == 0) return;

        bool recruits = biology.Movement == Movement.Recruits;
        Term[] fitness = [.. herds.Select(herd => Fitness(year, herd, age))];
        for (int from = 0; from < herds.Count; from++)
        {
            int home = herds[from].Region;
            var weights = new Term[herds.Count];
            var others = new Term[herds.Count];
            var total = recruits ? parameters[MovementFidelity, home] : 1;
            for (int to = herds.Count - 1; to >= 0; to--)
            {
                if (to == from) continue;
                var pull = recruits
                    ? parameters[MovementDensity, home]
                        * Exp(parameters[MovementDistance, home] * -biology.Distances![home][herds[to].Region])
                    : parameters[ParameterNames.Movement, home];
                (weights[to], others[to]) = (pull * Max(fitness[to] - fitness[from], 0), total);
                total += weights[to];
            }

            var staying = herds[from].Movers;
            for (int to = 0; to < herds.Count; to++)
            {
                if (to == from) continue;
                var leaving = year.Chance.Binomial(staying, Rate.FromOdds(weights[to] / others[to]));
                herds[to].Ages[age] += leaving;
                staying -= leaving;
            }

            herds[from].Ages[age] += staying;
        }
    }

    /// <summary>The density-dependent rate that a region offers, before anyone has moved.</summary>
    private static Term Fitness(Year year, Herd herd, int movingAge)
    {
        int last = year.Biology.LastClass;
        if (year.Biology.DensityDependence != DensityDependence.Fecundity)
            return SurvivalProcess.OfPups(herd, year.Rates, year.Number - 1).Value;
        var adults = herd.Ages[last] + (movingAge == last ? herd.Movers : 0);
        return year.Rates.Fecundity(herd.Region, year.Best(VitalRate.Fecundity, herd.Region), adults).Value;
    }
}
