namespace Rookery.Population;

/// <summary>What is kept of each region and year.</summary>
internal enum Quantity
{
    /// <summary>Pups born.</summary>
    Pups,

    /// <summary>Animals aged 1 and older of both sexes, and the pups born if the analysis counts them.</summary>
    Population,

    /// <summary>The first-year survival of the pups born in the year, multipliers included.</summary>
    PupSurvival,

    /// <summary>The chance that a mature female has a pup in the year.</summary>
    Fecundity,

    /// <summary>Pups alive at the survey. The same as <see cref="Pups"/> unless some die before it.</summary>
    SurveyedPups,
}

/// <summary>Numbers the states that one draw keeps: yearly quantities, and the last year's numbers by age.</summary>
internal sealed class StateLayout(Analysis analysis)
{
    /// <summary>The quantities that have columns of their own.</summary>
    public IReadOnlyList<Quantity> Quantities { get; } =
        Enum.GetValues<Quantity>()[..(analysis.Biology.MultiplierBeforeSurvey ? 5 : 4)];

    public int Count => analysis.Regions.Count * PerRegion;

    private int PerRegion => Quantities.Count * analysis.Years + analysis.Biology.AgeClasses;

    /// <summary>The name of a quantity in result files.</summary>
    public static string NameOf(Quantity quantity) => quantity switch
    {
        Quantity.Pups => "pups",
        Quantity.Population => "population",
        Quantity.PupSurvival => "pup_survival",
        Quantity.Fecundity => "fecundity",
        _ => "surveyed_pups",
    };

    /// <summary>The column of a quantity, which holds 0 in the years before the region starts.</summary>
    public int Of(Quantity quantity, int region, int year) =>
        region * PerRegion + ((int)quantity < Quantities.Count ? (int)quantity : 0) * analysis.Years + year - analysis.FirstYear;

    /// <summary>The column of the last year's females of an age class; at age 0, of its living pups of both sexes.</summary>
    public int OfLastAge(int region, int age) => region * PerRegion + Quantities.Count * analysis.Years + age;
}
