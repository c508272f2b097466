using Rookery.Assessment.Pregnancy;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Published;

/// <summary>The Canadian paper's analysis of pregnancies against Rookery's.</summary>
/// <param name="path">The Canadian samples, by age at birth.</param>
internal sealed class PregnancyTables(string path)
{
    private readonly PregnancyStudy study = new(PregnancyFile.Read(path, new(), lastYear: 2007).Counts, AgesAt.Birth, []);

    public string Samples() => $"{study.ByAge.Sum(age => age.Sampled)} females in {study.ByAge.Count} age classes";

    public string Curve()
    {
        static string[] Row(string name, double estimate, double? se) =>
            [name, Page.Printed(Figures.Other("maturation-curve", name)), Page.WithSd(estimate, se!.Value)];
        var curve = study.Curve!;
        return Page.Table(
            ["Maturation curve", "Published (SE)", "Rookery (SE)"],
            [Row("maximum", curve.Maximum, curve.MaximumSe), Row("rate", curve.Rate, curve.RateSe)]);
    }

    public string Gams()
    {
        static string Pair(string model, string quantity, double ours, int decimals) =>
            $"{Numbers.Fixed(Figures.Other(model, quantity).Mean, decimals)} / {Numbers.Fixed(ours, decimals)}";
        static string[] Row(PregnancyGam gam) =>
        [
            Page.Code(gam.Name), Pair(gam.Name, "edf", gam.Fit!.Edf, 1), Pair(gam.Name, "ubre", gam.Fit.Ubre, 3),
            Numbers.Fixed(gam.Fit.YearPValue ?? double.NaN, 2),
        ];
        return Page.Table(["Model", "EDF", "UBRE", "Rookery's p for year"], study.Gams.Select(Row));
    }
}
