using MathNet.Numerics;

namespace Rookery.Assessment.Pregnancy;

/// <summary>One model of pregnancy by age and year.</summary>
/// <param name="Name">Its formula: <c>f</c> is a factor and <c>s</c> a smooth.</param>
/// <param name="Fit">Null where the table cannot support the model.</param>
/// <param name="Note">Why there is no fit, or what to know about it; often empty.</param>
internal sealed record PregnancyGam(string Name, GamFit? Fit, string Note);

/// <summary>A fitted model of pregnancy.</summary>
/// <param name="Edf">Effective degrees of freedom, the intercept included.</param>
/// <param name="Ubre">The model with the smallest is preferred.</param>
/// <param name="YearPValue">Null where year has no term of its own.</param>
/// <param name="Rates">The fitted rate of each count.</param>
internal sealed record GamFit(double Edf, double Ubre, double? YearPValue, IReadOnlyList<double> Rates);

/// <summary>The seven binomial GAMs of Thomas, Hammill and Bowen (2007), Table 2.</summary>
internal static class PregnancyGams
{
    public const int AgeBasis = 5, YearBasis = 10, SurfaceBasis = 30;

    /// <summary>Fits them to counts that hold each year and age once, and no empty sample.</summary>
    public static IReadOnlyList<PregnancyGam> Fit(IReadOnlyList<PregnancyCount> counts)
    {
        int[] ages = [.. counts.Select(count => count.Age)], years = [.. counts.Select(count => count.Year)];
        Choice intercept = new(ModelTerm.Intercept(counts.Count), "");
        Choice byAge = Factor(ages, "ages"), byYear = Factor(years, "years");
        Choice smoothAge = Smooth(ages, AgeBasis, "ages"), smoothYear = Smooth(years, YearBasis, "years");
        double YearSmoothTest(PenalisedFit fit) => TermTests.OfLastSmooth(fit, smoothYear.Term!);
        return
        [
            Fit("f(age)", counts, [byAge]),
            Fit("s(age)", counts, [intercept, smoothAge]),
            Fit("f(year)", counts, [byYear], TermTests.OfLoneFactor),
            Fit("s(year)", counts, [intercept, smoothYear], YearSmoothTest),
            Fit("f(age)+s(year)", counts, [byAge, smoothYear], YearSmoothTest),
            Fit("s(age)+s(year)", counts, [intercept, smoothAge, smoothYear], YearSmoothTest),
            Fit("s(age,year)", counts, [intercept, Surface([.. ages.Zip(years)])]),
        ];
    }

    private static PregnancyGam Fit(
        string name, IReadOnlyList<PregnancyCount> counts, Choice[] choices, Func<PenalisedFit, double>? yearTest = null)
    {
        var missing = choices.Where(choice => choice.Term is null).ToList();
        if (missing.Count > 0) return new(name, null, string.Join(' ', missing.Select(choice => choice.Note)));
        if (counts.All(count => count.Pregnant == 0) || counts.All(count => count.Pregnant == count.Sampled))
            return new(name, null, "Needs both pregnant females and others.");

        var model = new BinomialGam(
            [.. choices.Select(choice => choice.Term!)],
            [.. counts.Select(count => count.Sampled)],
            [.. counts.Select(count => count.Pregnant)]);
        if (!model.IsIdentifiable) return new(name, null, "The table cannot tell the effect of age from that of year.");

        var (fit, rival) = model.Fit();
        var notes = choices.Select(choice => choice.Note).Where(note => note != "");
        if (fit.LogOdds.AbsoluteMaximum() > 15)
            notes = notes.Append($"Some fitted rates are 0 or 1{(yearTest is null ? "" : ", so the p-value is unreliable")}.");
        if (rival is not null)
            notes = notes.Append($"UBRE has a lower minimum elsewhere: {rival.Ubre:F3} at EDF {rival.Edf:F1}.");
        double[] rates = [.. fit.LogOdds.Select(SpecialFunctions.Logistic)];
        return new(name, new(fit.Edf, fit.Ubre, yearTest?.Invoke(fit), rates), string.Join(' ', notes));
    }

    private static Choice Factor(int[] values, string what) =>
        values.Distinct().Count() < 2 ? new(null, $"Needs 2 or more {what}.") : new(ModelTerm.Factor(values), "");

    private static Choice Smooth(int[] values, int basis, string what) =>
        Spline(ThinPlateSpline.Of([.. values.Select(value => (value, 0))], 1, basis), basis, what, $"Needs 3 or more {what}.");

    private static Choice Surface((int Age, int Year)[] points) => Spline(
        ThinPlateSpline.Of(points, 2, SurfaceBasis), SurfaceBasis, "samples",
        "Needs 4 or more samples, in which age and year vary independently.");

    private static Choice Spline(ModelTerm? term, int basis, string what, string needs)
    {
        if (term is null) return new(null, needs);
        int size = term.Penalty.Length + 1;
        return new(term, size < basis ? $"Basis of {size} in place of {basis}: there are no more {what}." : "");
    }

    /// <summary>A term with a remark on it, or no term and the reason.</summary>
    private sealed record Choice(ModelTerm? Term, string Note);
}
