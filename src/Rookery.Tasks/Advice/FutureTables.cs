using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Population;

namespace Rookery;

/// <summary>Reads the tables of the future that a request names, and keeps what the user should be told of the reading.</summary>
internal sealed class FutureTables(AdviceRequest request)
{
    private const string RemovalsKey = "removals", MultiplierKey = "pup_multiplier";

    private readonly List<string> notes = [];
    private readonly List<Warning> warnings = [];

    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<Warning> Warnings => warnings;

    /// <summary>
    /// Older animals are of the sexes that the fit's own table gave them, unless this one or a key says otherwise.
    /// </summary>
    public IReadOnlyList<Removal> Removals(Analysis analysis, string path)
    {
        var older = analysis.Removals.Where(removal => removal.Ages.First > 0).ToList();
        string[] asFitted = older.Count > 0 && older.TrueForAll(removal => removal.BothSexes) ? ["sexes=both"] : [];
        var removals = Keep(AnalysisInputs.Removals(analysis, path, [.. asFitted, .. KeysOf(RemovalsKey)]));
        if (removals.Any(removal => removal.BothSexes))
            notes.Add($"{Path.GetFileName(path)}: animals older than pups are of both sexes, unless a row says female.");
        return removals;
    }

    /// <param name="analysis">Gives the regions and covariates.</param>
    /// <param name="withRemovals">Whether a table of removals is named too.</param>
    public FutureValues FutureValues(Analysis analysis, bool withRemovals = false)
    {
        Dictionary<string, IReadOnlyList<YearlyValue>> values = [];
        foreach (string given in request.Covariates)
        {
            var (name, path) = Covariate(given, analysis);
            if (!values.TryAdd(name, Future(path, AnalysisInputs.Covariate(analysis, name, path, KeysOf(name)))))
                throw Refuse.Repeated($"--covariate names {name} twice.", "Put its values in one table.");
        }
        string? file = request.PupMultiplier;
        List<string> tables = [.. values.Keys];
        if (file is not null) tables.Add(MultiplierKey);
        if (withRemovals) tables.Add(RemovalsKey);
        if (request.TableKeys.FirstOrDefault(key => !tables.Exists(table => IsKeyOf(key, table))) is { } stray)
        {
            throw Refuse.Conflict(
                $"--table {stray} belongs to no table that is given.",
                $"Start the key with {RemovalsKey}., {MultiplierKey}. or a covariate's name, and give that table.");
        }
        return new()
        {
            Covariates = values,
            PupMultipliers =
                file is null ? [] : Future(file, AnalysisInputs.PupMultipliers(analysis, file, KeysOf(MultiplierKey))),
            ResampleFrom = request.ResampleFrom,
        };

        IReadOnlyList<YearlyValue> Future(string path, InputRecords<YearlyValue> read)
        {
            if (!read.Records.Any(value => value.Year > analysis.LastYear))
            {
                warnings.Add(Warning.Check(
                    "future-table-in-past", Path.GetFileName(path),
                    $"It has no value after {analysis.LastYear}, the fit's last year.", "Give a table of the years to come."));
            }
            return Keep(read);
        }
    }

    private static (string Name, string Path) Covariate(string given, Analysis analysis)
    {
        string[] names = [.. analysis.Covariates.Select(covariate => covariate.Name)];
        return (given.Split('=', 2), names) switch
        {
            (_, []) => throw Refuse.Conflict($"{analysis.Name} has no covariates.", "Leave out --covariate."),
            ([string name, [_, ..] path], _) when names.Contains(name) => (name, path),
            ([[_, ..] path], [string only]) => (only, path),
            _ => throw Refuse.Value(
                $"--covariate cannot take '{given}'.", $"Give NAME=FILE, where NAME is {Phrases.List(names, "or")}."),
        };
    }

    private static bool IsKeyOf(string key, string table) => key.StartsWith(table + ".", StringComparison.Ordinal);

    private string[] KeysOf(string table) =>
        [.. request.TableKeys.Where(key => IsKeyOf(key, table)).Select(key => key[(table.Length + 1)..])];

    private IReadOnlyList<T> Keep<T>(InputRecords<T> read)
    {
        notes.AddRange(read.Notes);
        warnings.AddRange(read.Warnings);
        return read.Records;
    }
}
