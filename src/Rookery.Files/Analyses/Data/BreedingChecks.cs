using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Files;

/// <summary>Finds pregnancy samples and fecundity estimates that the chosen model could not fit.</summary>
internal static class BreedingChecks
{
    public static void Check(
        Analysis analysis, List<Located<PregnancySample>> samples, List<Located<FecundityEstimate>> estimates, Findings findings)
    {
        string? reason = WhyRegionsDiffer(analysis);
        int[] starts = [.. Enumerable.Range(0, analysis.Regions.Count).Select(analysis.StartYear)];
        foreach (var row in samples) CheckPlace(row, row.Value.Year, row.Value.Region);
        foreach (var row in estimates) CheckPlace(row, row.Value.Year, row.Value.Region);

        var biology = analysis.Biology;
        var tooYoung = samples.Where(row => row.Value.Pregnant > 0 && !CanBreed(biology, row.Value));
        string remedy = biology.Breeding switch
        {
            Breeding.Adults => "Set model.breeding = \"logistic\", or lower model.age_classes.",
            Breeding.Logistic => "Lower model.first_breeding_age, or check data.pregnancies.ages.",
            _ => "Check data.maturity and data.pregnancies.ages.",
        };
        findings.Problems.AddRange(tooYoung.DistinctBy(row => row.Value.Age).Select(
            row => row.Problem($"Females give birth at age {row.Value.Age} here, which they cannot in this model.", remedy)));

        void CheckPlace<T>(Located<T> row, int year, int? region)
        {
            if (region is null && reason is not null)
            {
                findings.Problems.Add(
                    new(row.File, null, $"The table names no region, but {reason}.", "Add a region column, or a region key."));
            }
            else if (region is int known && year < starts[known])
            {
                findings.Problems.Add(row.Problem(
                    $"{analysis.Regions[known]} does not start until {starts[known]}.",
                    "Remove the row, or give a prior in priors.first_pups."));
            }
        }
    }

    private static bool CanBreed(Biology biology, PregnancySample sample) => biology.Breeding switch
    {
        Breeding.Adults => sample.Age >= biology.LastClass,
        Breeding.Logistic => sample.Age >= biology.FirstBreedingAge,
        _ => biology.Maturity.Count == 0 || biology.TabledMaturity(Math.Min(sample.Age, biology.LastClass), sample.Year) > 0,
    };

    private static string? WhyRegionsDiffer(Analysis analysis)
    {
        var biology = analysis.Biology;
        if (biology.DensityDependence == DensityDependence.Fecundity) return "fecundity depends on each region's density";
        if (biology.YearEffectsByRegion && biology.YearEffects.Contains(VitalRate.Fecundity))
            return "each region has its own good and bad years";
        var covariates = analysis.Covariates.Where(covariate => covariate.Rate == VitalRate.Fecundity).ToList();
        bool Varies(IGrouping<int, double> year) => year.Count() < analysis.Regions.Count || year.Distinct().Count() > 1;
        var regional = covariates.Find(each => each.Values.GroupBy(value => value.Year, value => value.Value).Any(Varies));
        if (regional is not null) return $"the covariate {regional.Name} differs by region";
        string[] names = [Fecundity, MaturationRate, MaturationAge, YearSd(VitalRate.Fecundity), .. covariates.Select(EffectOf)];
        bool Differs(string name) => analysis.Priors.GetValueOrDefault(name) is { Groups.Count: > 1 } or { RegionalSd: not null };
        return names.FirstOrDefault(Differs) is { } found ? $"{found} differs by region" : null;
    }
}
