using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Population;

namespace Rookery.Cli.Tests.Advice;

/// <summary>A quota keeps its rule when it is taken as the region's hunt really is.</summary>
public sealed class QuotaMixTests : IDisposable
{
    private const string Herds = """
        [data]
        pups = "pups.csv"
        removals = { file = "hunt.csv", sexes = "both" }
        [model]
        density_dependence = "pup_survival"
        count_pups = true
        struck_and_lost = { pups = 0.05, older = 0.3 }
        [priors]
        adult_survival = "beta(190, 10)"
        pup_survival = "beta(28, 12)"
        fecundity = 0.9
        capacity = "gamma(mean = 12000, cv = 0.3)"
        cv = 0.1
        """;

    /// <summary>Each herd's yearly hunt: whitecoats, a cull of breeding animals, and the bycatch of young ones.</summary>
    private static readonly (string Region, string Class, double Animals)[] Hunts =
    [
        ("Floes", "pups", 240), ("Floes", "1+", 60), ("Cull", "adults", 90), ("Cull", "pups", 10), ("Nets", "juveniles", 70),
        ("Nets", "pups", 30),
    ];

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--set", "model.movement=fitness", "--set", "priors.movement=2", "--set", "priors.sex_ratio=1.7")]
    public void Herds_with_very_different_hunts_each_have_the_stated_risk(params string[] settings)
    {
        AssertRuleKept([WriteHerds(), .. settings], Hunts);
        var quotas = Made.Csv(temp["quota/quota.csv"]).ToDictionary(row => row["region"]);
        Assert.Equal("10.0% pups + 90.0% aged 4 and older", quotas["Cull"]["mix"]);
        Assert.True(quotas["Floes"].Number("quota") > 2 * quotas["Cull"].Number("quota"));
    }

    [Fact, Trait("Category", "Slow")]
    public void Each_herd_of_canada_2016_has_the_stated_risk()
    {
        string data = Workspace.Shared("field/canada-grey-1960-2016");
        var hunts =
            from file in new[] { ("Scotian Shelf", "seal-removal-shelf.csv"), ("Gulf", "seal-removals-gulf.csv") }
            from row in Made.Csv(Path.Combine(data, file.Item2))
            where row.Number("year") is >= 2007 and <= 2016
            from cell in row
            where cell.Key != "year"
            group row.Number(cell.Key) by (Region: file.Item1, Class: cell.Key is "canpup" or "cullpup" ? "pups" : "1+") into same
            select (same.Key.Region, same.Key.Class, same.Sum());
        AssertRuleKept(
            [Path.Combine(Workspace.Root, "examples/canada-grey/canada-2016.toml"), "--data-dir", data], [.. hunts]);
    }

    [Fact]
    public void The_headline_is_the_sum_and_shares_can_be_stated_for_all_regions_or_one()
    {
        CommandLine.Run("fit", WriteHerds(), "--ess", "300", "--no-report", "--out", temp["fit"]).Succeeded();
        Outcome Quota(params string[] more) => CommandLine.Run(
            ["quota", temp["fit"], "--rule", "n70", "--paths", "1000", "--overwrite", "--out", temp["quota"], .. more]);
        IEnumerable<(double, string)> Mixes(params string[] more)
        {
            Quota(["--no-report", .. more]).Succeeded();
            return Made.Csv(temp["quota/quota.csv"]).SkipLast(1).OrderBy(row => row["region"], StringComparer.Ordinal)
                .Select(row => (Math.Round(row.Number("pups") / row.Number("recorded"), 6), row["mix_source"]));
        }

        string said = Quota().Succeeded().Output;
        var rows = Made.Csv(temp["quota/quota.csv"]);
        double sum = rows.SkipLast(1).Sum(row => row.Number("quota"));
        Assert.Equal(("Total", sum), (rows[^1]["region"], rows[^1].Number("sum_of_regions")));
        Assert.NotEqual(sum, rows[^1].Number("quota"));
        Assert.All([said, File.ReadAllText(temp["quota/report.html"])], text =>
        {
            Assert.Contains($"the quota is {sum:N0} seals", text);
            Assert.Contains("30.0% pups + 70.0% aged 1 to 3", text);
        });

        Assert.Equal([(0.5, "stated"), (0.5, "stated"), (0.5, "stated")], Mixes("--pup-share", "0.5"));
        Assert.Equal("Cull and Nets", Made.Warnings(temp["quota"]).Single(each => each.Code == "mix-ages-differ").Place);
        Assert.Equal(
            [(0.1, "removals"), (0.25, "stated"), (0.3, "removals")], Mixes("--pup-share", "floes = 25%", "--mix-years", "3"));
        Assert.Equal(0.25, Json.Read(temp["quota/advice.json"]).GetProperty("pup_share_by_region").GetProperty("Floes").Real());
        Assert.Equal(
            [(0, "stated"), (0.6, "stated"), (0.2, "stated")],
            Mixes("--pup-share", "Cull=0", "--pup-share", "0.6", "--pup-share", "Nets=0.2"));

        Quota("--pup-share", "Net=0.5").Refused("no region", "Nets");
        Quota("--pup-share", "Floes=80").Refused("from 0 to 1", "80%");
        Quota("--pup-share", "Floes=0.1", "--pup-share", "floes=0.2").Refused("twice");
        Quota("--pup-share", "0.1", "--pup-share", "0.2").Refused("more than once");
        Quota("--pup-share", "0.1", "--mix-years", "5").Refused("only one");
    }

    [Fact]
    public void A_mix_is_the_region_s_own_with_males_added_or_else_that_of_its_herd()
    {
        Removal[] removals =
        [
            new(1997, 1, new(0, 0), 999), new(1998, 1, new(0, 0), 60), new(2007, 1, new(4, null), 15),
            new(2007, 1, new(1, null), 10, true), new(2003, 2, new(0, 0), 3), new(2009, 0, new(0, 0), 999),
        ];
        var fits = new FittedModels(Made.Canada with { Analysis = Made.Canada.Analysis with { Removals = removals } });
        double InHerd(string region) =>
            Made.Canada.Estimates.Find("pups", region, 2007).Mean / Made.Canada.Estimates.Find("population", region, 2007).Mean;

        var mix = new CatchMix(fits, new(RuleKind.N70));
        Assert.Equal([new(new(0, 0), 0.6), new(new(1, null), 0.1), new(new(4, null), 0.3)], mix.Shares(1));
        Assert.Equal(InHerd("Sable Island"), mix.PupShare(0), 0.002);
        Assert.Equal(
            [("mix-without-hunt", "Sable Island"), ("mix-from-few-animals", "Eastern Shore"), ("mix-males-added", "Gulf")],
            mix.Warnings([0, 1, 2]).Select(warning => (warning.Code, warning.Place)));

        var proportional = new CatchMix(fits, new(RuleKind.N70) { MixYears = 0 });
        Assert.Equal(InHerd("Gulf"), proportional.PupShare(1), 0.002);
        Assert.Empty(proportional.Warnings([0, 1, 2]));
    }

    private string WriteHerds()
    {
        temp.Write("pups.csv", "year,Floes,Cull,Nets\n2000,3000,3000,3000\n2003,3500,3600,3400\n2006,4100,4000,4200\n");
        temp.Write("hunt.csv", Plan(2000, 2006, Hunts));
        return temp.Write("herds.toml", Herds);
    }

    private static string Plan(int from, int to, IEnumerable<(string Region, string Class, double Animals)> yearly)
    {
        var table = new ResultTable("year", "region", "class", "removed");
        for (int year = from; year <= to; year++)
        {
            foreach (var (region, ages, animals) in yearly) table.Add(year, region, ages, Math.Round(animals, 2));
        }
        return table.ToCsv();
    }

    /// <summary>
    /// Only the size of each quota is taken from the command. The plan is made from the hunt, and is projected from a fit and
    /// paths with other random numbers, so the errors of both count.
    /// </summary>
    private void AssertRuleKept(string[] analysis, (string Region, string Class, double Animals)[] hunts)
    {
        CommandLine.Run(["quota", .. analysis, "--rule", "n70", "--no-report", "--out", temp["quota"]]).Succeeded();
        var quotas = Made.Csv(temp["quota/quota.csv"]).SkipLast(1).ToDictionary(row => row["region"]);
        var (from, to) = ((int)quotas.First().Value.Number("first_year"), (int)quotas.First().Value.Number("last_year"));
        var scaled = hunts.Select(hunt => hunt with
        {
            Animals = quotas[hunt.Region].Number("quota") * hunt.Animals
                / hunts.Where(other => other.Region == hunt.Region).Sum(other => other.Animals),
        });
        CommandLine.Run(
        [
            "project", .. analysis, "--seed", "7", "--to", $"{to + 1}",
            "--removals", temp.Write("own.csv", Plan(from, to, scaled)),
            "--removals", temp["quota/removals-by-region.csv"], "--below", "70%", "--no-report", "--out", temp["plan"],
        ]).Succeeded();

        var risks = Made.Csv(temp["plan/risk.csv"]).FindAll(row => row.Number("year") == to + 1 && row["region"] != "Total");
        Assert.Equal(2 * quotas.Count, risks.Count);
        foreach (var row in risks)
        {
            var quota = quotas[row["region"]];
            double stated = Made.Csv(temp["quota/risk-curve.csv"])
                .Single(point => (point["region"], point["catch"]) == (row["region"], quota["quota"])).Number("mcse");
            double error = Made.Hypot(stated, row.Number("mcse_by_then"));
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{row["region"]} {quota["quota"]}, {row["scenario"]}: {row["probability_by_then"]} ({error:F4})");
            Assert.InRange(quota.Number("risk"), 0.19, 0.2);
            Assert.Equal(0.2, row.Number("probability_by_then"), 4 * error);
        }
    }
}
