using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>Writes <c>draws.csv</c>: every draw of the parameters, as R's <c>posterior</c> package takes them.</summary>
internal static class DrawsCsv
{
    public const string Name = "draws.csv";
    private const int WidestCell = 32;
    private const int Digits = 10;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Replicates differ in length and chains may not, so the draws are one chain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(Draws draws, ParameterList parameters, string path)
    {
        string[] names = [".chain", ".iteration", ".draw", .. parameters.Estimated.Select(parameter => parameter.ToString())];
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16);
        file.Write(Encoding.UTF8.GetBytes(new ResultTable(names).ToCsv()));

        Span<byte> line = new byte[names.Length * WidestCell];
        line[0] = (byte)'1';
        for (int draw = 0; draw < draws.Count; draw++)
        {
            int length = 1;
            for (int counter = 0; counter < 2; counter++)
            {
                line[length++] = (byte)',';
                Utf8Formatter.TryFormat(draw + 1, line[length..], out int written);
                length += written;
            }
            foreach (double[] column in draws.Parameters)
            {
                line[length++] = (byte)',';
                length += Format(column[draw], line[length..]);
            }
            line[length++] = (byte)'\n';
            file.Write(line[..length]);
        }
    }

    /// <summary>Ten significant digits, by way of an integer: several times as fast as the runtime formats a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static int Format(double value, Span<byte> text)
    {
        double size = Math.Abs(value);
        if (size is not (>= 1e-5 and < 1e9)) return Encoding.ASCII.GetBytes(ResultTable.Cell(value), text);

        int decimals = Digits - 1 - (int)Math.Floor(Math.Log10(size));
        ulong digits = (ulong)(size * PowersOfTen[decimals] + 0.5);
        int start = WidestCell - 1;
        for (int place = 0; digits > 0 || place <= decimals; place++)
        {
            if (place == decimals && place > 0) text[--start] = (byte)'.';
            (digits, ulong digit) = Math.DivRem(digits, 10);
            text[--start] = (byte)('0' + digit);
        }
        if (value < 0) text[--start] = (byte)'-';
        text[start..(WidestCell - 1)].CopyTo(text);
        return WidestCell - 1 - start;
    }
}
