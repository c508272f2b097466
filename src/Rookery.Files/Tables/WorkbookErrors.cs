using System.IO.Compression;
using System.Xml;

namespace Rookery.Files;

/// <summary>
/// Finds the cells of an <c>.xlsx</c> file that hold an error such as <c>#REF!</c>, or a formula that was never worked out.
/// ExcelDataReader gives these as blanks, which would pass for missing surveys.
/// </summary>
internal static class WorkbookErrors
{
    public const string NoValue = "a formula with no saved value";

    /// <summary>Each such cell's text, by its row from 1 and its column from 0.</summary>
    public static Dictionary<(int Row, int Column), string> Find(ZipArchive archive, string sheet)
    {
        var errors = new Dictionary<(int, int), string>();
        string? id = Elements(archive, "xl/workbook.xml", "sheet").FirstOrDefault(element => element["name"] == sheet)?["id"];
        string? target = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .FirstOrDefault(element => element["Id"] == id)?["Target"];
        if (target is null || archive.GetEntry(target[0] == '/' ? target[1..] : "xl/" + target) is not { } entry) return errors;

        using var stream = entry.Open();
        using var xml = XmlReader.Create(stream);
        (int, int)? cell = null;
        string? type = null;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element) continue;
            if (xml.LocalName == "c") (cell, type) = (Position(xml.GetAttribute("r")), xml.GetAttribute("t"));
            if (cell is not { } at) continue;
            if (xml.LocalName == "f" && type is not ("str" or "inlineStr")) errors[at] = NoValue;
            if (xml.LocalName != "v" || xml.IsEmptyElement || !xml.Read() || xml.NodeType != XmlNodeType.Text) continue;
            if (type == "e") errors[at] = xml.Value;
            else errors.Remove(at);
        }
        return errors;
    }

    /// <summary>The row and column of a reference such as "AB12".</summary>
    private static (int, int)? Position(string? reference)
    {
        int digits = reference.AsSpan().IndexOfAnyInRange('0', '9');
        if (digits is < 1 or > 3 || !int.TryParse(reference.AsSpan(digits), out int row)) return null;
        return (row, reference![..digits].Aggregate(0, (column, letter) => 26 * column + letter - 'A' + 1) - 1);
    }

    /// <summary>The attributes of each element of one name in a part of the archive.</summary>
    private static IEnumerable<Dictionary<string, string>> Elements(ZipArchive archive, string part, string name)
    {
        if (archive.GetEntry(part) is not { } entry) yield break;
        using var stream = entry.Open();
        using var xml = XmlReader.Create(stream);
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element || xml.LocalName != name) continue;
            var attributes = new Dictionary<string, string>();
            while (xml.MoveToNextAttribute()) attributes[xml.LocalName] = xml.Value;
            yield return attributes;
        }
    }
}
