using Rookery.Population;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>The population model of an analysis, in sentences.</summary>
internal static class ModelDescription
{
    public static IEnumerable<string> Of(Analysis analysis, ParameterList parameters)
    {
        var biology = analysis.Biology;
        string regions = analysis.Regions is [var only] ? only : Count(analysis.Regions.Count, "region");
        yield return "The model is a Bayesian state-space model, after Thomas and Harwood (2008) "
            + "and Thomas, Hammill and Bowen (2007).";
        yield return $"It follows {regions} from {analysis.FirstYear} to {analysis.LastYear} in {biology.AgeClasses} classes: "
            + $"pups, and females by age up to {biology.LastClass} and older. Survival and births are binomial.";
        yield return biology.Breeding switch
        {
            Breeding.Adults => $"Only females aged {biology.LastClass} and older breed.",
            Breeding.Logistic => $"Females mature along a logistic curve from age {biology.FirstBreedingAge}.",
            _ => $"Maturity by age comes from a table{(biology.Maturity.Count > 1 ? " that changes over the years" : "")}.",
        };
        yield return biology.DensityDependence switch
        {
            DensityDependence.PupSurvival => "Pup survival falls as a region fills.",
            DensityDependence.Fecundity => "Fecundity falls as a region fills.",
            _ => "No rate depends on density.",
        };
        if (biology.DensityDependence != DensityDependence.None)
            yield return "Rates under which a region could not grow even at low density are "
                + $"{(biology.AllowDecline ? "allowed" : "ruled out")}.";
        if (analysis.Regions.Count > 1)
        {
            yield return biology.Movement switch
            {
                Movement.Recruits =>
                    $"On turning {biology.LastClass}, females may move to a better region, less readily to a distant one.",
                Movement.Juveniles => $"On turning {biology.MovementAge}, females may move to a better region.",
                _ => "No seal moves between regions.",
            };
        }
        foreach (string sentence in Variation(analysis).Concat(Removals(analysis))) yield return sentence;
        var ratios = Enumerable.Range(0, analysis.Regions.Count)
            .Select(region => parameters.Source(ParameterNames.SexRatio, region));
        string ratio = ratios.Distinct().ToList() is [{ Index: null } known] ? $"{known.Fixed}" : "sex_ratio";
        yield return $"The population is {ratio} times the females aged 1 and older, "
            + $"{(biology.CountPups ? "plus" : "without")} the pups.";
    }

    private static IEnumerable<string> Variation(Analysis analysis)
    {
        static string Words(VitalRate rate) => ParameterNames.Of(rate).Replace('_', ' ');
        var biology = analysis.Biology;
        var priors = ParameterCatalogue.Of(analysis)
            .Where(kind => kind.Scope == Scope.SharedOrRegional && analysis.Priors.ContainsKey(kind.Name))
            .Select(kind => (kind.Name, Prior: analysis.Priors[kind.Name])).ToList();
        if (List(priors.Where(entry => entry.Prior.Groups.Count > 1).Select(entry => entry.Name)) is [_, ..] regional)
            yield return $"Regions or groups of them have their own {regional}.";
        if (List(priors.Where(entry => entry.Prior.RegionalSd is not null).Select(entry => entry.Name)) is [_, ..] drawn)
            yield return $"Each region draws its {drawn} from a common distribution.";
        if (biology.SurvivalAges.Count > 0)
            yield return "Some ages have a survival of their own: "
                + $"{List(biology.SurvivalAges.Select(ParameterNames.SurvivalAt))}.";
        if (analysis.PupMultipliers.Count > 0)
        {
            yield return "Known yearly multipliers act on pup survival, with those deaths "
                + (biology.MultiplierBeforeSurvey ? "before the survey." : "after the survey.");
        }
        foreach (var covariate in analysis.Covariates)
            yield return $"The covariate {covariate.Name} acts on the log-odds of {Words(covariate.Rate)}.";
        if (biology.YearEffects.Count > 0)
        {
            string where = biology.YearEffectsByRegion ? ", apart in each region" : ", alike in all regions";
            yield return $"Random good and bad years act on {List(biology.YearEffects.Select(Words))}"
                + $"{(analysis.Regions.Count > 1 ? where : "")}.";
        }
    }

    private static IEnumerable<string> Removals(Analysis analysis)
    {
        if (!analysis.Removals.Any(removal => removal.Animals > 0)) yield break;
        var biology = analysis.Biology;
        yield return "Recorded removals are taken off after each breeding season.";
        if (biology is { PupsStruckAndLost: 0, OlderStruckAndLost: 0 }) yield break;
        yield return $"Of those killed, {Percent(biology.PupsStruckAndLost)} of the pups "
            + $"and {Percent(biology.OlderStruckAndLost)} of the older seals are taken to go unrecorded.";
    }
}
