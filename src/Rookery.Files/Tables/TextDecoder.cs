using System.Text;
using System.Text.Unicode;

namespace Rookery.Files;

/// <summary>Turns a file's bytes into text.</summary>
internal static class TextDecoder
{
    /// <summary>The text without its byte-order mark, and the name of its encoding. A code page is a guess.</summary>
    public static (string Text, string Encoding, bool Guessed) Decode(byte[] bytes, Encoding? declared = null)
    {
        (Encoding? encoding, int mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (declared ?? UnmarkedUtf16(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null), 0),
        };
        bool guessed = encoding is null;
        if (encoding is null && WithStrayBytes(bytes) is { } mended)
            return (mended, "UTF-8 with some bytes of windows-1252", true);
        encoding ??= CodePage(bytes);
        return (encoding.GetString(bytes, mark, bytes.Length - mark), encoding.WebName, guessed);
    }

    /// <summary>The encoding of a name such as "windows-1250", "cp1250" or "1250"; null if there is none.</summary>
    public static Encoding? Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string key = Names.Key(name);
        try
        {
            return int.TryParse(key.StartsWith("cp", StringComparison.Ordinal) ? key[2..] : key, out int page) && page > 0
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(key switch { "utf8" or "utf8bom" => "utf-8", "macroman" => "macintosh", _ => name });
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Whether all that is not ASCII is a lone accent or a common mark, so that windows-1252 was a safe guess.</summary>
    public static bool LooksWestern(string text)
    {
        for (int i = 0, run = 0; i < text.Length; i++)
        {
            run = char.IsAscii(text[i]) ? 0 : run + 1;
            if (run > 2 || (run > 0 && text[i] is not (>= 'À' and <= 'ÿ') && !"\u00a0–—‘’“”«»…°±©œ".Contains(text[i])))
                return false;
        }
        return true;
    }

    /// <summary>Digits and separators have a zero byte in UTF-16, always on the same side.</summary>
    private static Encoding? UnmarkedUtf16(byte[] bytes)
    {
        int pairs = Math.Min(bytes.Length / 2, 1000), first = 0, second = 0;
        for (int i = 0; i < pairs; i++)
        {
            if (bytes[2 * i] == 0) first++;
            if (bytes[2 * i + 1] == 0) second++;
        }
        if (3 * Math.Max(first, second) <= pairs || 10 * Math.Min(first, second) > pairs) return null;
        return second > first ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    /// <summary>The text of a UTF-8 file that was later edited in a code page; null if it is not mostly UTF-8.</summary>
    private static string? WithStrayBytes(byte[] bytes)
    {
        var western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var text = new StringBuilder();
        int sound = 0, stray = 0;
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            if (Rune.DecodeFromUtf8(bytes.AsSpan(at), out var letter, out length) == System.Buffers.OperationStatus.Done)
            {
                text.Append(letter.ToString());
                if (length > 1) sound++;
            }
            else
            {
                text.Append(western.GetString(bytes, at, length));
                stray++;
            }
        }
        return sound > stray ? text.ToString() : null;
    }

    /// <summary>Western text has an accent here and there; Cyrillic has whole words of high bytes.</summary>
    private static Encoding CodePage(byte[] bytes)
    {
        int letters = 0, inRuns = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < 0xC0) continue;
            letters++;
            if (i >= 2 && bytes[i - 1] >= 0xC0 && bytes[i - 2] >= 0xC0) inRuns++;
        }
        return CodePagesEncodingProvider.Instance.GetEncoding(3 * inRuns > letters ? 1251 : 1252)!;
    }
}
