using System.Security.Cryptography;

namespace Rookery.Files;

/// <summary>The one reader of users' tables: text in any common form, or a workbook.</summary>
internal static class TableReader
{
    /// <summary>
    /// Throws if the file holds no table. Rows that cannot be read are left out, and are in <see cref="Table.Problems"/>.
    /// </summary>
    public static Table Read(string path, TableOptions? options = null) =>
        Interruption.Run(() => Read(path, ReadBytes(path), options));

    /// <summary>Reads a file's content. The path only names it in messages.</summary>
    public static Table Read(string path, byte[] bytes, TableOptions? options = null)
    {
        var source = new TableSource(path, options ?? new());
        var grid = IsWorkbook(bytes) ? WorkbookGrid.Read(bytes, source) : TextGrid.Read(bytes, source);
        var header = HeaderFinder.Find(grid, source.Options) ?? WithoutData(grid, source) ?? WithoutHeader(grid, source);
        if (grid.Sheet is not null) WorkbookErrors.Check(grid, header, source);
        source.Decide(header.Lines.Length == 0 ? "there is no header, so the columns are known by their positions."
            : $"the header is on {TableSource.Lines(header.Lines)}.");
        var (names, rows) = BodyFinder.Read(grid, header, source);
        HiddenCells.Tell(grid, header, rows, source);
        ShiftedCells.Warn(grid, names, rows, source);
        return TableMeaning.Apply(new(source, names, header.Lines.Length == 0
            ? null : header.Lines[^1], rows, Convert.ToHexStringLower(SHA256.HashData(bytes))));
    }

    /// <summary>The bytes of any input file, or a refusal if it is absent, locked or too large.</summary>
    public static byte[] ReadBytes(string path)
    {
        try
        {
            if (Directory.Exists(path)) throw new InputException(ErrorCode.FileNotFound, path, null,
                "This is a folder.", "Name a file in it.");

            // Excel holds an open workbook for writing, and a pipe has no length.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var content = new MemoryStream(file.CanSeek ? (int)Math.Min(file.Length, Limits.FileBytes) : 0);
            var buffer = new byte[65536];
            for (int read; (read = file.Read(buffer)) > 0;)
            {
                if (content.Length + read > Limits.FileBytes)
                {
                    throw new InputException(ErrorCode.TooLarge, path, null,
                        $"The file is larger than the limit of {Limits.FileBytes / 1_000_000} MB.",
                        "Save what the analysis needs in a file of its own.");
                }
                content.Write(buffer, 0, read);
            }
            return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(ErrorCode.FileNotFound, path, null, "There is no such file.",
                NearestFile(path) is { } nearest ? $"Did you mean {Names.Quote(nearest)}?" : "Check its name and its folder.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(ErrorCode.FileUnreadable, path, null, "The file cannot be opened.",
                "Check that you may read it, and close it in other programs.");
        }
    }

    /// <summary>
    /// A zip archive, a compound file, or the bare records of Excel before 1993. The name's ending is no guide.
    /// </summary>
    private static bool IsWorkbook(byte[] bytes) =>
        bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..];

    private static string? NearestFile(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } given ? given : ".";
        if (!Directory.Exists(folder)) return null;
        var files = Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(1000);
        return Names.Nearest(Path.GetFileName(path), files.Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal));
    }

    /// <summary>The header of a table that holds no number: one with no rows, or with only names.</summary>
    private static Header? WithoutData(Grid grid, TableSource source)
    {
        if (source.Options.Header is { } setting)
        {
            if (setting.Equals("false", StringComparison.OrdinalIgnoreCase)) return null;
            throw source.Refuse(ErrorCode.BadValue, null,
                $"The setting header is {Names.Quote(setting)}, which is not a line of this table.",
                $"Give the header's line, counted from 1, or {source.Options.Setting("header", "false")} if there is none.");
        }

        // Headers may be numbers, as ages and years are.
        static bool Heads(TableRow row) => Headers.Is(row[0].Text, [.. Headers.Year, .. Headers.Region, "age"]);
        var filled = grid.Rows.Index().Where(pair => !pair.Item.IsComment && pair.Item.Filled >= 2).ToList();
        bool alone = filled is [var only] && Heads(only.Item);
        if (filled is [] || (!alone && filled.Exists(pair => HeaderFinder.IsData(pair.Item, grid.IsSpaced)))) return null;
        return HeaderFinder.OnRow(grid, filled[0].Index);
    }

    private static Header WithoutHeader(Grid grid, TableSource source)
    {
        int first = grid.Rows.ToList().FindIndex(row => HeaderFinder.IsData(row, grid.IsSpaced));
        if (first < 0)
        {
            throw grid.Rows.All(row => row.Extent == 0)
                ? source.Refuse(ErrorCode.NoData, null, "The file is empty.", "Save the table in it again.")
                : source.Refuse(ErrorCode.NoData, null,
                    "No table was found: no row has two or more columns with a number among them.",
                    $"Check the file, or name its separator, as in {source.Options.Setting("separator", "\";\"")}.");
        }
        int width = grid.Rows.Where(row => HeaderFinder.IsData(row, grid.IsSpaced)).Max(row => row.Extent);
        return new([.. Enumerable.Range(1, width).Select(position => $"{position}")], [], first, false);
    }
}
