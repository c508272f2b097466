using Rookery.Numerics;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>Known yearly values, each of which adds its effect times its value to the log-odds of one rate.</summary>
internal sealed class CovariateTerms : IModelPart
{
    public void Declare(ModelStructure model)
    {
        foreach (var covariate in model.Analysis.Covariates)
        {
            model.AddParameter(
                Topic.Covariates, new(EffectOf(covariate), $"change in log-odds for one unit of {covariate.Name}", Domain.Real));
        }
    }

    /// <summary>What they add to the log-odds. A null year is a typical one, and has none.</summary>
    public static Term Shift(VitalRates rates, VitalRate rate, int region, int? year)
    {
        Term shift = 0;
        var covariates = rates.Analysis.Covariates;
        for (int index = 0; year is not null && index < covariates.Count; index++)
        {
            if (covariates[index].Rate != rate) continue;
            shift += rates.Parameters[EffectOf(covariates[index]), region]
                * rates.Conditions.Covariate(index, region, year.Value);
        }

        return shift;
    }
}
