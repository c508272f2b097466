using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>A named part of a region's state: one number, or one for each age class.</summary>
/// <param name="Name">Saved draws call it <c>last_year_NAME</c>, if it has columns of its own.</param>
internal sealed record StateVariable(string Name)
{
    public bool ByAge { get; init; }

    /// <summary>Whether it is a number of animals. If not, it is a rate.</summary>
    public bool IsCount { get; init; } = true;

    /// <summary>Whether next year depends on it. If not, it is only reported, and filters need not carry it.</summary>
    public bool IsCarried { get; init; } = true;

    /// <summary>The yearly output that saves it, if one does.</summary>
    public Quantity? SavedAs { get; init; }

    /// <summary>
    /// For a variable on which no datum bears: draws it afresh for a region at the start of a projection, in place of saving it.
    /// </summary>
    public Func<Year, int, Term>? Redraw { get; init; }

    public bool HasOwnColumns => SavedAs is null && Redraw is null;

    public int Length(int ageClasses) => ByAge ? ageClasses : 1;
}
