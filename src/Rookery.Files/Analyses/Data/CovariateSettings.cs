using Rookery.Population;

namespace Rookery.Files;

/// <summary>Reads the sections <c>[covariates.NAME]</c>.</summary>
internal static class CovariateSettings
{
    public static readonly string[] Keys = ["rate", "values"];

    private const int MostCovariates = 50;

    /// <summary>The covariates by name, as yet without values.</summary>
    public static List<Covariate> Declared(Setting settings, Findings findings)
    {
        List<Covariate> covariates = [];
        foreach (var (name, section) in findings.Table(settings["covariates"])?.Pairs() ?? [])
        {
            if (findings.Table(section, Keys) is null) continue;
            var rate = findings.Choice(findings.Required(section, "rate", "\"pup_survival\""), AnalysisKeys.Rates);
            findings.Required(section, "values", "\"table.csv\"");
            if (name.Length is 0 or > 40 || !char.IsAsciiLetter(name[0])
                || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
            {
                findings.Refuse(
                    ErrorCode.BadValue, section, $"{Names.Quote(name)} cannot be part of a parameter's name.",
                    "Use a letter, then letters, digits and _.");
            }
            else if (covariates.Count == MostCovariates)
                findings.Refuse(ErrorCode.TooLarge, section,
                    $"There are too many covariates. The limit is {MostCovariates}.", "Use fewer.");
            else covariates.Add(new(name, rate ?? default, []));
        }
        return [.. covariates.OrderBy(covariate => covariate.Name, StringComparer.Ordinal)];
    }

    /// <summary>Values past the last year are kept, for projections.</summary>
    public static List<Covariate> WithValues(Setting settings, Analysis analysis, RegionNames regions, TableFiles tables) =>
        [.. analysis.Covariates.Select(covariate =>
        {
            var findings = tables.Findings;
            var section = settings["covariates"]![covariate.Name]!;
            int before = findings.Problems.Count;
            var values = YearlyTable.Covariate(section["values"], covariate.Name, regions, tables)
                .FindAll(value => value.Year >= analysis.FirstYear);

            // A fit's last year of survival is the one before its last.
            int last = analysis.LastYear - (covariate.Rate == VitalRate.Fecundity ? 0 : 1);
            if (findings.Problems.Count == before && section["values"] is not null
                && !values.Exists(value => value.Year <= analysis.LastYear))
            {
                findings.Refuse(
                    ErrorCode.NoData, section, $"The covariate {covariate.Name} has no value in the model's regions and years.",
                    "Check its table.");
            }
            int[] gaps = [.. values.GroupBy(value => value.Region, value => value.Year)
                .SelectMany(years => Enumerable.Range(analysis.FirstYear, last - analysis.FirstYear + 1).Except(years))];
            if (gaps.Length > 0)
            {
                findings.Warnings.Add(Warning.Caution(
                    "covariate-gaps", $"covariates.{covariate.Name}",
                    (gaps.Contains(last) ? "The table ends before the model does. " : "")
                    + $"The covariate is taken as 0 where it has no value, in {Phrases.Years(gaps)}.",
                    "Add those years to its table, or check that 0 is an ordinary value."));
            }
            return covariate with { Values = values };
        })];
}
