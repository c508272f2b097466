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

    public void Step(Year year, IReadOnlyList<Herd> herds)
    {
        var (parameters, biology) = (year.Rates.Parameters, year.Biology);
        int age = MovingAge(biology);
        if (age == 0) return;

        bool recruits = biology.Movement == Movement.Recruits;
        Term Nearness(int from, int to) => recruits
            ? Exp(parameters[MovementDistance, herds[from].Region] * -biology.Distances![herds[from].Region][herds[to].Region])
            : 1;
        var dispersal = new Dispersal(
            [.. herds.Select(herd => herd.Movers)], [.. herds.Select(herd => Fitness(year, herd, age))],
            [.. herds.Select(herd => recruits ? parameters[MovementFidelity, herd.Region] : 1)],
            [.. herds.Select(herd => parameters[recruits ? MovementDensity : ParameterNames.Movement, herd.Region])], Nearness);
        var settled = herds.Count > Dispersal.MostHerdsApart ? year.Chance.Disperse(dispersal) : dispersal.Draw(year.Chance);
        foreach (var (herd, settlers) in herds.Zip(settled)) herd.Ages[age] += settlers;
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
