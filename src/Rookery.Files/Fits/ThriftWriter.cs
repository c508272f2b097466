using System.Text;

namespace Rookery.Files;

/// <summary>As much of Thrift's compact protocol as Parquet needs. Fields go in ascending order, at most 15 apart.</summary>
internal sealed class ThriftWriter
{
    public const byte Int32Type = 5, Int64Type = 6, TextType = 8, ListType = 9, StructType = 12;

    private readonly List<byte> bytes = [];
    private int lastField;

    public byte[] ToArray() => [.. bytes];

    public void Int32(int field, int value) => Field(field, Int32Type).Number(value);

    public void Int64(int field, long value) => Field(field, Int64Type).Number(value);

    public void Text(int field, string value) => Field(field, TextType).Text(value);

    public void Struct(int field, Action writeFields) => Field(field, StructType).Struct(writeFields);

    /// <summary>Starts a list, whose items are then written with no field number.</summary>
    public ThriftWriter List(int field, byte itemType, int count)
    {
        Field(field, ListType);
        bytes.Add((byte)(Math.Min(count, 15) << 4 | itemType));
        if (count >= 15) Unsigned((ulong)count);
        return this;
    }

    public void Number(long value) => Unsigned((ulong)(value << 1 ^ value >> 63));

    public void Text(string value)
    {
        byte[] text = Encoding.UTF8.GetBytes(value);
        Unsigned((ulong)text.Length);
        bytes.AddRange(text);
    }

    public void Struct(Action writeFields)
    {
        int outer = lastField;
        lastField = 0;
        writeFields();
        bytes.Add(0);
        lastField = outer;
    }

    private ThriftWriter Field(int field, byte type)
    {
        bytes.Add((byte)((field - lastField) << 4 | type));
        lastField = field;
        return this;
    }

    private void Unsigned(ulong value)
    {
        for (; value >= 0x80; value >>= 7) bytes.Add((byte)(value | 0x80));
        bytes.Add((byte)value);
    }
}
