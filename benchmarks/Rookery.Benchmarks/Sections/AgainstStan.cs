using Rookery.Files;

namespace Rookery.Benchmarks;

/// <summary>Whole fits beside Stan's, both on two cores.</summary>
internal static class AgainstStan
{
    private const double PaperSeconds = 150 * 3600;

    public static void Speed(Bench bench)
    {
        string canada = Path.Combine(Bench.Root, "examples", "canada-grey");
        string[] tables = ["canada", Path.Combine(canada, "canada-pups.csv"), Path.Combine(canada, "canada-harvest.csv")];
        string[][] peers = [[.. tables, "3"], [.. tables, "1"], ["uk", bench.UkPups, "2010", "total"]];
        string ess = bench.Quick ? "200" : "20000";
        double? canadaSeconds = null;

        Markdown.Table(
            $"Smallest ESS a second. Rookery: the whole process with `--ess {ess} --no-report`, the median of three seeds. Stan: "
            + "warm-up and sampling alone. The default fit has `--no-report`; Stan's time for 200 draws is 200 over its rate.",
            "Analysis", "Rookery, s", "ESS", "ESS/s", "Stan, s", "ESS", "ESS/s", "Ratio", "Default fit, s", "Stan's 200, s",
            "Ratio", "Last total, Rookery / Stan");
        foreach (var (name, peer) in Bench.Peers.Zip(peers))
        {
            Markdown.Row(name, () =>
            {
                string[] words = [.. bench.Example(name), "--no-report"];
                var fit = bench.Median(
                    seed => bench.Fit([.. words, "--ess", ess, "--seed", $"{seed}"]), one => one.MinEss / one.Seconds);
                double brief = bench.Median(seed => bench.Fit([.. words, "--seed", $"{seed}"]).Seconds, seconds => seconds);
                canadaSeconds = name == Bench.Peers[0] ? brief : canadaSeconds;
                var stan = Stan(bench, peer);
                double ours = fit.MinEss / fit.Seconds, theirs = stan["min_ess"] / stan["seconds"];
                return
                [
                    $"{fit.Seconds:F2}", $"{fit.MinEss:N0}", $"{ours:N0}", $"{stan["seconds"]:F1}", $"{stan["min_ess"]:N0}",
                    $"{theirs:F1}", $"**{ours / theirs:F0}**", $"{brief:F2}", $"{200 / theirs:F2}",
                    $"**{200 / theirs / brief:F1}**", $"{FitFolder.Read(fit.Folder).LastTotal.Mean / stan["total"]:F4}",
                ];
            });
        }
        if (canadaSeconds is double wall)
        {
            Markdown.Paragraph(
                "Thomas, Hammill and Bowen (2007) spent about 150 CPU-hours on `canada-2007`, on computers of that time: "
                + $"{PaperSeconds / (2 * wall):N0} times the two cores' time for the default fit.");
        }
    }

    public static void Agreement(Bench bench)
    {
        var ours = FitFolder.Read(bench.Fit([.. bench.Example("canada-2016"), "--no-report"]).Folder).LastTotal;
        var stan = Stan(bench, ["canada-2016", bench.CanadianData]);
        Markdown.Table(
            "The total of 2016, by Rookery's default fit and by a Stan model written apart from it.",
            "Fit", "Mean", "MCSE", "SD");
        Markdown.Row("Rookery", $"{ours.Mean:N0}", $"{ours.Mcse:N0}", $"{ours.Sd:N0}");
        Markdown.Row("Stan", $"{stan["total"]:N0}", $"{stan["total_mcse"]:N0}", $"{stan["total_sd"]:N0}");
        Markdown.Paragraph($"They differ by **{100 * (ours.Mean / stan["total"] - 1):F2}%**, with a Monte Carlo error of "
            + $"{100 * double.Hypot(ours.Mcse, stan["total_mcse"]) / stan["total"]:F2}%. "
            + $"Stan had {stan["divergent"]} divergent transitions.");
    }

    /// <summary>The named figures on the last line that the script prints.</summary>
    private static Dictionary<string, double> Stan(Bench bench, string[] arguments)
    {
        (string, string)[] brief = bench.Quick ? [("STAN_CHAINS", "1"), ("STAN_WARMUP", "20"), ("STAN_DRAWS", "20")] : [];
        string output = Processes.Run(
            ["Rscript", Path.Combine(Bench.Root, "benchmarks", "peers", "stan.R"), .. arguments], 1200, brief).Output;
        return output.Split('\n').Last(line => line.StartsWith("result ", StringComparison.Ordinal)).Trim().Split(' ')[1..]
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1] == "NA" ? double.NaN : Bench.Number(pair[1]));
    }
}
