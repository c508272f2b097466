using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Rookery.Files;

/// <summary>
/// The parts of an <c>.xlsx</c> file that its sheets share. ExcelDataReader, which reads <c>.xls</c>, does not serve here: it
/// visits every cell up to the farthest, gives errors and formulas that were never worked out as blanks or zeros, and finds
/// nothing in Strict Open XML. Elements are known by their local names, which the Strict and the usual form have in common.
/// </summary>
internal sealed class XlsxWorkbook
{
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string Id, string Type, string Part)> links;
    private readonly string main;
    private List<string>? strings;
    private List<NumberFormat>? formats;

    public XlsxWorkbook(ZipArchive archive, TableSource source)
    {
        foreach (var entry in archive.Entries) parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        main = Links("").Find(link => link.Type == "officeDocument").Part ?? "xl/workbook.xml";
        CheckKind(source);
        links = Links(main);
        DayZero = Elements(main, "workbookPr").Any(xml => IsTrue(xml["date1904"])) ? new(1904, 1, 1) : new(1899, 12, 30);

        // Excel lists the formulas that it has worked out. Scripts list none, and ask to have them worked out on opening.
        AwaitsCalculation = !links.Exists(link => link.Type == "calcChain")
            && Elements(main, "calcPr").Any(xml => IsTrue(xml["fullCalcOnLoad"]) || xml["calcOnSave"] is "0" or "false");
    }

    /// <summary>The date from which a cell counts days.</summary>
    public DateTime DayZero { get; }

    /// <summary>Whether a script wrote the workbook, so that a formula's saved 0 only holds the place of its value.</summary>
    public bool AwaitsCalculation { get; }

    public List<Sheet> Sheets() => [.. Elements(main, "sheet").Select(xml =>
    {
        string? id = null;
        while (xml.MoveToNextAttribute()) if (xml.LocalName == "id") id = xml.Value;
        string part = links.Find(link => link.Id == id).Part ?? "";
        return new XlsxSheet(this, part, xml["name"] ?? "", xml["state"] is null or "visible");
    })];

    public string SharedString(int index) =>
        (strings ??= [.. Elements(Linked("sharedStrings"), "si").Select(RichText)])[index];

    public NumberFormat Format(int style) => (formats ??= Formats()).ElementAtOrDefault(style);

    /// <summary>A reader that stops at the start of each element of a part, or of each that has a name.</summary>
    public IEnumerable<XmlReader> Elements(string part, string? name = null)
    {
        if (!parts.TryGetValue(part, out var entry)) yield break;
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true, CheckCharacters = false });
        while (xml.Read())
            if (xml.NodeType == XmlNodeType.Element && (name is null || xml.LocalName == name)) yield return xml;
    }

    public static bool IsTrue(string? attribute) => attribute is "1" or "true";

    public static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The text of an element that holds no others. Leaves the reader at its end.</summary>
    public static string Text(XmlReader xml)
    {
        string text = "";
        if (!xml.IsEmptyElement) while (xml.Read() && xml.NodeType != XmlNodeType.EndElement) text += xml.Value;
        return text;
    }

    /// <summary>A string, which may be in runs of several fonts, without any guide to its pronunciation.</summary>
    public static string RichText(XmlReader xml)
    {
        if (xml.IsEmptyElement) return "";
        var text = new StringBuilder();
        bool phonetic = false;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            if (xml.LocalName == "rPh") phonetic = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "t" } && !phonetic) text.Append(Text(xml));
        }
        return XmlConvert.DecodeName(text.ToString());
    }

    private void CheckKind(TableSource source)
    {
        if (parts.Values.Sum(entry => entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw source.Refuse(ErrorCode.TooLarge, null,
                $"The workbook unpacks to more than the limit of {Limits.UnpackedWorkbookBytes / 1_000_000} MB.",
                "Save the table in a file of its own.");
        }
        if (parts.ContainsKey(main) && main.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)) return;
        string? kind = parts.ContainsKey("content.xml") ? "an OpenDocument file (.ods)"
            : parts.ContainsKey("xl/workbook.bin") ? "an Excel binary workbook (.xlsb)"
            : parts.ContainsKey("Index/Document.iwa") ? "a file of Apple's Numbers"
            : null;
        throw kind is null
            ? source.Refuse(ErrorCode.FileUnreadable, null, "The file is a zip archive or a document, not an Excel workbook.",
                "Unpack it, or save the table as .xlsx or CSV.")
            : source.Refuse(ErrorCode.FileUnreadable, null,
                $"This is {kind}, which Rookery does not read.", "Save it as .xlsx or CSV.");
    }

    private string Linked(string type) => links.Find(link => link.Type == type).Part ?? $"xl/{type}.xml";

    /// <summary>The parts to which a part refers, each with the last word of its type.</summary>
    private List<(string Id, string Type, string Part)> Links(string part)
    {
        int name = part.LastIndexOf('/') + 1;
        var from = new Uri($"file:///{part}");
        return [.. Elements($"{part[..name]}_rels/{part[name..]}.rels", "Relationship")
            .Where(xml => xml["TargetMode"] != "External")
            .Select(xml => (xml["Id"] ?? "", (xml["Type"] ?? "").Split('/')[^1],
                Uri.UnescapeDataString(new Uri(from, xml["Target"]).AbsolutePath).TrimStart('/')))];
    }

    /// <summary>The number format of each style that a cell can have.</summary>
    private List<NumberFormat> Formats()
    {
        Dictionary<int, NumberFormat> custom = [];
        List<int> ids = [];
        string section = "";
        foreach (var xml in Elements(Linked("styles")))
        {
            if (xml.Depth == 1) section = xml.LocalName;
            else if ((section, xml.LocalName) is ("cellXfs", "xf")) ids.Add(Whole(xml["numFmtId"] ?? "0"));
            else if ((section, xml.LocalName) is ("numFmts", "numFmt"))
                custom[Whole(xml["numFmtId"]!)] = NumberFormat.Parse(xml["formatCode"]);
        }
        return ids.ConvertAll(id => custom.GetValueOrDefault(id, NumberFormat.BuiltIn(id)));
    }
}
