using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Files;

/// <summary>Finds pregnancy samples and fecundity estimates that the chosen model could not fit.</summary>
internal static class BreedingChecks
{
    public static void Check(
        Analysis analysis, List<Located<PregnancySample>> samples, List<Located<FecundityEstimate>> estimates, Findings findings)
    {
        var places = samples.Select(row => new Located<(int Year, int? Region)>((row.Value.Year, row.Value.Region), row.File, row.Line))
            .Concat(estimates.Select(row => new Located<(int Year, int? Region)>((row.Value.Year, row.Value.Region), row.File, row.Line)));
        string? reason = WhyRegionsDiffer(analysis);
        int[] starts = [.. Enumerable.Range(0, analysis.Regions.Count).Select(analysis.StartYear)];
        foreach (var row in places)
        {
            if (row.Value.Region is null && reason is not null)
                findings.Problems.Add(new(row.File, null, $"The table names no region, but {reason}.", "Add a region column, or a region key."));
            else if (row.Value.Region is int region && row.Value.Year < starts[region])
            {
                findings.Problems.Add(row.Problem(
                    $"{analysis.Regions[region]} does not start until {starts[region]}.", "Remove the row, or give a prior in priors.first_pups."));
            }
        }

        var biology = analysis.Biology;
        foreach (var row in samples.Where(row => row.Value.Pregnant > 0 && !CanBreed(biology, row.Value)).DistinctBy(row => row.Value.Age))
        {
            findings.Problems.Add(row.Problem($"Females give birth at age {row.Value.Age} here, which they cannot in this model.", biology.Breeding switch
            {
                Breeding.Adults => "Set model.breeding = \"logistic\", or lower model.age_classes.",
                Breeding.Logistic => "Lower model.first_breeding_age, or check data.pregnancies.ages.",
                _ => "Check data.maturity and data.pregnancies.ages.",
            }));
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
        if (biology.YearEffectsByRegion && biology.YearEffects.Contains(VitalRate.Fecundity)) return "each region has its own good and bad years";
        var covariates = analysis.Covariates.Where(covariate => covariate.Rate == VitalRate.Fecundity).ToList();
        bool Varies(IGrouping<int, double> year) => year.Count() < analysis.Regions.Count || year.Distinct().Count() > 1;
        if (covariates.Find(covariate => covariate.Values.GroupBy(value => value.Year, value => value.Value).Any(Varies)) is { } regional)
            return $"the covariate {regional.Name} differs by region";
        string[] names = [Fecundity, MaturationRate, MaturationAge, YearSd(VitalRate.Fecundity), .. covariates.Select(EffectOf)];
        return names.FirstOrDefault(name => analysis.Priors.GetValueOrDefault(name) is { Groups.Count: > 1 } or { RegionalSd: not null }) is { } found
            ? $"{found} differs by region"
            : null;
    }
}
