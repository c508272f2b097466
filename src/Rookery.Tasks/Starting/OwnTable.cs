using Rookery.Files;
using Rookery.Population;

namespace Rookery;

/// <summary>Fits an example's keys to a user's survey table: its regions, its years and its kind of errors.</summary>
internal sealed class OwnTable
{
    /// <summary>Below this many pups a survey is treated as a count, and not as an estimate with normal errors.</summary>
    private const int FewPups = 20;

    private const double LeastFilledCv = 0.03;

    private static readonly string[] OfAnotherPopulation =
    [
        "name", "data", "groups", "covariates", "observations", "report", "model.struck_and_lost", "model.multiplier_acts",
        "priors.capacity", "priors.first_pups", "priors.cv", "priors.precision", "priors.dispersion",
    ];

    private readonly Dictionary<string, string> doubts = [];
    private Setting settings;

    private OwnTable(Setting settings) => this.settings = settings;

    /// <summary>
    /// Returns the keys that were guessed, with why. There are none if the table is of the example's own regions.
    /// </summary>
    public static Dictionary<string, string> Adapt(ref Setting settings, OwnReading reading)
    {
        var (given, rows) = (reading.Given, reading.Rows);
        string[] known = [.. settings["priors"]?[ParameterNames.Capacity]?.Entries?.Keys.AsEnumerable() ?? []];
        if (rows.TrueForAll(row => Names.IndexOf(known, row.Region) >= 0)) return [];
        if (given["data"]?["regions"]?.AsList().Select(region => region.Text ?? "").ToArray() is { } picked)
            rows = rows.FindAll(row => Names.IndexOf(picked, row.Region) >= 0) is [_, ..] some ? some : rows;

        var table = new OwnTable(settings);
        table.Forget();
        if (!reading.SetsErrors) table.SetErrors(rows);
        table.SetCapacities(rows);
        settings = table.settings;
        return table.doubts;
    }

    private void Forget()
    {
        foreach (string key in OfAnotherPopulation) SettingLayers.Unset(settings, key.Split('.'));
        if (settings["model"]?["movement"]?.Text == "fitness_distance")
            Set("model.movement", "none", "The example's movement needs distances between your regions, in data.distances.");
        if (settings["model"]?["breeding"]?.Text == "table")
            Set("model.breeding", "last_class", "The example's breeding needs your own table of maturity, in data.maturity.");
        doubts["priors"] =
            "These rates are not your population's. Pup counts say little about them, and the total depends on them.";
    }

    private void SetErrors(List<SurveyRow> rows)
    {
        static bool HasError(SurveyRow row) => (row.Se ?? row.Cv * row.Estimate) > 0;
        var starts = rows.GroupBy(row => row.Region).Select(region => region.MinBy(row => row.Year)!).ToHashSet();
        var lacking =
            rows.FindAll(row => !HasError(row) && !(starts.Contains(row) && (row.Estimate == 0 || (row.Se ?? row.Cv) == 0)));
        if (lacking.Count == 0) return;
        var known = rows.FindAll(row => HasError(row) && row.Estimate > 0);
        bool fill = CanFill(known, lacking), small = lacking.Exists(row => row.Estimate < (fill ? 1 : FewPups));
        if (small && rows.TrueForAll(row => double.IsInteger(row.Estimate)))
        {
            Set("observations.errors", "negative_binomial",
                "Some counts are small and have no SE, so all are treated as counts.");
            Set("priors.dispersion", "gamma(shape = 2, scale = 10)", "The less this is, the more the counts scatter.");
        }
        else if (fill)
        {
            Set("data.fill_se", "variance_ratio",
                "Some surveys have no SE. They get one from the others' ratio of variance to estimate.");
        }
        else
        {
            Set("priors.precision", "gamma(shape = 2.1, scale = 66.67)",
                (known.Count == 0 ? "The surveys have no SEs, so their CV is estimated."
                    : $"{lacking.Count} of the {rows.Count} surveys have no SE, "
                    + $"and the others' are too few or too small to stand for "
                        + "theirs. So one CV is estimated for all, and the SEs are not used.")
                + " If you know it, write cv = 0.1 instead.");
        }
    }

    /// <summary>
    /// Errors that are borrowed from a few surveys, or from very precise ones, would pin the model to every count.
    /// </summary>
    private static bool CanFill(List<SurveyRow> known, List<SurveyRow> lacking)
    {
        if (known.Count < lacking.Count) return false;
        double ratio =
            Math.Exp(known.Average(row => Math.Log(Math.Pow(row.Se ?? row.Cv!.Value * row.Estimate, 2) / row.Estimate)));
        return known.Count >= 4 * lacking.Count || Math.Sqrt(ratio / lacking.Average(row => row.Estimate)) >= LeastFilledCv;
    }

    /// <summary>The papers' rule: a gamma whose mean is twice the largest count, with a CV of 50%.</summary>
    private void SetCapacities(List<SurveyRow> rows)
    {
        // A survey of "A + B" is of two regions, and makes no third.
        var names = rows.Select(row => row.Region).ToHashSet(Names.Comparer);
        rows = rows.FindAll(row => RegionNames.Parts(row.Region) is not { Length: > 1 } parts || !parts.All(names.Contains));
        foreach (var region in rows.GroupBy(row => row.Region).OrderBy(region => Names.Key(region.Key), StringComparer.Ordinal))
        {
            double mean = Math.Round(2 * Math.Max(1, region.Max(row => row.Estimate)));
            Set(["priors", ParameterNames.Capacity, region.Key], $"gamma(mean = {mean:R}, cv = 0.5)");
        }
        doubts["priors.capacity"] =
            "Each mean is twice the region's largest count, with a CV of 50%. Use what you know of the habitat.";

        bool colonised = rows.GroupBy(row => row.Region).Any(region =>
            region.MinBy(row => row.Year) is { Estimate: 0, Se: null or 0 } && region.Any(row => row.Estimate > 0));
        if (colonised) AllowColonising(rows.Select(row => row.Region).Distinct().Count());
    }

    /// <summary>
    /// An estimate of zero starts a region empty, so it needs movement. A count of zero leaves room for a few animals, and many
    /// sites with so few cannot be fitted once they are linked.
    /// </summary>
    private void AllowColonising(int regions)
    {
        if (regions == 1 || settings["model"]?["movement"]?.Text is not (null or "none")
            || settings["model"]?["density_dependence"]?.Text == "none") return;
        if (regions > Dispersal.MostHerdsApart && settings["observations"]?["errors"]?.Text == "negative_binomial")
        {
            Set("model.movement", "none", "A site whose first count is 0 is taken to have a few animals already. "
                + "If they came from other sites, add the counts up into fewer regions, and set \"fitness\".");
            return;
        }
        Set("model.movement", "fitness", "A region starts with no pups, so females must be able to move there.");
        Set(["priors", ParameterNames.Movement], "gamma(shape = 1, scale = 2.5)");
    }

    private void Set(string key, string value, string doubt)
    {
        Set(key.Split('.'), value);
        doubts[key] = doubt;
    }

    private void Set(string[] path, string value) =>
        settings = SettingLayers.Merge(settings, Setting.Nest(path, new(settings.Origin) { Text = value }));
}
