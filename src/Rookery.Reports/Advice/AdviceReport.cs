using Rookery.Assessment;
using Rookery.Assessment.Advice;
using Rookery.Inference;
using Rookery.Files;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>What the reports of projections, quotas and surveys' worth have in common.</summary>
internal static class AdviceReport
{
    /// <summary>With room for a line that runs along 0 or 100%.</summary>
    public static Axis ChanceAxis { get; } = new("Chance", AxisKind.Percent) { Min = -0.03, Max = 1.03 };

    /// <summary>The page, ending with a section of what was assumed.</summary>
    public static Report Of(string kind, string lead, AdviceRecord record, params IEnumerable<Section> sections)
    {
        var fits = record.Paths.Fits;
        return new(fits.Name, Reservation(record) + lead)
        {
            Kind = kind,
            Simulated = fits.Simulated,
            Approximate = fits.Approximate,
            Warnings = record.Warnings,
            Sections = [.. sections, Assumptions(record)],
        };
    }

    public static string Seals(FittedModels fits) =>
        fits.Analysis.Biology.CountPups ? "seals, pups included" : "seals aged 1 and older";

    /// <summary>The words that must stand before the answer, wherever it is shown; empty for a sound fit.</summary>
    public static string Reservation(AdviceRecord record) =>
        record.Warnings.ForbidUse() ? "Do not use this advice: see the warnings. "
        : record.Paths.Fits.Converged ? ""
        : "The fit behind this cannot be relied on: see the warnings. ";

    /// <summary>The year from which advice starts, marked if it is a forecast.</summary>
    public static string StartYear(FittedModels fits) =>
        fits.StartsFromForecast ? $"{fits.LastYear} (a forecast year)" : $"{fits.LastYear}";

    /// <summary>A simulation can show neither that a thing is impossible nor that it is sure.</summary>
    public static string Odds(Chance chance) => chance.Value switch
    {
        < 0.001 => "<0.1%",
        > 0.999 => ">99.9%",
        _ => Percent(chance.Value),
    };

    /// <summary>A setting as a percentage, with all the digits that it was given.</summary>
    public static string Setting(double share) => $"{100 * share:0.####}%";

    private static Section Assumptions(AdviceRecord record)
    {
        var (paths, fits) = (record.Paths, record.Paths.Fits);
        return new(
            "What this is based on",
            new Paragraph(
                $"Each of {Count(paths.Count, "path")} starts from one draw of the posterior in {StartYear(fits)}, and "
                + "continues with the fit's own biology, with chance in every birth and death. The rates follow the same rules "
                + "as in the past: a new disease, or a lasting change in ice or food, is not included. "
                + "A year's removals are taken after its pups are counted. "
                + $"Rookery {Product.Version}, seed {paths.Options.Seed}."),
            new Bullets(record.Notes),
            fits.Models.Count == 1 ? null : new TextTable(
                "The models that are averaged. Each model's share of the paths is its weight.", ["Model", "Weight"],
                [.. fits.Models.Select(model => new[] { model.Posterior.Analysis.Name, Percent(model.Weight) })]));
    }
}
