using System.Globalization;
using System.Text;
using CsCheck;

namespace Rookery.Testing;

internal sealed record CleanSurvey(int Year, string Region, double Estimate, double? Se);

/// <summary>A survey table as saved, with the only settings that its user would have to give.</summary>
internal sealed record SavedTable(string File, string? SeFile, string? Missing, string? Region, string? Decimal);

/// <summary>One of the ways in which people save a survey table, drawn at random.</summary>
internal sealed class SavedForm
{
    private readonly PCG random;
    private readonly List<string> choices = [];
    private readonly string layout, format, missing, thousands, gap, letterCase;
    private readonly bool decimalComma;

    public SavedForm(ulong seed)
    {
        random = new PCG(1, seed * 0x9E3779B97F4A7C15);
        layout = Pick("long", "wide", "across", "long+se", "wide+se", "across+se", "by-region", "by-region+se");
        format = Pick(",", ";", "\t", " ", "aligned", "xlsx", "xls");
        missing = format is " " or "aligned" ? Pick("NA", "-", "-1") : Pick("", "NA", "-", "–", "-1", "-999");
        decimalComma = format is ";" or "\t" or "," && Pick("point", "comma") == "comma";
        thousands = format is " " or "aligned" ? Pick("", ",") : Pick("", decimalComma ? "." : ",", " ", "\u00a0", "'");
        gap = Pick(" ", ".", "_");
        letterCase = Pick("as is", "upper", "lower");
    }

    public override string ToString() => string.Join(" | ", choices).ReplaceLineEndings("\\n");

    /// <summary>Writes the surveys into a folder, as one table or as one a region.</summary>
    public List<SavedTable> Save(IReadOnlyList<CleanSurvey> surveys, string folder)
    {
        string[] regions = [.. surveys.Select(survey => survey.Region).Distinct()];
        bool byRegion = layout.StartsWith("by-region", StringComparison.Ordinal);
        var tables = new List<SavedTable>();
        foreach (string[] group in byRegion ? regions.Select(region => new[] { region }) : [regions])
        {
            var own = surveys.Where(survey => group.Contains(survey.Region)).ToList();
            bool hasSe = own.Any(survey => survey.Se is not null), apart =
                hasSe && layout.EndsWith("+se", StringComparison.Ordinal);
            string name = Path.Combine(folder, $"table{tables.Count}");
            string file = Write(name, Lay(own, group, estimates: true, errors: hasSe && !apart));
            string? seFile = apart ? Write(name + "-se", Lay(own, group, estimates: false, errors: true)) : null;

            // "1.234" with nothing else to show the decimal mark is rightly refused.
            bool unshown = format is not ("xlsx" or "xls") && decimalComma && !own.Any(survey => survey.Se % 1 > 0);
            tables.Add(new(file, seFile, missing is "-1" or "-999" ? missing : null, byRegion ? group[0] : null,
                unshown && thousands == "." ? "," : null));
        }
        return tables;
    }

    private List<object[]> Lay(List<CleanSurvey> surveys, string[] regions, bool estimates, bool errors)
    {
        int first = surveys.Min(survey => survey.Year);
        int[] years = [.. Enumerable.Range(first, surveys.Max(survey => survey.Year) - first + 1)];
        List<(string Label, Func<CleanSurvey, double?> Value)> measures = [];
        if (estimates) measures.Add(("", survey => survey.Estimate));
        if (errors) measures.Add((estimates ? "SE" : "", survey => survey.Se));
        var series = regions.SelectMany(region => measures.Select(measure => (
            Name: Styled($"{region} {measure.Label}".Trim()),
            At: (Func<int, object>)(year =>
                surveys.Find(survey => survey.Year == year && survey.Region == region) is { } found
                    ? measure.Value(found) : null)))).ToList();
        object[] values = [.. measures.Select(measure =>
            Styled(measure.Label == "" && estimates
                ? Pick("estimate", "pup production", "count") : Pick("se", "standard error")))];

        (object[] header, IEnumerable<object[]> body) = layout.Split('+')[0] switch
        {
            "long" => ([Styled("Year"), Styled("Region"), .. values], surveys.Select(survey =>
                (object[])[survey.Year, Styled(survey.Region), .. measures.Select(measure => (object)measure.Value(survey))])),
            "across" =>
            ([Styled("Region"), .. years.Cast<object>()], series.Select(each => (object[])[each.Name, .. years.Select(each.At)])),
            "wide" => ([Styled("Year"), .. series.Select(each => each.Name)], ByYear()),
            _ => ((object[])[Styled("Year"), .. values], ByYear()),
        };
        List<object[]> rows = [.. body.Select(row => row.Select(cell => cell ?? missing).ToArray())];
        if (Pick("in order", "shuffled") == "shuffled") rows = [.. rows.OrderBy(_ => random.Next())];
        string rowNames = Pick("no row names", "write.csv", "write.table");
        if (rowNames == "no row names") return [header, .. rows];
        bool headed = rowNames == "write.csv" || format is "xlsx" or "xls";
        return [headed ? ["", .. header] : header, .. rows.Select((row, i) => (object[])[$"{i + 1}", .. row])];

        IEnumerable<object[]> ByYear() => years.Select(year => (object[])[year, .. series.Select(each => each.At(year))]);
    }

    private string Write(string name, List<object[]> rows)
    {
        string[] above = Pick("", "Grey seal pup counts by year and region", "# Pups, 1984 to 2016\n# Made for a test",
            "Table 3\n").Split('\n');
        string[] below = Pick("", "\n\n", "Source: aerial surveys, 2020",
            "\nNotes\nCounts were made from the air, by boat and on foot").Split('\n');
        if (above is [""]) above = [];
        if (format is "xlsx" or "xls")
        {
            object[][] sheet =
                [.. above.Select(line => new object[] { line }), .. rows, .. below.Select(line => new object[] { line })];
            File.WriteAllBytes($"{name}.{format}", format == "xls"
                ? Workbooks.Xls(sheet) : Workbooks.Xlsx(("About", [["A test"]]), ("Data", sheet)));
            return $"{name}.{format}";
        }

        string quoting = Pick("quote as needed", "quote text", "quote all");
        var lines = rows.Select(row => string.Join(format == "aligned" ? "  " : format, row.Select(cell => Text(cell, quoting))));
        string text = string.Join(Pick("\n", "\r\n", "\r"), [.. above, .. lines, .. below]);
        string encodingName = Pick("utf-8", "utf-8 marked", "utf-16 marked", "utf-16", "utf-16be marked", "windows-1252");
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName)
            ?? Encoding.GetEncoding(encodingName.Split(' ')[0]);
        File.WriteAllBytes(name + ".txt",
            [.. encodingName.Contains(' ') ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
        return name + ".txt";
    }

    private string Text(object cell, string quoting)
    {
        var numbers =
            new NumberFormatInfo { NumberDecimalSeparator = decimalComma ? "," : ".", NumberGroupSeparator = thousands };
        string text = cell is double value
            ? value.ToString("#,0.##########", numbers) : Convert.ToString(cell, CultureInfo.InvariantCulture);
        bool needed = text.Contains('"') || text.Contains(format, StringComparison.Ordinal)
            || (format is " " or "aligned" && text.Length == 0);
        if (needed || quoting == "quote all" || (quoting == "quote text" && cell is string))
            text = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        return format == "aligned" ? text.PadLeft(12) : text;
    }

    private string Styled(string name) =>
        (letterCase switch { "upper" => name.ToUpperInvariant(), "lower" => name.ToLowerInvariant(), _ => name })
        .Replace(" ", gap, StringComparison.Ordinal);

    private string Pick(params string[] options)
    {
        choices.Add(options[random.Next((uint)options.Length)]);
        return choices[^1];
    }
}
