using Rookery.Files;

namespace Rookery.Benchmarks;

/// <summary>An analysis file, and what is changed in it.</summary>
internal sealed record Source(string File, AnalysisOverrides Overrides)
{
    /// <summary>As the command takes it.</summary>
    public string[] Words =>
    [
        File,
        .. Overrides.Pups is { } pups ? ["--pups", pups] : Array.Empty<string>(),
        .. Overrides.DataDir is { } folder ? ["--data-dir", folder] : Array.Empty<string>(),
        .. Overrides.Set.SelectMany(change => (string[])["--set", change]),
    ];

    public Analysis Load() => AnalysisFile.Load(File, Overrides);

    public Source With(params string[] changes) =>
        this with { Overrides = Overrides with { Set = [.. Overrides.Set, .. changes] } };
}

/// <summary>A fit that is hard for a sampler: it has yearly effects, many ages, many or tiny sites, or movement.</summary>
/// <param name="Name">Its name in tables, and for <c>--rows</c>.</param>
/// <param name="Parameter">The parameter whose marginal is checked. All regions share it.</param>
/// <param name="Source">Makes or finds its files.</param>
internal sealed record HardFit(string Name, string Parameter, Func<Bench, Source> Source)
{
    private const string AdultSurvival = "adult_survival", PupSd = "pup_survival_year_sd", FecunditySd = "fecundity_year_sd";
    private const string ByRegion = "model.year_effects_by_region=true";

    private static readonly string[] Movement = ["model.movement=fitness", "priors.movement=exponential(mean = 2.5)"];

    public static HardFit UkYears { get; } =
        new("uk-years", PupSd, bench => bench.Source("uk-2016").With([.. Years(0.5, "pup_survival"), ByRegion]));

    public static HardFit SmallSites { get; } =
        new("small-sites", AdultSurvival, bench => Init(bench, Bench.Case("many-small-sites", "counts.csv")));

    public static IReadOnlyList<HardFit> Set { get; } =
    [
        UkYears,
        new("canada-years", FecunditySd, bench =>
            bench.Source("canada-2007-true-se").With([.. Years(0.5, "fecundity"), ByRegion])),
        new("canada-two-rates", FecunditySd, bench => bench.Source("canada-2016").With(Years(0.5, "pup_survival", "fecundity"))),
        new("canada-old", AdultSurvival, bench => bench.Source("canada-2016").With("model.age_classes=31")),
        new("harp-births", FecunditySd, bench => bench.Source("harp-greenland-sea").With(Years(1, "fecundity"))),
        new("harp-survival", PupSd, bench => bench.Source("harp-greenland-sea").With(Years(1, "pup_survival"))),
        new("us-grey", AdultSurvival, bench => bench.Source("us-grey")),
        SmallSites,
        new("steller", AdultSurvival, Steller),
        new("movement", "movement", _ => new Source(Bench.Case("movement-forty-regions", "analysis.toml"), new())
            .With(Movement)),
    ];

    /// <summary>The sites of the set with movement between them, and simulated unlinked sites at two sizes.</summary>
    public static IReadOnlyList<HardFit> Relatives { get; } =
    [
        new("small-sites-linked", AdultSurvival, bench => SmallSites.Source(bench).With(Movement)),
        new("steller-linked", AdultSurvival, bench => Steller(bench).With(Movement)),
        new("unlinked-6", AdultSurvival, bench => Simulated(bench, 6)),
        new("unlinked-60", AdultSurvival, bench => Simulated(bench, 60)),
    ];

    /// <summary>A fit that takes a second, to try a section with. It runs only when it is named, or in a quick run.</summary>
    public static HardFit Easy { get; } = new("canada-2007", AdultSurvival, bench => bench.Source("canada-2007"));

    public static IEnumerable<HardFit> All => [.. Set, .. Relatives, Easy];

    /// <summary>Those that <c>--rows</c> names, or else the usual ones of a section.</summary>
    public static IEnumerable<HardFit> Chosen(Bench bench, IEnumerable<HardFit> usual) =>
        bench.Rows.Count > 0 ? All.Where(fit => bench.Rows.Contains(fit.Name)) : bench.Quick ? [Easy] : usual;

    private static string[] Years(double scale, params string[] rates) =>
    [
        $"model.year_effects=[{string.Join(", ", rates.Select(rate => $"\"{rate}\""))}]",
        .. rates.Select(rate => $"priors.{rate}_year_sd=half_normal({scale})"),
    ];

    private static Source Steller(Bench bench) => Init(bench, bench.StellerPups, "--set", "data.pups.columns.region=Site");

    /// <summary>What a new user gets from a table of counts.</summary>
    private static Source Init(Bench bench, string pups, params string[] flags)
    {
        string folder = bench.NewPath();
        bench.Rookery(["init", folder, "--pups", pups, .. flags]);
        return new(Path.Combine(folder, "analysis.toml"), new());
    }

    private static Source Simulated(Bench bench, int sites) =>
        new(AnalysisWriter.Write(Colonies.Simulate(sites, 25, 3000), Directory.CreateDirectory(bench.NewPath()).FullName), new());
}
