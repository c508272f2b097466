using System.Runtime.InteropServices;
using static Rookery.Files.ThriftWriter;

namespace Rookery.Files;

/// <summary>
/// Writes the simplest Parquet file: one row group of numbers, a plain uncompressed page for each column. Parquet.Net reads
/// these back, but starting its writer would take a tenth of a one-second fit. Field numbers are those of parquet.thrift.
/// </summary>
internal sealed class PlainParquet(Stream file, int rows)
{
    private const int Int32Column = 1, FloatColumn = 4, DoubleColumn = 5;
    private const int DataPage = 0, Plain = 0, RunLength = 3, Required = 0, Uncompressed = 0;

    private readonly List<Column> columns = [];

    private static ReadOnlySpan<byte> Magic => "PAR1"u8;

    public void Add(string name, int[] values) => Add(name, Int32Column, MemoryMarshal.AsBytes(values.AsSpan(0, rows)));

    public void Add(string name, float[] values) => Add(name, FloatColumn, MemoryMarshal.AsBytes(values.AsSpan(0, rows)));

    public void Add(string name, double[] values) => Add(name, DoubleColumn, MemoryMarshal.AsBytes(values.AsSpan(0, rows)));

    /// <summary>Writes the footer, with one note in it.</summary>
    public void Finish(string key, string note)
    {
        var footer = new ThriftWriter();
        footer.Struct(() =>
        {
            footer.Int32(1, 1);
            WriteSchema(footer.List(2, StructType, columns.Count + 1));
            footer.Int64(3, rows);
            footer.List(4, StructType, 1).Struct(() =>
            {
                footer.List(1, StructType, columns.Count);
                foreach (var column in columns) footer.Struct(() => WriteChunk(footer, column));
                footer.Int64(2, file.Position - Magic.Length);
                footer.Int64(3, rows);
            });
            footer.List(5, StructType, 1).Struct(() =>
            {
                footer.Text(1, key);
                footer.Text(2, note);
            });
            footer.Text(6, "Rookery");
        });
        byte[] bytes = footer.ToArray();
        file.Write(bytes);
        file.Write(BitConverter.GetBytes(bytes.Length));
        file.Write(Magic);
    }

    private void Add(string name, int type, ReadOnlySpan<byte> values)
    {
        if (columns.Count == 0) file.Write(Magic);
        int size = values.Length;
        var page = new ThriftWriter();
        page.Struct(() =>
        {
            page.Int32(1, DataPage);
            page.Int32(2, size);
            page.Int32(3, size);
            page.Struct(5, () =>
            {
                page.Int32(1, rows);
                page.Int32(2, Plain);
                page.Int32(3, RunLength);
                page.Int32(4, RunLength);
            });
        });
        long start = file.Position;
        file.Write(page.ToArray());
        file.Write(values);
        columns.Add(new(name, type, start, file.Position - start));
    }

    private void WriteSchema(ThriftWriter footer)
    {
        footer.Struct(() =>
        {
            footer.Text(4, "schema");
            footer.Int32(5, columns.Count);
        });
        foreach (var column in columns)
        {
            footer.Struct(() =>
            {
                footer.Int32(1, column.Type);
                footer.Int32(3, Required);
                footer.Text(4, column.Name);
            });
        }
    }

    private void WriteChunk(ThriftWriter footer, Column column)
    {
        footer.Int64(2, column.Start);
        footer.Struct(3, () =>
        {
            footer.Int32(1, column.Type);
            footer.List(2, Int32Type, 1).Number(Plain);
            footer.List(3, TextType, 1).Text(column.Name);
            footer.Int32(4, Uncompressed);
            footer.Int64(5, rows);
            footer.Int64(6, column.Size);
            footer.Int64(7, column.Size);
            footer.Int64(9, column.Start);
        });
    }

    private sealed record Column(string Name, int Type, long Start, long Size);
}
