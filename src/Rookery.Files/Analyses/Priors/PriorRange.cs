using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Files;

/// <summary>Finds priors that give weight to values which their parameter cannot take.</summary>
internal static class PriorRange
{
    // 0.7 + 0.3 * beta(...) ends at 1 only to within rounding.
    private const double Rounding = 1e-12;

    private const double FarTail = 1e-6;

    /// <summary>The rest of a sentence that starts with the prior's key, and the remedy; or null for a sound prior.</summary>
    public static (string Cause, string Remedy)? Fault(Prior prior, ParameterKind kind, Biology biology)
    {
        var (lower, upper) = prior.Support;
        bool known = prior is FixedPrior;
        var (inside, range, example) = kind.Domain switch
        {
            Domain.Probability => (lower >= -Rounding && upper <= 1 + Rounding, "from 0 to 1", "beta(mean = 0.9, sd = 0.05)"),
            Domain.Positive => (known ? lower > 0 : lower >= 0, "above 0", "gamma(mean = 10, cv = 0.5)"),
            Domain.NonNegative => (lower >= 0, "of 0 or more", "gamma(mean = 10, cv = 0.5)"),
            Domain.AtLeastOne => (lower >= 1, "of 1 or more", "1 + gamma(mean = 0.7, cv = 0.2)"),
            _ => (true, "", ""),
        };
        if (!inside)
        {
            return (
                $"{(known ? "is outside" : "reaches outside")} the values that it can take, those {range}.",
                prior is NormalPrior
                    ? "Truncate the normal with lower = and upper =, as in normal(0.5, 0.2, lower = 0, upper = 1)."
                    : $"Give a number in that range, or a prior such as \"{example}\".");
        }
        if (kind.Name is Capacity or FirstPups && prior.Mean > Limits.Count)
        {
            return ($"has a mean above the largest count that Rookery takes, {Phrases.Number(Limits.Count)}.",
                "Give it in animals.");
        }
        if (known && lower == 0 && kind.Name == Fecundity) return ("is 0, so no pup could be born.", "Give a value above 0.");

        var oldest = biology.SurvivalAges.Where(ages => ages.Last is null).Select(SurvivalAt).FirstOrDefault() ?? AdultSurvival;
        return known && lower >= 1 && kind.Name == oldest && biology.DensityDependence != DensityDependence.None
            ? ("is 1, and a population whose adults never die has no carrying capacity.", "Give a value below 1.")
            : null;
    }

    /// <summary>
    /// Where a draw with R0 at or below 1 is ruled out, refuses priors whose best rates still give such a draw.
    /// </summary>
    public static void CheckGrowth(Analysis analysis, Setting priors, Findings findings)
    {
        if (analysis.Biology.DensityDependence == DensityDependence.None || analysis.Biology.AllowDecline) return;
        var list = new ParameterList(analysis);
        var rates = ParameterCatalogue.Of(analysis).Where(kind => kind.Domain == Domain.Probability).Select(kind => kind.Name)
            .ToHashSet();
        double Best(Parameter parameter) =>
            rates.Contains(parameter.Name) ? (parameter.Common is null ? parameter.Prior.Quantile(1 - FarTail) : 1 - FarTail)
            : parameter.Name == MaturationAge ? (parameter.Common is null ? parameter.Prior.Quantile(FarTail) : 0)
            : parameter.Common is null ? parameter.Prior.Mean : 1;
        double[] best = [.. list.Estimated.Select(Best)];
        var vitalRates = new VitalRates(analysis, ParameterValues.Of(list, index => best[index]), new(analysis));
        string[] doomed = [.. analysis.Regions.Where((_, region) => vitalRates.NetReproduction(region).Value <= 1)];
        if (doomed.Length == 0) return;
        findings.Refuse(
            ErrorCode.ImpossibleModel, priors,
            $"Even the best survival and fecundity that the priors allow could not sustain {Phrases.List(doomed)}, "
                + "so there is no carrying capacity.",
            "Raise those rates, or set model.allow_decline = true.");
    }
}
