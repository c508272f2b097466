using Rookery.Files;
using Rookery.Population;

namespace Rookery;

/// <summary>
/// An analysis for a user to start from, as one set of keys that extends nothing. It has been read without fault.
/// </summary>
/// <param name="Settings">Its keys.</param>
/// <param name="Analysis">What they come to.</param>
/// <param name="Preface">Where it comes from, line by line.</param>
/// <param name="Doubts">The keys that were guessed, each with what to think about.</param>
/// <param name="DataDir">The folder of its data files, if the user named one.</param>
internal sealed record Starter(
    Setting Settings, Analysis Analysis, IReadOnlyList<string> Preface,
    IReadOnlyDictionary<string, string> Doubts, string? DataDir)
{
    public const string DefaultExample = "canada-2007";

    private const string HowToSet = "Give a setting to init as --set KEY=VALUE, in quotes if the value has a space.";

    /// <summary>The faults whose remedy is often a setting, which a user of <c>init</c> has no file to write in yet.</summary>
    private static readonly ErrorCode[] MendedBySettings =
    [
        ErrorCode.AmbiguousColumn, ErrorCode.AmbiguousSheet, ErrorCode.AmbiguousValue, ErrorCode.BadCell, ErrorCode.BadLayout,
        ErrorCode.DataDoNotSuitModel, ErrorCode.MissingColumn, ErrorCode.MissingSetting, ErrorCode.NoData, ErrorCode.RepeatedData,
    ];

    /// <summary>What was decided in reading the user's own table, in sentences.</summary>
    public IReadOnlyList<string> Reading { get; private init; } = [];

    public static Starter Make(ExampleLibrary examples, string? example, AnalysisOverrides overrides)
    {
        string path = example is null && overrides.Pups is not null
            ? examples.ForOwnTable : examples.PathOf(example ?? DefaultExample);
        try
        {
            var findings = new Findings();
            var settings = new SettingLayers(findings).Read(path);
            var reading = overrides.Pups is null ? null : OwnReading.Of(overrides);
            var doubts = reading is null ? [] : OwnTable.Adapt(ref settings, reading);
            settings = CommandLineSettings.Apply(settings, reading?.Overrides ?? overrides, findings);
            string name = Path.GetFileNameWithoutExtension(doubts.Count > 0 ? overrides.Pups! : path);
            var analysis = new AnalysisReader(settings, overrides.DataDir, findings).Read(name);
            DropOverruled(settings, analysis);
            settings.Entries!.TryAdd("name", new(settings.Origin) { Text = analysis.Name });
            foreach (var (key, doubt) in reading?.Doubts ?? []) doubts[key] = doubt;
            return new(settings, analysis, Prefaces(path, settings, overrides.Pups is not null), doubts, overrides.DataDir)
            {
                Reading = [.. reading?.Tables.SelectMany(table => table.Decisions.Concat(
                    table.Warnings.Where(warning => warning.Code == "total-left-out").Select(warning => warning.Cause))) ?? []],
            };
        }
        catch (InputException refusal)
        {
            List<InputProblem> problems = [.. refusal.Problems.Select(examples.Retold)];
            if (problems.Exists(problem => MendedBySettings.Contains(problem.Kind)))
                problems[^1] = problems[^1] with { Remedy = $"{problems[^1].Remedy} {HowToSet}" };
            throw new InputException(problems);
        }
    }

    /// <summary>Removes keys that are harmless when inherited, but would be idle or would clash within one file.</summary>
    private static void DropOverruled(Setting settings, Analysis analysis)
    {
        string[] used =
            [.. ParameterCatalogue.Of(analysis).SelectMany(kind => new[] { kind.Name, ParameterNames.RegionSd(kind.Name) })];
        foreach (var (name, _) in (settings["priors"]?.Pairs() ?? []).Where(pair => !used.Contains(pair.Name)).ToList())
            SettingLayers.Unset(settings, ["priors", name]);
        if (used.Contains(ParameterNames.Cv) || used.Contains(ParameterNames.Precision))
            SettingLayers.Unset(settings, ["observations", "width"]);

        var (distances, colonies) = (settings["data"]?["distances"], settings["data"]?["colonies"]);
        bool moves = analysis.Biology.Movement == Movement.Recruits;
        if (!moves || colonies?.Origin.Layer > distances?.Origin.Layer) SettingLayers.Unset(settings, ["data", "distances"]);
        if (!moves || distances?.Origin.Layer > colonies?.Origin.Layer) SettingLayers.Unset(settings, ["data", "colonies"]);
    }

    /// <summary>The example's own opening comment, and that of the file which names its data and so credits them.</summary>
    private static List<string> Prefaces(string path, Setting settings, bool ownTable)
    {
        if (ownTable && Path.GetFileName(path) != ExampleLibrary.OwnTableName)
            return [$"The model and priors of the example {Path.GetFileNameWithoutExtension(path)}, on your own pup counts."];
        List<string> lines = [.. ExampleLibrary.Preface(path)];
        if (settings["data"]?["pups"]?.AsList()[0].Origin is { Inherited: true } origin)
            lines.AddRange(ExampleLibrary.Preface(origin.File).Skip(1));
        return lines;
    }
}
