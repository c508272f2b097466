namespace Rookery.Reports;

/// <summary>The files built into this assembly.</summary>
internal static class EmbeddedFiles
{
    public static byte[] Bytes(string name)
    {
        using var stream = typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
