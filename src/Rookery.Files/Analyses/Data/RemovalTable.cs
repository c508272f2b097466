using Rookery.Population;

namespace Rookery.Files;

/// <summary>Reads removals: a row for each class of animal, or a column for each class or cause.</summary>
internal sealed class RemovalTable
{
    public static readonly string[] Keys = ["classes", "sexes", "ignore"];

    private static readonly string[] Roles = ["year", "region", "class", "removed", "sex", "cause"];
    private static readonly (string, bool)[] SexChoices = [("females", false), ("both", true)];

    private readonly Table table;
    private readonly Biology biology;
    private readonly Findings findings;
    private readonly Dictionary<string, AgeRange> classes = new(Names.Comparer);
    private readonly bool? bothSexes;

    private RemovalTable(Table written, Setting keys, Biology biology, RegionNames regions, Findings findings)
    {
        (this.biology, this.findings) = (biology, findings);
        bothSexes = findings.Choice(keys["sexes"], SexChoices);
        foreach (var (name, labels) in findings.Table(keys["classes"])?.Pairs() ?? [])
        {
            if (AgeClassNames.Parse(name) is not { } ages)
            {
                findings.Refuse(ErrorCode.BadValue, labels,
                    $"{Names.Quote(name)} is not a class of ages.", $"Use {AgeClassNames.Examples}.");
                continue;
            }
            foreach (string label in labels.AsList().Select(findings.Text).OfType<string>())
                if (!classes.TryAdd(label, ages))
                    findings.Refuse(ErrorCode.RepeatedSetting, labels,
                        $"{Names.Quote(label)} is in two classes.", "List it once.");
        }
        table = LongForm.RemovalsByRegion(LongForm.ByYear(written.WithMergedRepeated(), "removed", regions), IsClass, regions);
    }

    /// <summary>The removals of every file, those of one year, region and class added together, in that order.</summary>
    public static List<Removal> Read(Setting? setting, Biology biology, RegionNames regions, TableFiles tables) =>
        Listed(setting, biology, regions, tables).FindAll(removal => removal.Animals > 0);

    /// <summary>The same with the rows of no animals, which show how far the records run.</summary>
    public static List<Removal> Listed(Setting? setting, Biology biology, RegionNames regions, TableFiles tables)
    {
        List<Removal> removals = [];
        tables.ReadEach(tables.Named(setting, Roles, Keys), (table, keys) =>
            removals.AddRange(new RemovalTable(table, keys, biology, regions, tables.Findings).Rows(keys, regions)));
        return [.. removals.GroupBy(removal => removal with { Animals = 0 }, removal => removal.Animals)
            .Select(same => same.Key with { Animals = same.Order().Sum() })
            .OrderBy(removal => (removal.Year, removal.Region, removal.Ages.First, removal.Ages.Last, removal.BothSexes))];
    }

    private bool IsClass(string label) => classes.ContainsKey(label) || AgeClassNames.Parse(label) is not null;

    private List<Removal> Rows(Setting keys, RegionNames names)
    {
        var regions = new RowRegions(table, names);
        List<Removal> removals = [];
        if (table.Require("year") is not int year) return removals;
        int? label = table.Find("class", "age class", "ages", "age", "stage", "age group", "category");
        int? sex = table.Find("sex", "sexes"), cause = table.Find("cause", "source", "type", "reason");
        int? count = label is null ? null
            : table.Require(
                "removed", "removals", "animals", "number", "count", "n", "catch", "harvest", "killed", "taken", "value");
        var columns = label is null ? ClassColumns(keys, year, regions.Column, sex, cause)
            : count is null ? []
            : [(count.Value, null)];
        int[] counts = [.. columns.Select(each => each.Column)];
        table.RefuseMerged(counts);
        TellOfGaps(counts);

        Dictionary<(int, int, int, string), string> seen = [];
        bool assumed = false;
        foreach (var row in table.Rows.Where(row => columns.Exists(each => !table.IsMissing(row, each.Column))))
        {
            int? when = table.Year(row, year), region = regions.One(row);
            string kind = string.Join('|', new[] { label, sex, cause }.OfType<int>().Select(column => row[column].Text))
                + row[year].Date;
            foreach (var (column, headed) in columns)
            {
                var ages = headed ?? AgesOf(row[label!.Value].Text, row.Line);
                if (table.Animals(row, column) is not double animals || when is null || region is null || ages is null) continue;
                if (!table.IsFirst(row, seen, (when.Value, region.Value, column, kind.ToLowerInvariant()))) break;
                if (Sexes(row, sex, ages.Value) is not bool both) continue;
                assumed |= ages.Value.First > 0 && sex is null && bothSexes is null && animals > 0;
                removals.Add(new(when.Value, region.Value, ages.Value, animals, both));
            }
        }
        if (!assumed) return removals;

        // Juveniles and adults are the classes of Thomas, Hammill and Bowen (2007), who list females. Catch records seldom do.
        string remedy = $"If they are of both sexes, set {table.Options.Setting("sexes", "\"both\"")}.";
        if (removals.Exists(removal => removal.Ages is { First: 1, Last: null }))
        {
            table.Source.Warn("removals-as-females", "The animals older than pups are read as females.",
                $"{remedy} If they are females, set {table.Options.Setting("sexes", "\"females\"")}.");
        }
        else table.Source.Decide($"animals older than pups are read as females. {remedy}");
        return removals;
    }

    /// <summary>A catch that is unknown can only be taken as none, and the user must hear of that.</summary>
    private void TellOfGaps(int[] columns)
    {
        int[] lines = [.. table.Rows.Where(row => columns.Any(column => table.IsMissing(row, column))).Select(row => row.Line)];
        if (table.Rows.All(row => columns.All(column => table.IsMissing(row, column))))
        {
            table.Source.WarnEmpty("no number of animals, so none are removed");
            return;
        }
        if (lines.Length > 0) table.Source.Decide($"a missing number counts as no removals: {TableSource.Lines(lines)}.");

        // A blank or a dash often stands for none, but NA says that the catch is not known.
        int[] unknown = [.. table.Rows
            .Where(row => columns.Any(column => table.IsMissing(row, column) && row[column].Text.Any(char.IsLetterOrDigit)))
            .Select(row => row.Line)];
        if (unknown.Length == 0) return;
        table.Source.Warn("missing-value", $"Removals that are not known are taken as none: {TableSource.Lines(unknown)}.",
            "Give your best estimate, or write 0 if none were taken.");
    }

    private List<(int Column, AgeRange? Ages)> ClassColumns(Setting keys, params int?[] used)
    {
        int?[] ignored = [.. (keys["ignore"]?.AsList() ?? []).Select(findings.Text).OfType<string>().Select(table.Named)];
        foreach (string name in classes.Keys) table.Named(name);
        List<(int Column, AgeRange? Ages)> columns = [];
        if (table.HeaderLine is null && !NamesEveryPosition(table.Besides([.. used, .. ignored]))) return columns;
        foreach (int column in table.Besides([.. used, .. ignored]))
        {
            string header = classes.ContainsKey(table.Header[column]) ? table.Header[column]
                : Units.Split(table.Header[column]).Bare;
            if (!IsClass(header) && (!table.IsNumeric(column) || Headers.Is(header, Headers.Total)))
                table.Source.Decide($"{Names.Quote(header)} is not used.");
            else if (AgesOf(header, table.HeaderLine) is { } ages) columns.Add((column, ages));
        }
        if (columns.Count == 0 && table.Problems.Count == 0)
        {
            table.Report(
                ErrorCode.MissingColumn, table.HeaderLine, "No column holds removals.",
                "Use the columns year, region, class and removed, or one for each class.");
        }
        return columns;
    }

    /// <summary>Without a header a column is known by its position, which must not be taken for an age.</summary>
    private bool NamesEveryPosition(int[] free)
    {
        string[] unknown = [.. free.Where(table.IsNumeric).Select(column => table.Header[column])
            .Where(name => !classes.ContainsKey(name))];
        if (unknown.Length == 0) return true;
        string example = $"{{ pups = {unknown[0]}{(unknown.Length > 1 ? $", adults = {unknown[1]}" : "")} }}";
        table.Report(ErrorCode.AmbiguousColumn, null,
            $"The table has no header, so the class of animals in column {Phrases.List(unknown)} is not known.",
            $"Give each class its column, as in {table.Options.Setting("classes", example)}, "
                + $"and list any other columns in {table.Options.Setting("ignore", "[...]")}.");
        return false;
    }

    private AgeRange? AgesOf(string label, int? line)
    {
        if ((classes.TryGetValue(label, out var mapped) ? mapped : AgeClassNames.Parse(label)) is not { } ages
            || ages is { First: 0, Last: not 0 })
        {
            table.Report(ErrorCode.UnknownName, line, $"{Names.Quote(label)} is not a class of pups or of older animals.",
                $"Use {AgeClassNames.Examples}, or say what it holds, "
                    + $"as in {table.Options.Setting("classes", $"{{ \"1+\" = [{Names.Quote(label)}] }}")}.");
            return null;
        }
        int last = biology.LastClass;
        var held = new AgeRange(Math.Min(ages.First, last), ages.Last < last ? ages.Last : null);
        if (label != AgeClassNames.Of(held)) table.Source.Decide($"{Names.Quote(label)} is read as {AgeClassNames.Of(held)}.");
        return held;
    }

    /// <summary>Whether a row's animals are of both sexes; null for older males, which the model does not hold.</summary>
    private bool? Sexes(TableRow row, int? column, AgeRange ages)
    {
        if (ages.First == 0) return false;
        if (column is null) return bothSexes ?? false;
        string text = Names.Key(table.Text(row, column.Value) ?? "");
        if (text is "f" or "female" or "females") return false;
        if (text is "both" or "all" or "mixed" or "unknown" or "u") return true;
        if (text is "" && bothSexes is not null) return bothSexes;
        if (text is "m" or "male" or "males")
            table.Source.Decide("males older than pups are left out, since the model follows females.");
        else table.Report(ErrorCode.BadCell, row.Line,
            $"{Names.Quote(row[column.Value].Text)} is not a sex.", "Write female, male or both.");
        return null;
    }
}
