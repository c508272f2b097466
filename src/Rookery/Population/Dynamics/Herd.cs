using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>The seals of one region, just after breeding.</summary>
internal sealed class Herd(int region, int ageClasses)
{
    public int Region => region;

    /// <summary>Living pups of both sexes, then females by age; the last class holds all older ones.</summary>
    public Term[] Ages { get; } = new Term[ageClasses];

    /// <summary>This year's pups, including any that died before the survey.</summary>
    public Term Born { get; set; }

    /// <summary>How good the year is for this year's pups, in SDs of the yearly effect.</summary>
    public Term PupLuck { get; set; }

    /// <summary>The fecundity of mature females in the breeding season just ended.</summary>
    public Term Fecundity { get; set; }

    /// <summary>The catches before that season, each with the deaths that it asked for and the animals that there were.</summary>
    public List<(Catch Catch, Term Deaths, Term Present)> Catches { get; } = [];

    /// <summary>How many of those deaths could not happen, for lack of animals.</summary>
    public Term Shortfall => Term.Sum(Catches.Select(taken => Term.Max(taken.Deaths - taken.Present, 0)));

    public Term Population(VitalRates rates) =>
        rates.Parameters[ParameterNames.SexRatio, region] * Term.Sum(Ages[1..]) + (rates.Analysis.Biology.CountPups ? Born : 0);

    /// <summary>A reported quantity, for the herd as it stands in a year.</summary>
    public Term Measure(Quantity quantity, VitalRates rates, int year) => quantity switch
    {
        Quantity.Pups => Born,
        Quantity.Population => Population(rates),
        Quantity.PupSurvival =>
            rates.PupSurvival(region, year, Born, PupLuck).Value * rates.Conditions.PupMultiplier(region, year),
        Quantity.Fecundity => Fecundity,
        _ => Ages[0],
    };
}
