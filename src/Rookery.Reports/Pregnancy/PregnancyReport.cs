using MathNet.Numerics;
using Rookery.Assessment.Pregnancy;
using Rookery.Files;

namespace Rookery.Reports;

/// <summary>The report of <c>rookery pregnancy</c>.</summary>
internal static class PregnancyReport
{
    private const double SampleSizeRow = -0.07;

    private static readonly Axis Share = new("Pregnant", AxisKind.Percent) { Min = -0.13, Max = 1.04 };

    /// <param name="study">What was computed.</param>
    /// <param name="name">The name of the table's file.</param>
    /// <param name="warnings">Those of the reading and of the study.</param>
    /// <param name="notes">The decisions taken in reading the table.</param>
    public static Report Of(PregnancyStudy study, string name, IReadOnlyList<Warning> warnings, IReadOnlyList<string> notes) =>
        new(name, $"{Finding(study)} {PregnancyResults.Basis(study)}")
        {
            Kind = "Pregnancy rates",
            Warnings = warnings,
            Sections =
            [
                new("Maturation", CurveFigure(study), CurveTable(study)),
                new("Priors for the population model",
                    new Paragraph("Paste these lines into an analysis file. A model in which only adults breed takes "
                        + "fecundity alone. Do not also fit the same samples as data, which would count them twice."),
                    new Listing(PregnancyResults.Priors(study))),
                new("Rates by age and period", PeriodFigure(study), RateTable(study)),
                new("Has pregnancy changed over the years?", YearFinding(study), GamTable(study), YearFigure(study)),
                new("How the table was read", new Bullets(notes)),
            ],
        };

    /// <summary>The curve, as a sentence.</summary>
    public static string Finding(PregnancyStudy study)
    {
        static string Se(double? se) => se is double known ? $" (SE {Numbers.Significant(known, 2)})" : "";
        return study.Curve is { } curve
            ? $"The maturation curve has a maximum of {Numbers.Significant(curve.Maximum, 4)}{Se(curve.MaximumSe)} "
                + $"and a rate of {Numbers.Significant(curve.Rate, 4)}{Se(curve.RateSe)}."
            : "No maturation curve could be fitted.";
    }

    public static TextTable GamTable(PregnancyStudy study) => new(
        "Binomial GAMs: f is a factor and s a smooth. EDF is the effective degrees of freedom; the smallest UBRE is best.",
        ["Model", "EDF", "UBRE", "p for year", "Note"],
        [
            .. study.Gams.Select(gam => new[]
            {
                gam.Name, Numbers.Fixed(gam.Fit?.Edf ?? double.NaN, 2), Numbers.Fixed(gam.Fit?.Ubre ?? double.NaN, 3),
                PValue(gam.Fit?.YearPValue), ((gam == study.Preferred ? "Preferred. " : "") + gam.Note).Trim(),
            }),
        ]);

    private static string PValue(double? p) => p < 0.001 ? "<0.001" : Numbers.Fixed(p ?? double.NaN, 3);

    private static Axis AgeAxis(PregnancyStudy study) => new($"Age at {PregnancyResults.NameOf(study.Ages)}", AxisKind.Whole)
    {
        Min = study.ByAge[0].Age - 0.6,
        Max = study.ByAge[^1].Age + 0.6,
    };

    private static Points RatePoints(IReadOnlyList<PregnancyRate> rates, Func<PregnancyRate, double> position) =>
        new([.. rates.Select(position)], [.. rates.Select(rate => rate.Rate)])
        {
            Lower = [.. rates.Select(rate => rate.Lower)],
            Upper = [.. rates.Select(rate => rate.Upper)],
            Ink = Ink.Black,
            Label = "Observed, with 95% limits",
        };

    private static Panel AgePanel(PregnancyStudy study, string title, IReadOnlyList<PregnancyRate> rates, int mostLabels)
    {
        var axis = AgeAxis(study);
        List<Mark> marks = [];
        if (study.Curve is { } curve)
        {
            double[] ages = Generate.LinearSpaced(120, axis.Min!.Value, axis.Max!.Value);
            marks.Add(new Line(ages, [.. ages.Select(curve.At)]) { Label = "Curve fitted to all years" });
        }
        var points = RatePoints(rates, rate => rate.Age);
        marks.Add(points);
        string[] sizes = [.. rates.Select(rate => Numbers.Whole(rate.Sampled))];
        if (axis.Max - axis.Min <= mostLabels)
            marks.Add(new Labels(points.X, [.. rates.Select(_ => SampleSizeRow)], sizes) { Ink = Ink.Black });
        return new(title, axis, Share, marks) { Note = $"{rates.Sum(rate => rate.Sampled):N0} females" };
    }

    private static Figure CurveFigure(PregnancyStudy study) => new(
        "maturation", "The share of females pregnant at each age. Numbers along the bottom are sample sizes.",
        [AgePanel(study, "All years", study.ByAge, 20)]);

    private static Figure PeriodFigure(PregnancyStudy study) => new(
        "periods", "The share pregnant by age in each period. Numbers along the bottom are sample sizes.",
        [.. study.ByPeriod.GroupBy(Years).Select(period => AgePanel(study, period.Key, [.. period], 10))]);

    private static string Years(PregnancyRate rate) => rate.From == rate.To ? $"{rate.From}" : $"{rate.From}–{rate.To}";

    private static Figure? YearFigure(PregnancyStudy study)
    {
        const int MostAges = 9;
        if (study.WithAgeAndYear is not { Fit: { } fit } gam) return null;
        var ages = study.Counts.Zip(fit.Rates).GroupBy(row => row.First.Age).OrderBy(age => age.Key).ToList();
        Panel PanelOf(IGrouping<int, (PregnancyCount Count, double Fitted)> age)
        {
            var rates = age.Select(row => row.Count)
                .Select(one => new PregnancyRate(one.Year, one.Year, one.Age, one.Sampled, one.Pregnant));
            var points = RatePoints([.. rates], rate => rate.From);
            return new(
                $"Age {age.Key}", Axis.Year with { Min = study.FirstYear - 1, Max = study.LastYear + 1 },
                Share with { Min = -0.04 },
                [points with { Ink = Ink.Grey },
                    new Line(points.X, [.. age.Select(row => row.Fitted)]) { Label = $"Fitted by {gam.Name}" }]);
        }
        return new(
            "years", $"The share pregnant in each year{(ages.Count > MostAges ? $", at the {MostAges} youngest ages" : "")}.",
            [.. ages.Take(MostAges).Select(PanelOf)]);
    }

    private static Paragraph YearFinding(PregnancyStudy study) => new(study.WithAgeAndYear is { Fit.YearPValue: double p } gam
        ? $"Allowing for age, there is {(p < 0.05 ? "" : "no clear ")}evidence of a change: "
            + $"the p-value for year in {gam.Name} is {PValue(p)}."
        : "The table cannot answer this: no model with both age and year could be fitted.");

    private static TextTable? CurveTable(PregnancyStudy study) => study.Curve is not { } curve ? null : new(
        $"The curve: maximum × logistic(rate × (age − {curve.Centre})), "
            + "by least squares weighted by the square root of each age's sample size.",
        ["Parameter", "Estimate", "Standard error"],
        [
            ["Maximum", Numbers.Significant(curve.Maximum, 4), Numbers.Significant(curve.MaximumSe ?? double.NaN)],
            ["Rate", Numbers.Significant(curve.Rate, 4), Numbers.Significant(curve.RateSe ?? double.NaN)],
        ]);

    private static TextTable RateTable(PregnancyStudy study)
    {
        static string[] Row(string period, PregnancyRate rate) =>
        [
            period, Numbers.Whole(rate.Age), Numbers.Fixed(rate.Sampled, 0), Numbers.Fixed(rate.Pregnant, 0),
            Numbers.Percent(rate.Rate),
            $"{Numbers.Percent(rate.Lower)} to {Numbers.Percent(rate.Upper)}",
        ];
        return new(
            "Rates with exact binomial limits.", ["Years", "Age", "Sampled", "Pregnant", "Rate", "95% limits"],
            [.. study.ByAge.Select(rate => Row("All", rate)), .. study.ByPeriod.Select(rate => Row(Years(rate), rate))])
        { Folded = true };
    }
}
