using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>The seals of one region: its state by name, and what one process hands to the next within a year.</summary>
internal sealed class Herd(int region, int ageClasses)
{
    private readonly Dictionary<StateVariable, Term[]> state = new(ReferenceEqualityComparer.Instance);

    public int Region => region;

    /// <summary>The values of a variable, to read or to set. They start at zero.</summary>
    public Term[] this[StateVariable variable] =>
        state.TryGetValue(variable, out var values) ? values : state[variable] = new Term[variable.Length(ageClasses)];

    /// <inheritdoc cref="SurvivalProcess.Ages"/>
    public Term[] Ages => field ??= this[SurvivalProcess.Ages];

    /// <inheritdoc cref="BreedingProcess.Born"/>
    public Term Born
    {
        get => this[BreedingProcess.Born][0];
        set => this[BreedingProcess.Born][0] = value;
    }

    /// <summary>The females that have just reached the age of moving, and have yet to settle.</summary>
    public Term Movers { get; set; }

    /// <summary>The year's catches, each with the deaths that it asked for and the animals that there were.</summary>
    public List<(Catch Catch, Term Deaths, Term Present)> Catches { get; } = [];

    /// <summary>How many of those deaths could not happen, for lack of animals.</summary>
    public Term Shortfall => Term.Sum(Catches.Select(taken => Term.Max(taken.Deaths - taken.Present, 0)));

    /// <summary>A reported quantity, for the herd as it stands in a year.</summary>
    public Term Measure(Quantity quantity, VitalRates rates, int year) =>
        rates.Structure.OutputOf(quantity)(this, rates, year);
}
