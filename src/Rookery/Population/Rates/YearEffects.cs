using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>Good and bad years: a standard normal effect each year, times an SD, on the log-odds of a rate.</summary>
internal sealed class YearEffects : IModelPart
{
    /// <summary>
    /// The survival of this year's pups at low density, whose effect is drawn at their birth. No datum bears on that of a fit's
    /// last year, so a fresh draw is a draw from its posterior.
    /// </summary>
    public static readonly StateVariable BestPupSurvival = new("best_pup_survival")
    {
        IsCount = false,
        Redraw = (year, region) => year.Best(VitalRate.PupSurvival, region).Value,
    };

    public void Declare(ModelStructure model)
    {
        var biology = model.Biology;
        if (biology.YearEffects.Contains(VitalRate.PupSurvival)) model.AddState(BestPupSurvival);
        foreach (var rate in biology.YearEffects)
            model.AddParameter(
                Topic.YearEffects, new(YearSd(rate), "SD of the yearly effects on the log-odds", Domain.NonNegative));
        if (biology.YearEffects.Count > 0 && !biology.YearEffectsByRegion) model.Link();
    }
}
