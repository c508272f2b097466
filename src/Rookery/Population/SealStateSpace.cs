using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>One part of a model as a state-space: a step is a year, and the state is its herds end to end.</summary>
internal sealed class SealStateSpace : IStateSpace
{
    private readonly Model model;
    private readonly LinkedRegions part;
    private readonly VitalRates rates;
    private readonly int ages;

    public SealStateSpace(Model model, int part, VitalRates rates)
    {
        (this.model, this.part, this.rates) = (model, model.Parts[part], rates);
        ages = model.Analysis.Biology.AgeClasses;
        var slots = new StateSlot[this.part.Regions.Count * PerHerd];
        for (int slot = 0; slot < slots.Length; slot++)
        {
            slots[slot] = new(BlockOf(slot / PerHerd), IsCount: slot % PerHerd <= ages);
        }
        Slots = slots;
    }

    public int Steps => Analysis.Years;

    public IReadOnlyList<StateSlot> Slots { get; }

    private Analysis Analysis => model.Analysis;

    /// <summary>The age classes, the pups born, and their luck.</summary>
    private int PerHerd => ages + 2;

    public Step Advance(int step, ReadOnlySpan<Term> state, IChance chance)
    {
        var year = new Year(rates, Analysis.FirstYear + step, chance);
        var herds = new Herd?[part.Regions.Count];
        for (int index = 0; index < herds.Length; index++)
        {
            if (model.StartYears[part.Regions[index]] >= year.Number) continue;
            var held = state.Slice(index * PerHerd, PerHerd);
            var herd = herds[index] = new(part.Regions[index], ages) { Born = held[ages], PupLuck = held[ages + 1] };
            held[..ages].CopyTo(herd.Ages);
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
            if (herds[index] is not { } herd) continue;
            herd.Ages.CopyTo(next, index * PerHerd);
            (next[index * PerHerd + ages], next[index * PerHerd + ages + 1]) = (herd.Born, herd.PupLuck);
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
        foreach (var survey in model.SurveysByYear[year])
        {
            if (!part.Regions.Contains(survey.Regions[0])) continue;
            var error = SurveyError.Of(survey, Analysis.SurveyModel, rates.Parameters);
            observations.Add(new(Measure(herds, survey.Regions, herd => herd.Ages[0]), error));
        }
        foreach (var total in Analysis.Totals)
        {
            if (total.Year == year && total.Regions.All(part.Regions.Contains))
                observations.Add(new(Measure(herds, total.Regions, Population), new TotalError(total)));
        }
        foreach (var sample in Analysis.Pregnancies)
        {
            if (sample.Year == year && sample.Sampled > 0)
            {
                ObserveFecundity(sample.Region, region => PregnancyError.Of(sample, region, rates));
            }
        }
        foreach (var estimate in Analysis.FecundityEstimates)
        {
            if (estimate.Year == year)
            {
                ObserveFecundity(estimate.Region, _ => new NormalError(estimate.Estimate, new(estimate.Se, 0)));
            }
        }
        return observations;

        void ObserveFecundity(int? named, Func<int, IErrorModel> error)
        {
            int region = model.RegionSampled(named);
            if (!part.Regions.Contains(region)) return;
            if (model.StartYears[region] > year)
            {
                throw new InputException(
                    null, null, $"There are fecundity data for {year}, before {Analysis.Regions[region]} starts.",
                    "Leave them out, or start the region earlier with a prior on first_pups.");
            }
            observations.Add(new(Measure(herds, [region], herd => herd.Fecundity), error(region)));
        }
    }

    private List<Share> Shares(Herd?[] herds, int year)
    {
        var shares = new List<Share>();
        for (int index = 0; index < model.JointTotals.Count; index++)
        {
            var total = model.JointTotals[index];
            if (total.Year == year) shares.Add(new(index, Measure(herds, total.Regions, Population)));
        }
        return shares;
    }

    private List<Addend> Measure(Herd?[] herds, IReadOnlyList<int> regions, Func<Herd, Term> quantity)
    {
        var addends = new List<Addend>();
        for (int index = 0; index < herds.Length; index++)
        {
            if (herds[index] is not { } herd || !regions.Contains(herd.Region)) continue;
            if (part.Correlated && addends.Count > 0) addends[0] = new(0, addends[0].Value + quantity(herd));
            else addends.Add(new(BlockOf(index), quantity(herd)));
        }
        return addends;
    }

    private Term Population(Herd herd) => herd.Population(rates);

    private List<Kept> Keep(Herd?[] herds, int year)
    {
        var kept = new List<Kept>();
        foreach (var herd in herds.OfType<Herd>())
        {
            foreach (var quantity in model.Layout.Quantities)
                kept.Add(new(model.Layout.Of(quantity, herd.Region, year), herd.Measure(quantity, rates, year)));
            for (int age = 0; year == Analysis.LastYear && age < ages; age++)
                kept.Add(new(model.Layout.OfLastAge(herd.Region, age), herd.Ages[age]));
        }
        return kept;
    }
}
