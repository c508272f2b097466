using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>One part of a model as a state-space: a step is a year, and the state is its herds end to end.</summary>
internal sealed class SealStateSpace : IStateSpace
{
    private readonly Model model;
    private readonly LinkedRegions part;
    private readonly VitalRates rates;
    private readonly StatePacking packing;

    public SealStateSpace(Model model, int part, VitalRates rates)
    {
        (this.model, this.part, this.rates) = (model, model.Parts[part], rates);
        packing = model.Structure.Carried;
        var slots = new StateSlot[this.part.Regions.Count * packing.Count];
        for (int slot = 0; slot < slots.Length; slot++)
            slots[slot] = new(BlockOf(slot / packing.Count), packing.Slots[slot % packing.Count].Variable.IsCount);
        Slots = slots;
    }

    public int Steps => Analysis.Years;

    public IReadOnlyList<StateSlot> Slots { get; }

    public bool HasYearEffects => Analysis.Biology.YearEffects.Count > 0;

    private Analysis Analysis => model.Analysis;

    public Step Advance(int step, ReadOnlySpan<Term> state, IChance chance)
    {
        var year = new Year(rates, Analysis.FirstYear + step, chance);
        var herds = new Herd?[part.Regions.Count];
        for (int index = 0; index < herds.Length; index++)
        {
            if (model.StartYears[part.Regions[index]] >= year.Number) continue;
            herds[index] = packing.Unpack(part.Regions[index], state[(index * packing.Count)..]);
        }
        year.Advance([.. herds.OfType<Herd>()]);

        Term logAllowed = 0;
        var next = new Term[state.Length];
        for (int index = 0; index < herds.Length; index++)
        {
            if (model.StartYears[part.Regions[index]] == year.Number)
            {
                (herds[index], var allowed) = FirstYear.Start(year, part.Regions[index]);
                logAllowed += Term.IfPositive(allowed, 0, double.NegativeInfinity);
            }
            if (herds[index] is { } herd) packing.Pack(herd, next.AsSpan(index * packing.Count));
        }
        return new(next, logAllowed, Observe(herds, year.Number), Shares(herds, year.Number), () => Keep(herds, year.Number))
        {
            Herds = herds.OfType<Herd>(),
        };
    }

    private int BlockOf(int herd) => part.Correlated ? 0 : herd;

    private List<Observation> Observe(Herd?[] herds, int year)
    {
        var observations = new List<Observation>();
        foreach (var row in model.RowsByYear[year])
        {
            if (!row.Regions.All(part.Regions.Contains)) continue;
            if (row.Regions.All(region => model.StartYears[region] > year))
            {
                throw new InputException(
                    ErrorCode.DataDoNotSuitModel, null, null, $"{Analysis.NameOf(row.Regions)} starts after {row.Text.What}.",
                    "Leave that out, or start the region earlier with a prior on first_pups.");
            }

            observations.Add(new(Measure(herds, row), row.Error(rates), IsOfRate: !row.Stream.MeasuresSize));
        }

        return observations;
    }

    private List<Share> Shares(Herd?[] herds, int year)
    {
        var shares = new List<Share>();
        for (int index = 0; index < model.JointData.Count; index++)
        {
            var row = model.JointData[index].Row;
            if (row.Year == year) shares.Add(new(index, Measure(herds, row)));
        }

        return shares;
    }

    private List<Addend> Measure(Herd?[] herds, DataRow row)
    {
        var addends = new List<Addend>();
        for (int index = 0; index < herds.Length; index++)
        {
            if (herds[index] is not { } herd || !row.Regions.Contains(herd.Region)) continue;
            var value = herd.Measure(row.Stream.Quantity, rates, row.Year);
            if (part.Correlated && addends.Count > 0) addends[0] = new(0, addends[0].Value + value);
            else addends.Add(new(BlockOf(index), value));
        }

        return addends;
    }

    private List<Kept> Keep(Herd?[] herds, int year)
    {
        var (kept, layout) = (new List<Kept>(), model.Layout);
        foreach (var herd in herds.OfType<Herd>())
        {
            foreach (var quantity in layout.Quantities)
                kept.Add(new(layout.Of(quantity, herd.Region, year), herd.Measure(quantity, rates, year)));
            if (year < Analysis.LastYear) continue;
            var last = new Term[layout.LastState.Count];
            layout.LastState.Pack(herd, last);
            for (int place = 0; place < last.Length; place++) kept.Add(new(layout.OfLast(herd.Region, place), last[place]));
        }

        return kept;
    }
}
