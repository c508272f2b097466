using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Rookery.Files;

/// <summary>A sheet of an <c>.xls</c> workbook, which has at most 65,536 rows and 256 columns.</summary>
internal sealed class XlsSheet(byte[] bytes, int index, string name, bool visible) : Sheet(name, visible)
{
    public static List<Sheet> All(byte[] bytes)
    {
        using var reader = Open(bytes);
        List<Sheet> sheets = [];
        do sheets.Add(new XlsSheet(bytes, sheets.Count, reader.Name ?? "", reader.VisibleState is null or "visible"));
        while (reader.NextResult());
        return sheets;
    }

    public override IEnumerable<SheetCell> Cells(bool withValues)
    {
        using var reader = Open(bytes);
        for (int skipped = 0; skipped < index; skipped++) reader.NextResult();
        for (int row = 1; reader.Read(); row++)
        {
            if (withValues && reader.RowHeight == 0) HiddenRows.Add(row);
            for (int column = 0; column < reader.FieldCount; column++)
                if (!reader.IsDBNull(column)) yield return new(row, column, withValues ? Value(reader, column) : Cell.Blank);
        }
        if (!withValues) yield break;
        HiddenColumns.UnionWith(Enumerable.Range(0, reader.FieldCount).Where(column => reader.GetColumnWidth(column) == 0));
        foreach (var range in reader.MergeCells ?? [])
            Merged.Add(new(range.FromRow + 1, range.FromColumn, range.ToRow + 1, range.ToColumn));
    }

    private static IExcelDataReader Open(byte[] bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
    }

    private static Cell Value(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        double value when double.IsFinite(value) => NumberFormat.Parse(reader.GetNumberFormatString(column)).Number(value),
        int value => NumberFormat.Parse(reader.GetNumberFormatString(column)).Number(value),
        DateTime date => NumberFormat.Parse(reader.GetNumberFormatString(column)).Date(date),
        var other => new(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };
}
