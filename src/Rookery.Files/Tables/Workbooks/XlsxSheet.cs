using System.Globalization;
using System.Xml;
using static Rookery.Files.XlsxWorkbook;

namespace Rookery.Files;

/// <summary>
/// A sheet of an <c>.xlsx</c> workbook. Reading it costs as much as the cells that it holds, wherever they lie.
/// </summary>
internal sealed class XlsxSheet(XlsxWorkbook workbook, string part, string name, bool visible) : Sheet(name, visible)
{
    private const int LastColumn = 16_383;

    /// <summary>The days from 1904 to the year 9999.</summary>
    private const double LastDay = 2_957_003;

    public override IEnumerable<SheetCell> Cells(bool withValues)
    {
        int row = 0, column = -1;
        foreach (var xml in workbook.Elements(part))
        {
            if (xml is { LocalName: "row", Depth: 2 })
            {
                (row, column) = (xml["r"] is { } number ? Whole(number) : row + 1, -1);
                if (withValues && IsHidden(xml, "ht")) HiddenRows.Add(row);
            }
            else if (xml is { LocalName: "c", Depth: 3 })
            {
                column = xml["r"] is { } reference ? Position(reference).Column : column + 1;
                if (xml.IsEmptyElement) continue;
                var (type, style) = (xml["t"], withValues ? xml["s"] : null);
                var (saved, formula) = Content(xml);
                bool unworked = formula && IsPlaceholder(saved, type);
                if (!unworked && saved is null or "") continue;
                yield return new(row, column,
                    !withValues ? Cell.Blank : unworked ? new(WorkbookErrors.NoValue(row, column)) : Value(saved!, type, style));
            }
            else if (withValues) ReadLayout(xml);
        }
    }

    /// <summary>A cell's saved value, and whether a formula gives it. Leaves the reader at the cell's end.</summary>
    private static (string? Saved, bool Formula) Content(XmlReader xml)
    {
        (string? saved, bool formula) = (null, false);
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType != XmlNodeType.Element) continue;
            if (xml.LocalName == "f") formula = true;
            else if (xml.LocalName == "v") saved = Text(xml);
            else if (xml.LocalName == "is") saved = RichText(xml);
        }
        return (saved, formula);
    }

    /// <summary>
    /// A formula that was worked out may give empty text or 0, but a script leaves the same in one that was not.
    /// </summary>
    private bool IsPlaceholder(string? saved, string? type) => saved switch
    {
        null => true,
        "" => type is not ("str" or "inlineStr") || workbook.AwaitsCalculation,
        "0" or "0.0" => type != "s" && workbook.AwaitsCalculation,
        _ => false,
    };

    private Cell Value(string saved, string? type, string? style)
    {
        if (type == "s") return new(workbook.SharedString(Whole(saved)));
        if (type == "b") return new(IsTrue(saved) ? "True" : "False");
        var format = workbook.Format(Whole(style ?? "0"));
        if (type == "d" && DateTime.TryParse(saved, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var date))
            return format.Date(date);
        if (type is not (null or "n")
            || !double.TryParse(saved, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value)) return new(saved);
        return format.IsDate && value is >= 0 and <= LastDay
            ? format.Date(workbook.DayZero.AddDays(value)) : format.Number(value);
    }

    private void ReadLayout(XmlReader xml)
    {
        if (xml.LocalName == "mergeCell" && xml["ref"]?.Split(':') is [string from, string to])
        {
            var (first, last) = (Position(from), Position(to));
            Merged.Add(new(first.Row, first.Column, last.Row, last.Column));
        }
        else if (xml is { LocalName: "col", Depth: 2 } && IsHidden(xml, "width"))
        {
            int last = Math.Min(Whole(xml["max"]!), Limits.Columns);
            for (int column = Math.Max(Whole(xml["min"]!), 1); column <= last; column++) HiddenColumns.Add(column - 1);
        }
    }

    /// <summary>A filter and a collapsed group hide rows in the same way as the user does.</summary>
    private static bool IsHidden(XmlReader xml, string size) => IsTrue(xml["hidden"]) || xml[size] is "0" or "0.0";

    /// <summary>The row and column of a reference such as "AB12".</summary>
    private static (int Row, int Column) Position(string reference)
    {
        int digits = reference.AsSpan().IndexOfAnyInRange('0', '9'), column = 0;
        foreach (char letter in reference.AsSpan(0, digits))
            column = checked(26 * column + char.ToUpperInvariant(letter) - 'A' + 1);
        return column is >= 1 and <= LastColumn + 1
            ? (int.Parse(reference.AsSpan(digits), CultureInfo.InvariantCulture), column - 1)
            : throw new FormatException($"{reference} is no cell.");
    }
}
