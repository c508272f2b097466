using Rookery.Population;

namespace Rookery.Files;

/// <summary>Records read for an existing analysis, with what the user should be told about the reading.</summary>
internal sealed record InputRecords<T>(
    IReadOnlyList<T> Records, IReadOnlyList<string> Notes, IReadOnlyList<Warning> Warnings, IReadOnlyList<InputFile> Inputs);

/// <summary>
/// Reads further input for an analysis that is already loaded, by the rules of its file. A table's keys are given as
/// <c>KEY=VALUE</c>, such as <c>sexes=both</c>. Every method throws <see cref="InputException"/> with all that is wrong.
/// </summary>
internal static class AnalysisInputs
{
    public static InputRecords<Removal> Removals(Analysis analysis, string path, params IReadOnlyList<string> keys) =>
        Read(
            analysis, "removals", path, keys,
            (table, regions, files) => RemovalTable.Read(table, analysis.Biology, regions, files));

    public static InputRecords<YearlyValue> PupMultipliers(Analysis analysis, string path, params IReadOnlyList<string> keys) =>
        Read(analysis, "pup_multiplier", path, keys, YearlyTable.Multipliers);

    public static InputRecords<YearlyValue> Covariate(
        Analysis analysis, string name, string path, params IReadOnlyList<string> keys) =>
        Read(analysis, name, path, keys, (table, regions, files) => YearlyTable.Covariate(table, name, regions, files));

    /// <summary>The analysis with other priors, each given as for <c>--set</c>: <c>priors.capacity.Gulf=9000</c>.</summary>
    public static Analysis WithPriors(Analysis analysis, params IReadOnlyList<string> assignments)
    {
        var findings = new Findings();
        var written = TomlSettings.Parse(AnalysisWriter.Files(analysis)[0].Text, new(analysis.Name, null, 0, ""));
        var settings = CommandLineSettings.Apply(written, new() { Set = assignments }, findings);
        foreach (string other in assignments.Where(each => !each.StartsWith("priors.", StringComparison.Ordinal)))
        {
            findings.Problems.Add(
                new(ErrorCode.BadPrior, null, null,
                    $"{Names.Quote(other)} is not a prior.", "Write it as in priors.pup_survival=0.7."));
        }

        var regions = new RegionNames(analysis.Regions);
        regions.AddGroups(settings["groups"], findings);
        var ages = PriorNames.SurvivalAges(settings["priors"], analysis.Biology, findings);
        var changed = analysis with
        {
            Biology = analysis.Biology with { SurvivalAges = ages },
            SurveyModel = analysis.SurveyModel with { Width = ModelSettings.Observations(settings, findings).Width!.Value },
        };
        changed = changed with { Priors = new PriorSettings(settings, changed, regions, findings).Read() };
        findings.ThrowIfRefused();

        List<Located<T>> Locate<T>(IEnumerable<T> records) =>
            [.. records.Select(record => new Located<T>(record, analysis.Name, null))];
        SurveyChecks.Errors(changed, Locate(changed.Surveys), findings);
        SurveyChecks.Starts(changed, Locate(changed.Surveys), settings, regions, findings);
        foreach (var (format, stream) in StreamFormat.Of(changed).Zip(changed.Data.Streams))
            format.Check(changed, Locate(stream.Data), findings);
        PriorRange.CheckGrowth(changed, settings, findings);
        findings.ThrowIfRefused();
        return changed with
        {
            Notes = [.. analysis.Notes.Union(findings.Notes)],
            Warnings = [.. analysis.Warnings.Except(AnalysisDoubts.Of(analysis)).Union(findings.Warnings)
                .Union(AnalysisDoubts.Of(changed))],
        };
    }

    private static InputRecords<T> Read<T>(
        Analysis analysis, string key, string path, IReadOnlyList<string> keys,
        Func<Setting, RegionNames, TableFiles, List<T>> read)
    {
        var findings = new Findings();
        var origin = new Origin(path, null, 1, "");
        var table = CommandLineSettings.Apply(
            Setting.Nest(["file"], new(origin) { Text = path }), new() { Set = keys }, findings);
        var records = read(table with { Key = $"--table {key}" }, new(analysis.Regions), new(findings));
        findings.ThrowIfRefused();
        return new(records, findings.Notes, findings.Warnings, findings.Inputs);
    }
}
