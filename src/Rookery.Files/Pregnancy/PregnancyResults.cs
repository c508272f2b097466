using Rookery.Assessment.Pregnancy;

namespace Rookery.Files;

/// <summary>The files that <c>rookery pregnancy</c> writes, but for the report.</summary>
internal static class PregnancyResults
{
    public static void Write(PregnancyStudy study, string folder)
    {
        Tables(study).Write(folder);
        File.WriteAllText(Path.Combine(folder, "priors.toml"), Priors(study));
    }

    public static NamedTables Tables(PregnancyStudy study) => new()
    {
        ["rates.csv"] = Rates(study),
        ["gams.csv"] = Gams(study),
        ["fitted.csv"] = Fitted(study),
        ["curve.csv"] = Curve(study),
    };

    /// <summary>When the ages were counted, in a word.</summary>
    public static string NameOf(AgesAt ages) => ages == AgesAt.Birth ? "birth" : "sampling";

    /// <summary>What the results rest on, as a sentence.</summary>
    public static string Basis(PregnancyStudy study) =>
        $"{study.ByAge.Sum(age => age.Sampled):N0} females sampled in {study.FirstYear}"
        + (study.LastYear > study.FirstYear ? $"-{study.LastYear}" : "")
        + $", {study.ByAge.Sum(age => age.Pregnant):N0} of them pregnant. "
        + $"Ages are at {NameOf(study.Ages)}, so the curve is centred at {MaturationCurve.CentreOf(study.Ages)}.";

    /// <summary>The lines for an analysis file.</summary>
    public static string Priors(PregnancyStudy study) =>
        $"# {Basis(study)}\n[priors]\n"
        + (study.Priors.Fecundity is { } fecundity
            ? $"fecundity = \"{fecundity}\"\n"
            : "# The table gives no prior for fecundity.\n")
        + (study.Priors.MaturationRate is { } rate
            ? $"maturation_rate = \"{rate}\"\n"
            : "# The table gives no prior for maturation_rate.\n");

    private static ResultTable Rates(PregnancyStudy study)
    {
        var table = new ResultTable("period", "age", "sampled", "pregnant", "rate", "lower", "upper");
        void Add(string period, PregnancyRate row) =>
            table.Add(period, row.Age, row.Sampled, row.Pregnant, row.Rate, row.Lower, row.Upper);
        foreach (var row in study.ByAge) Add("all", row);
        foreach (var row in study.ByPeriod) Add($"{row.From}-{row.To}", row);
        return table;
    }

    private static ResultTable Gams(PregnancyStudy study)
    {
        var table = new ResultTable("model", "edf", "ubre", "year_p_value", "preferred", "note");
        foreach (var gam in study.Gams)
            table.Add(gam.Name, gam.Fit?.Edf, gam.Fit?.Ubre, gam.Fit?.YearPValue, gam == study.Preferred, gam.Note);
        return table;
    }

    private static ResultTable Fitted(PregnancyStudy study)
    {
        var table = new ResultTable("model", "year", "age", "sampled", "pregnant", "fitted");
        foreach (var gam in study.Gams)
        {
            foreach (var (count, rate) in study.Counts.Zip(gam.Fit?.Rates ?? []))
                table.Add(gam.Name, count.Year, count.Age, count.Sampled, count.Pregnant, rate);
        }
        return table;
    }

    private static ResultTable Curve(PregnancyStudy study)
    {
        var table = new ResultTable("parameter", "estimate", "se", "ages", "centre");
        double centre = MaturationCurve.CentreOf(study.Ages);
        table.Add("maximum", study.Curve?.Maximum, study.Curve?.MaximumSe, $"at_{NameOf(study.Ages)}", centre);
        table.Add("rate", study.Curve?.Rate, study.Curve?.RateSe, $"at_{NameOf(study.Ages)}", centre);
        return table;
    }
}
