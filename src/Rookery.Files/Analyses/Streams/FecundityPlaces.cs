using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Files;

/// <summary>The region of data on fecundity, which may be left out only where fecundity is the same in all.</summary>
internal static class FecundityPlaces
{
    /// <summary>Whether a row is kept. Its region is null where the table is about all regions at once.</summary>
    public static bool Read(RowRegions rows, TableRow row, RegionNames regions, out int? region)
    {
        region = !rows.IsSilent ? rows.One(row) : regions.Count == 1 ? 0 : null;
        return rows.IsSilent || region is not null;
    }

    public static void Check<T>(Analysis analysis, IEnumerable<Located<T>> rows, Func<T, int?> regionOf, Findings findings)
        where T : Datum
    {
        string? reason = WhyRegionsDiffer(analysis);
        int[] starts = [.. Enumerable.Range(0, analysis.Regions.Count).Select(analysis.StartYear)];
        foreach (var row in rows)
        {
            int? region = regionOf(row.Value);
            if (region is null && reason is not null)
            {
                findings.Problems.Add(
                    new(ErrorCode.MissingColumn, row.File, null,
                        $"The table names no region, but {reason}.", "Add a region column, or a region key."));
            }
            else if (region is int known && row.Value.Year < starts[known])
            {
                findings.Problems.Add(row.Problem(
                    ErrorCode.DataDoNotSuitModel, $"{analysis.Regions[known]} does not start until {starts[known]}.",
                    "Remove the row, or give a prior in priors.first_pups."));
            }
        }
    }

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
