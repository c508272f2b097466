using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace Rookery.Testing;

/// <summary>Writes the smallest workbooks that a reader accepts. A cell is null, a string or a number.</summary>
internal static class Workbooks
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>An <c>.xlsx</c> file. A string that starts with <c>#</c> and ends with <c>!</c> is an error value.</summary>
    public static byte[] Xlsx(params (string Name, IEnumerable<object[]> Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            string list =
                string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>"));
            string links = string.Concat(sheets.Select((_, i) =>
                $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>"));
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{list}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{links}</Relationships>");
            for (int i = 0; i < sheets.Length; i++)
            {
                var rows = sheets[i].Rows.Select((row, r) =>
                    $"<row r='{r + 1}'>{string.Concat(row.Select((cell, c) => Cell($"{Column(c)}{r + 1}", cell)))}</row>");
                Add($"xl/worksheets/sheet{i + 1}.xml",
                    $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows)}</sheetData></worksheet>");
            }

            void Add(string name, string xml)
            {
                using var part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
        }
        return bytes.ToArray();
    }

    /// <summary>An Excel 97 <c>.xls</c> file of one sheet, of up to 60 kB.</summary>
    public static byte[] Xls(IEnumerable<object[]> rows)
    {
        List<byte> records = [.. Record(0x809, Words(0x600, 5, 0, 0, 0, 0, 0, 0))];
        records.AddRange([.. Record(0x85, [.. Words(37, 0, 0), 1, 0, (byte)'S']), .. Record(0x0A, [])]);
        records.AddRange(Record(0x809, Words(0x600, 0x10, 0, 0, 0, 0, 0, 0)));
        foreach (var (r, row) in rows.Index())
        {
            foreach (var (c, cell) in row.Index().Where(cell => cell.Item is not null))
            {
                records.AddRange(cell is string text
                    ? Record(0x204, [.. Words(r, c, 0, text.Length), 1, .. Encoding.Unicode.GetBytes(text)])
                    : Record(0x203,
                        [.. Words(r, c, 0), .. BitConverter.GetBytes(Convert.ToDouble(cell, CultureInfo.InvariantCulture))]));
            }
        }
        return CompoundFile([.. records, .. Record(0x0A, [])]);

        static byte[] Record(int type, byte[] content) => [.. Words(type, content.Length), .. content];
    }

    /// <summary>A header, then sectors of 512 bytes: the chains of sectors, the directory, and the one stream.</summary>
    private static byte[] CompoundFile(byte[] stream)
    {
        const int Free = -1, End = -2, ChainSector = -3;
        int sectors = Math.Max(8, (stream.Length + 511) / 512);
        byte[] header =
        [
            0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, .. new byte[16], .. Words(0x3E, 3, 0xFFFE, 9, 6, 0, 0, 0),
            .. Ints([0, 1, 1, 0, 4096, End, 0, End, 0, 0, .. Enumerable.Repeat(Free, 108)]),
        ];
        byte[] chains =
            Ints([ChainSector, End, .. Enumerable.Range(3, sectors - 1), End, .. Enumerable.Repeat(Free, 126 - sectors)]);
        byte[] directory =
            [.. Entry("Root Entry", 5, 1, End, 0), .. Entry("Workbook", 2, Free, 2, 512 * sectors), .. new byte[256]];
        return [.. header, .. chains, .. directory, .. stream, .. new byte[512 * sectors - stream.Length]];

        static byte[] Entry(string name, byte type, int child, int start, int length) =>
        [
            .. Encoding.Unicode.GetBytes(name.PadRight(32, '\0')), .. Words(2 * name.Length + 2), type, 1,
            .. Ints(Free, Free, child), .. new byte[36], .. Ints(start, length, 0),
        ];
    }

    private static byte[] Words(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static string Column(int index) => (index < 26 ? "" : Column(index / 26 - 1)) + (char)('A' + index % 26);

    private static string Cell(string reference, object cell) => cell switch
    {
        null or "" => "",
        string and ['#', .., '!'] => $"<c r='{reference}' t='e'><v>{cell}</v></c>",
        string text => $"<c r='{reference}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        _ => FormattableString.Invariant($"<c r='{reference}'><v>{cell}</v></c>"),
    };
}
