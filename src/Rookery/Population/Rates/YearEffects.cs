using Rookery.Numerics;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>Good and bad years: a standard normal effect each year, times an SD, on the log-odds of a rate.</summary>
internal sealed class YearEffects : IModelPart
{
    /// <summary>
    /// The effect on the survival of this year's pups, drawn at their birth. No datum bears on that of a fit's last year, so a
    /// fresh draw is a draw from its posterior.
    /// </summary>
    public static readonly StateVariable OnPups = new("pup_survival_effect")
    {
        IsCount = false,
        Redraw = year => year.YearEffect(VitalRate.PupSurvival),
    };

    public void Declare(ModelStructure model)
    {
        var biology = model.Biology;
        model.AddState(OnPups);
        foreach (var rate in biology.YearEffects)
            model.AddParameter(
                Topic.YearEffects, new(YearSd(rate), "SD of the yearly effects on the log-odds", Domain.NonNegative));
        if (biology.YearEffects.Count > 0 && !biology.YearEffectsByRegion) model.Link();
    }

    /// <summary>What an effect of so many SDs adds to the log-odds.</summary>
    public static Term Shift(VitalRates rates, VitalRate rate, int region, Term effect) =>
        effect.IsZero ? 0 : rates.Parameters[YearSd(rate), region] * effect;
}
