using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>Lays some of a herd's variables end to end, in the order in which they were declared.</summary>
internal sealed class StatePacking
{
    private readonly int ageClasses;

    public StatePacking(IEnumerable<StateVariable> variables, int ageClasses)
    {
        this.ageClasses = ageClasses;
        List<(StateVariable, int)> slots = [];
        foreach (var variable in variables)
        {
            for (int index = 0; index < variable.Length(ageClasses); index++) slots.Add((variable, index));
        }

        Slots = slots;
    }

    /// <summary>The variable at each place, and the index within it.</summary>
    public IReadOnlyList<(StateVariable Variable, int Index)> Slots { get; }

    public int Count => Slots.Count;

    public int PlaceOf(StateVariable variable, int index = 0)
    {
        for (int place = 0; place < Count; place++)
        {
            if (ReferenceEquals(Slots[place].Variable, variable)) return place + index;
        }

        throw new ArgumentException($"The state {variable.Name} is not in this packing.", nameof(variable));
    }

    public void Pack(Herd herd, Span<Term> packed)
    {
        for (int place = 0; place < Count; place++) packed[place] = herd[Slots[place].Variable][Slots[place].Index];
    }

    public Herd Unpack(int region, ReadOnlySpan<Term> packed)
    {
        var herd = new Herd(region, ageClasses);
        for (int place = 0; place < Count; place++) herd[Slots[place].Variable][Slots[place].Index] = packed[place];
        return herd;
    }
}
