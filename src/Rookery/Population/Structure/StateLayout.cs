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

/// <summary>Numbers the states that one draw keeps: for each region its yearly outputs, and then its last year's state.</summary>
internal sealed class StateLayout
{
    private readonly Analysis analysis;
    private readonly ModelStructure model;
    private readonly Quantity[] quantities;

    public StateLayout(Analysis analysis) : this(new ModelStructure(analysis))
    {
    }

    public StateLayout(ModelStructure model)
    {
        (this.model, analysis, quantities) = (model, model.Analysis, [.. model.Outputs]);
        LastState = model.Saved;
    }

    /// <summary>The quantities that have columns of their own.</summary>
    public IReadOnlyList<Quantity> Quantities => quantities;

    public StatePacking LastState { get; }

    public int Count => analysis.Regions.Count * PerRegion;

    private int PerRegion => Quantities.Count * analysis.Years + LastState.Count;

    /// <summary>The name of a quantity in result files.</summary>
    public static string NameOf(Quantity quantity) => quantity switch
    {
        Quantity.Pups => "pups",
        Quantity.Population => "population",
        Quantity.PupSurvival => "pup_survival",
        Quantity.Fecundity => "fecundity",
        Quantity.SurveyedPups => "surveyed_pups",
        _ => throw new ArgumentOutOfRangeException(nameof(quantity)),
    };

    /// <summary>The column of a quantity, which holds 0 in the years before the region starts.</summary>
    public int Of(Quantity quantity, int region, int year) =>
        region * PerRegion + Array.IndexOf(quantities, model.Declared(quantity)) * analysis.Years
        + year - analysis.FirstYear;

    /// <summary>The column of a place in <see cref="LastState"/>.</summary>
    public int OfLast(int region, int place) => region * PerRegion + Quantities.Count * analysis.Years + place;

    /// <summary>The column of the last year's females of an age class; at age 0, of its living pups of both sexes.</summary>
    public int OfLastAge(int region, int age) => OfLast(region, LastState.PlaceOf(SurvivalProcess.Ages, age));

    /// <summary>The name of each column, as R would write it: <c>pups[Gulf,2007]</c>.</summary>
    public string[] Names()
    {
        var names = new string[Count];
        foreach (var (region, name) in analysis.Regions.Index())
        {
            foreach (var quantity in Quantities)
            {
                for (int year = analysis.FirstYear; year <= analysis.LastYear; year++)
                    names[Of(quantity, region, year)] = $"{NameOf(quantity)}[{name},{year}]";
            }

            foreach (var (place, (variable, index)) in LastState.Slots.Index())
                names[OfLast(region, place)] = $"last_year_{variable.Name}[{name}{(variable.ByAge ? $",{index}" : "")}]";
        }

        return names;
    }
}
