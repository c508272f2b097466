using System.CommandLine;
using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Population;

namespace Rookery.Cli;

/// <summary>Reads the tables of the future that flags name, and keeps what the user should be told of the reading.</summary>
internal sealed class FutureTables
{
    private const string RemovalsKey = "removals", MultiplierKey = "pup_multiplier";

    private readonly List<string> notes = [];
    private readonly List<Warning> warnings = [];

    private readonly Option<string[]> covariates = new("--covariate")
    {
        Description = "Future values of a covariate. Years with none are resampled from the past. May be repeated.",
        HelpName = "NAME=FILE",
    };

    private readonly Option<string?> multipliers = new("--pup-multiplier")
    {
        Description = "Future multipliers on pup survival. Years outside its span are resampled from the past.",
        HelpName = "FILE",
    };

    private readonly Option<int?> resampleFrom =
        Flags.Year("--resample-from", "The earliest year to resample. Default: the first that each table covers.");

    private readonly Option<string[]> keys = new("--table")
    {
        Description = "A key of one of these tables, as in an analysis file: --table removals.sexes=both. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    public FutureTables(Command command)
    {
        foreach (var option in new Option[] { covariates, multipliers, resampleFrom, keys }) command.Add(option);
    }

    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<Warning> Warnings => warnings;

    /// <summary>
    /// Older animals are of the sexes that the fit's own table gave them, unless this one or a key says otherwise.
    /// </summary>
    public IReadOnlyList<Removal> Removals(ParseResult line, Analysis analysis, string path)
    {
        var older = analysis.Removals.Where(removal => removal.Ages.First > 0).ToList();
        string[] asFitted = older.Count > 0 && older.TrueForAll(removal => removal.BothSexes) ? ["sexes=both"] : [];
        var removals = Keep(AnalysisInputs.Removals(analysis, path, [.. asFitted, .. KeysOf(line, RemovalsKey)]));
        if (removals.Any(removal => removal.BothSexes))
            notes.Add($"{Path.GetFileName(path)}: animals older than pups are of both sexes, unless a row says female.");
        return removals;
    }

    /// <param name="line">The flags.</param>
    /// <param name="analysis">Gives the regions and covariates.</param>
    /// <param name="withRemovals">Whether a table of removals is named too.</param>
    public FutureValues FutureValues(ParseResult line, Analysis analysis, bool withRemovals = false)
    {
        Dictionary<string, IReadOnlyList<YearlyValue>> values = [];
        foreach (string given in line.GetValue(covariates) ?? [])
        {
            var (name, path) = Covariate(given, analysis);
            if (!values.TryAdd(name, Future(path, AnalysisInputs.Covariate(analysis, name, path, KeysOf(line, name)))))
                throw new InputException(null, null, $"--covariate names {name} twice.", "Put its values in one table.");
        }
        string? file = line.GetValue(multipliers);
        List<string> tables = [.. values.Keys];
        if (file is not null) tables.Add(MultiplierKey);
        if (withRemovals) tables.Add(RemovalsKey);
        if ((line.GetValue(keys) ?? []).FirstOrDefault(key => !tables.Exists(table => IsKeyOf(key, table))) is { } stray)
        {
            throw new InputException(null, null, $"--table {stray} belongs to no table that is given.",
                $"Start the key with {RemovalsKey}., {MultiplierKey}. or a covariate's name, and give that table.");
        }
        return new()
        {
            Covariates = values,
            PupMultipliers =
                file is null ? [] : Future(file, AnalysisInputs.PupMultipliers(analysis, file, KeysOf(line, MultiplierKey))),
            ResampleFrom = line.GetValue(resampleFrom),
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
            (_, []) => throw new InputException(null, null, $"{analysis.Name} has no covariates.", "Leave out --covariate."),
            ([string name, [_, ..] path], _) when names.Contains(name) => (name, path),
            ([[_, ..] path], [string only]) => (only, path),
            _ => throw new InputException(null, null, $"--covariate cannot take '{given}'.",
                $"Give NAME=FILE, where NAME is {Phrases.List(names, "or")}."),
        };
    }

    private static bool IsKeyOf(string key, string table) => key.StartsWith(table + ".", StringComparison.Ordinal);

    private string[] KeysOf(ParseResult line, string table) =>
        [.. (line.GetValue(keys) ?? []).Where(key => IsKeyOf(key, table)).Select(key => key[(table.Length + 1)..])];

    private IReadOnlyList<T> Keep<T>(InputRecords<T> read)
    {
        notes.AddRange(read.Notes);
        warnings.AddRange(read.Warnings);
        return read.Records;
    }
}
