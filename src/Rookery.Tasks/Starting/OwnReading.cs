using Rookery.Files;

namespace Rookery;

/// <summary>How a user's survey table is read, with each choice that the reader made turned into a setting.</summary>
/// <param name="Overrides">The user's own settings, and those choices.</param>
/// <param name="Given">What they come to.</param>
/// <param name="Rows">The surveys.</param>
/// <param name="Tables">Their tables.</param>
internal sealed record OwnReading(AnalysisOverrides Overrides, Setting Given, List<SurveyRow> Rows, List<SurveyTable> Tables)
{
    private static readonly string[] ErrorKeys =
        ["observations.errors", "observations.width", "priors.cv", "priors.precision", "data.fill_se"];

    /// <summary>What to think about, by key.</summary>
    public Dictionary<string, string> Doubts { get; } = [];

    /// <summary>Throws if the table cannot be read.</summary>
    public static OwnReading Of(AnalysisOverrides overrides)
    {
        var findings = new Findings();
        var reading = Read(overrides, findings);
        if (reading.Rows.Count == 0) throw findings.Refusal();
        if (reading.Tables is not [var table] || findings.Problems.Count > 0) return reading;

        // A choice is written down only if saying it changes nothing.
        var stated = reading.With(table.Choices.Select(choice => $"data.pups.{choice.Key}={Written(choice.Value)}"));
        if (stated is not null && stated.Values().SequenceEqual(reading.Values())
            && stated.Tables[0].Warnings.SequenceEqual(table.Warnings))
            reading = stated;
        return table.LimitLabels.Count > 0 && reading.Rows.TrueForAll(row => row is { Se: null, Cv: null }) && !reading.SetsErrors
            ? reading.WithLimits(table.LimitLabels) : reading;
    }

    /// <summary>Whether the user has said how wide the surveys' errors are.</summary>
    public bool SetsErrors => ErrorKeys.Select(key => key.Split('.')).Any(key => Given[key[0]]?[key[1]] is not null);

    private static OwnReading Read(AnalysisOverrides overrides, Findings findings)
    {
        var given = CommandLineSettings.Apply(Setting.Table(new("--pups", null, 0, "")),
            overrides with { Set = [.. overrides.Set.Where(text => !text.TrimEnd().EndsWith('='))] }, findings);
        var pups = given["data"]?["pups"]
            ?? throw Refuse.Value("data is not a table of keys.", "Check each --set.");
        List<SurveyTable> tables = [];
        var (rows, _) = SurveySettings.Read(
            pups, new RegionSettings(given, new(), findings), new TableFiles(findings, overrides.DataDir), tables.Add);
        return new(overrides, given, rows, tables);
    }

    private static string Written(object value) =>
        value is string[] list ? $"[{string.Join(", ", list.Select(TomlText.Quoted))}]" : TomlText.Quoted((string)value);

    /// <summary>The reading with more settings, under the user's own; null if they fail.</summary>
    private OwnReading? With(IEnumerable<string> settings)
    {
        var findings = new Findings();
        var reading = Read(Overrides with { Set = [.. settings, .. Overrides.Set] }, findings);
        return findings.Problems.Count == 0 ? reading : null;
    }

    private OwnReading WithLimits(IReadOnlyCollection<string> labels)
    {
        if (labels.Select(LimitLabel.Level).Distinct().ToList() is [int level] && With([$"data.pups.limits={level}"]) is { } read)
        {
            read.Doubts["data.pups.limits"] = $"{Names.List(labels)} are taken as {level}% confidence limits.";
            return read;
        }
        Doubts["data.pups"] = $"{Names.List(labels)} are not used. If they are 95% confidence limits, add limits = 95 here, and "
            + "remove any precision, dispersion and errors below.";
        return this;
    }

    private IEnumerable<SurveyRow> Values() => Rows.Select(row => row with { Cell = null, Repeat = null });
}
