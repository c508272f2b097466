using System.IO.Compression;

namespace Rookery.Files.Tests;

/// <summary>Makes a plain workbook, and then edits its XML as a spreadsheet or a script would have written it.</summary>
internal static class MadeWorkbook
{
    public const string Sheet = "xl/worksheets/sheet1.xml";
    public const string Book = "xl/workbook.xml";

    /// <summary>Rows are parted by semicolons, and cells by commas.</summary>
    public static IEnumerable<object[]> Rows(string table) => table.Split(';')
        .Select(row => row.Split(',').Select(cell => double.TryParse(cell, out double number) ? number : (object)cell).ToArray());

    public static byte[] Of(string table) => Workbooks.Xlsx(("Sheet1", Rows(table)));

    public static byte[] Merge(this byte[] workbook, string range) =>
        workbook.Edit("</sheetData>", $"</sheetData><mergeCells><mergeCell ref='{range}'/></mergeCells>");

    /// <summary>Replaces text in a part. With no text to replace, adds the part.</summary>
    public static byte[] Edit(this byte[] workbook, string old, string text, string part = Sheet)
    {
        using var bytes = new MemoryStream();
        bytes.Write(workbook);
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Update))
        {
            if (old is not null)
            {
                using (var reader = new StreamReader(archive.GetEntry(part).Open()))
                {
                    string xml = reader.ReadToEnd();
                    Assert.Contains(old, xml, StringComparison.Ordinal);
                    text = xml.Replace(old, text, StringComparison.Ordinal);
                }
                archive.GetEntry(part).Delete();
            }
            using var writer = new StreamWriter(archive.CreateEntry(part).Open());
            writer.Write(text);
        }
        return bytes.ToArray();
    }
}
