using System.Globalization;
using Rookery.Files;
using static Rookery.Prose;

namespace Rookery;

/// <summary>The printout of a fit: the numbers of its last year, and how sure they are.</summary>
internal static class FitSummary
{
    public static Printout Of(Posterior posterior)
    {
        var printout = new Printout();
        var analysis = posterior.Analysis;
        var last = posterior.Estimates.Where(row => row.Year == analysis.LastYear).ToLookup(row => (row.Quantity, row.Region));
        IEnumerable<string> Cells(string quantity, string region) => last[(quantity, region)]
            .SelectMany(row => new[] { row.Value.Mean, row.Value.Lower, row.Value.Upper }).Select(Whole);

        string simulated = analysis.Simulated ? ", from SIMULATED data" : "";
        string approximate = posterior.Method == FitMethod.Kalman ? ", approximate" : "";
        int surveyed = analysis.LastDataYear();
        string forecast = surveyed < analysis.LastYear ? $", a FORECAST from data to {surveyed}" : "";
        if (posterior.DoNotUse) printout.Line($"{Warning.DoNotUseText} The warnings say why.");
        printout.Line(
            $"{analysis.Name}: posterior means and 95% limits for {analysis.LastYear}{forecast}{simulated}{approximate}");
        printout.Line();
        printout.Table(
            ["Region", "Pups", "lower", "upper", "Population", "lower", "upper"],
            (analysis.Regions.Count > 1 ? analysis.Regions.Append(Estimate.Total) : analysis.Regions)
                .Where(region => last.Contains(("pups", region)))
                .Select(region => (IReadOnlyList<string>)[region, .. Cells("pups", region), .. Cells("population", region)]));
        printout.Line();
        printout.Line(analysis.Biology.CountPups ? "The population includes the pups." : "The population leaves out the pups.");
        printout.Line(string.Create(
            CultureInfo.InvariantCulture,
            $"Method {MethodNames.Of(posterior.Method)}, seed {posterior.Seed}, {posterior.Replicates} replicates. "
            + $"Smallest effective sample size {Whole(posterior.MinEss)}. "
            + $"Log evidence {Math.Round(posterior.LogEvidence, 2) + 0.0:F2} "
            + $"(Monte Carlo error {posterior.LogEvidenceMcse:F3})."));
        if (posterior.Method == FitMethod.LiuWest) AddParticles(posterior, printout);
        return printout;
    }

    private static void AddParticles(Posterior posterior, Printout printout)
    {
        string Count(string name) => Whole(posterior.Diagnostics.First(diagnostic => diagnostic.Key == name).Value);
        printout.Line($"K = {Count("k")} particles, of which K* = {Count("k_star")} were kept; "
            + $"their weights' ESS is {Count("weights_ess")}.");
        printout.Line($"They descend from U = {Count("u")} ancestors, with ESS_u = " + (posterior.Analysis.Totals.Count > 0
            ? $"{Count("ess_u_before_total")} before the independent total and {Count("ess_u")} after it."
            : $"{Count("ess_u")}."));
        if (posterior.Analysis.LiuWest.Discount is < 1 and double discount)
        {
            printout.Line(FormattableString.Invariant(
                $"Kernel smoothing (discount {discount}) biases these results. --method exact has no such bias."));
        }
    }
}
