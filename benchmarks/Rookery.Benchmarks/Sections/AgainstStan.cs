using Rookery.Files;

namespace Rookery.Benchmarks;

/// <summary>Whole fits beside Stan's, both on two cores.</summary>
internal static class AgainstStan
{
    private const double PaperSeconds = 150 * 3600;

    /// <summary>The last total of <c>uk-years</c>, on which Stan and long runs of release 1.0 agree.</summary>
    private const double UkYearsTotal = 112_800;

    public static IEnumerable<string> Names => [.. Bench.Peers, HardFit.UkYears.Name];

    public static void Speed(Bench bench)
    {
        string canada = Path.Combine(Bench.Root, "examples", "canada-grey");
        string[] tables = ["canada", Path.Combine(canada, "canada-pups.csv"), Path.Combine(canada, "canada-harvest.csv")];
        string[][] peers =
            [[.. tables, "3"], [.. tables, "1"], ["uk", bench.UkPups, "2010", "total"], ["uk-years", bench.UkPups]];
        List<string> notes = [];

        Markdown.Table(
            "Smallest ESS a second, each side's median of five seeds, run in turn. Rookery: the whole process with "
            + "`--no-report`. Stan: warm-up and sampling alone. Stan's time for 200 draws is 200 over its rate.",
            "Analysis", "`--ess`", "Rookery, s", "ESS", "ESS/s", "Stan, s", "ESS", "ESS/s", "Ratio", "Default fit, s",
            "Stan's 200, s", "Ratio", "Last total, Rookery / Stan");
        foreach (var (name, peer) in Names.Zip(peers))
        {
            bool wanted = bench.Rows.Count > 0 ? bench.Rows.Contains(name) : !bench.Quick || name != HardFit.UkYears.Name;
            if (wanted) Markdown.Row(name, () => Race(bench, name, peer, notes));
        }
        notes.ForEach(Markdown.Paragraph);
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

    private static string[] Race(Bench bench, string name, string[] peer, List<string> notes)
    {
        bool years = name == HardFit.UkYears.Name;
        string ess = bench.Quick ? "200" : years ? "4000" : "20000";
        string[] words = [.. years ? HardFit.UkYears.Source(bench).Words : bench.Example(name), "--no-report"];
        var runs = bench.Repeat(seed => (
            Fit: bench.Fit([.. words, "--ess", ess, "--seed", $"{seed}"]),
            Brief: bench.Fit([.. words, "--seed", $"{seed}"]).Seconds,
            Stan: Stan(bench, peer, seed)));
        var fit = runs.Middle(run => run.Fit.MinEss / run.Fit.Seconds).Fit;
        var stan = runs.Middle(run => run.Stan["min_ess"] / run.Stan["seconds"]).Stan;
        double brief = runs.Middle(run => run.Brief).Brief, total = FitFolder.Read(fit.Folder).LastTotal.Mean;
        double ours = fit.MinEss / fit.Seconds, theirs = stan["min_ess"] / stan["seconds"];

        if (runs.Count(run => !run.Fit.Converged) is > 0 and int rough)
            notes.Add($"**{rough} fits of `{name}` did not converge.**");
        if (years)
            notes.Add($"The last total of `{name}` is {total:N0}: **{total / UkYearsTotal - 1:P2}** from {UkYearsTotal:N0}.");
        if (name == Bench.Peers[0])
        {
            notes.Add(
                "Thomas, Hammill and Bowen (2007) spent about 150 CPU-hours on `canada-2007`, on computers of that time: "
                + $"{PaperSeconds / (2 * brief):N0} times the two cores' time for the default fit.");
        }
        return
        [
            ess, $"{fit.Seconds:F2}", $"{fit.MinEss:N0}", $"{ours:N0}", $"{stan["seconds"]:F1}", $"{stan["min_ess"]:N0}",
            $"{theirs:F1}", $"**{ours / theirs:F0}**", $"{brief:F2}", $"{200 / theirs:F2}", $"**{200 / theirs / brief:F1}**",
            $"{total / stan["total"]:F4}",
        ];
    }

    /// <summary>The named figures on the last line that the script prints.</summary>
    private static Dictionary<string, double> Stan(Bench bench, string[] arguments, int seed = 1)
    {
        (string, string)[] brief = bench.Quick ? [("STAN_CHAINS", "1"), ("STAN_WARMUP", "20"), ("STAN_DRAWS", "20")] : [];
        string output = Processes.Run(
            ["Rscript", Path.Combine(Bench.Root, "benchmarks", "peers", "stan.R"), .. arguments], 3600,
            [("STAN_SEED", $"{seed}"), .. brief]).Output;
        return output.Split('\n').Last(line => line.StartsWith("result ", StringComparison.Ordinal)).Trim().Split(' ')[1..]
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1] == "NA" ? double.NaN : Bench.Number(pair[1]));
    }
}
