namespace Rookery.Files;

/// <summary>The rows of a file or a sheet, before its header is known.</summary>
/// <param name="Rows">Every row, blank ones included.</param>
/// <param name="Separator">What parted the cells; null in a workbook.</param>
internal sealed record Grid(IReadOnlyList<TableRow> Rows, char? Separator)
{
    public bool IsSpaced => Separator == ' ';

    /// <summary>The sheet that it was read from; null for text.</summary>
    public Sheet? Sheet { get; init; }
}

/// <summary>Reads a text file as a grid, finding its encoding and its separator.</summary>
internal static class TextGrid
{
    private const int RowsSampled = 300;
    private const int CellsSampled = 30_000;
    private const string Separators = "\t;,| ";

    public static Grid Read(byte[] bytes, TableSource source)
    {
        string text = Decode(bytes, source);
        char? declared = Declared(source);
        if (text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text is [_, _, _, _, char hint, '\r' or '\n', ..])
            (declared, text) = (declared ?? hint, text[5..]);

        char separator = declared ?? Detect(text, source.Options);
        var spacing = separator == ' ' ? DetectSpacing(text, source.Options) : Spacing.Runs;
        source.Decide(separator switch
        {
            '\t' => "columns are split by tabs.",
            ';' => "columns are split by semicolons.",
            ',' => "columns are split by commas.",
            ' ' => "columns are split by spaces.",
            _ => $"columns are split by \"{separator}\".",
        });

        new LineSplitter(text, separator, spacing).Measure(new(source));
        var splitter = new LineSplitter(text, separator, spacing);
        var rows = new List<TableRow>();
        foreach (var row in splitter.Rows())
        {
            if (row.Extent == 0 && rows is [.., { Extent: 0 }]) continue;
            foreach (var cell in splitter.LongCells) StrayQuotes.Warn(row, cell, separator, spacing, source);
            rows.Add(row);
        }
        return new(rows, separator);
    }

    private static string Decode(byte[] bytes, TableSource source)
    {
        string setting = source.Options.Setting("encoding", "\"windows-1250\"");
        var declared = source.Options.Encoding is not { } name ? null : TextDecoder.Named(name)
            ?? throw source.Refuse(ErrorCode.BadValue, null,
                $"The encoding {Names.Quote(name)} is not known.", $"Use a name as in {setting}.");
        var (text, encoding, guessed) = TextDecoder.Decode(bytes, declared);
        text = text.TrimEnd('\0', '\u001a');
        if (text.AsSpan().Count('\0') > Math.Max(2, text.Length / 200) || text.StartsWith("%PDF", StringComparison.Ordinal))
            throw source.Refuse(ErrorCode.FileUnreadable, null,
                "The file is neither text nor an Excel workbook.", "Save the table as CSV or .xlsx.");
        if (declared is not null && text.IndexOf('\ufffd') is >= 0 and int bad)
        {
            throw source.Refuse(ErrorCode.FileUnreadable, text.AsSpan(0, bad).Count('\n') + 1,
                $"The text is not valid {encoding}.",
                "Leave the encoding setting out, or name the one in which the file was saved.");
        }
        string remedy = $"If names look wrong, set another encoding, as in {setting}.";
        if (guessed && !TextDecoder.LooksWestern(text))
            source.Warn("guessed-encoding", $"The text is not UTF-8, and is read as {encoding}.", remedy);
        else source.Decide(guessed ? $"the text is read as {encoding}. {remedy}" : $"the text is {encoding.ToUpperInvariant()}.");
        return text;
    }

    private static char? Declared(TableSource source) => source.Options.Separator switch
    {
        null => null,
        "tab" or "\\t" => '\t',
        "space" or "spaces" => ' ',
        [char only] when !char.IsLetterOrDigit(only) && only is not ('"' or '\n' or '\r') => only,
        string other => throw source.Refuse(ErrorCode.BadValue, null, $"{Names.Quote(other)} cannot separate columns.",
            $"Give one character, \"tab\" or \"space\", as in {source.Options.Setting("separator", "\";\"")}."),
    };

    /// <summary>
    /// The first separator that leaves a header over clean rows of numbers, or else the one that comes nearest.
    /// </summary>
    private static char Detect(string text, TableOptions options)
    {
        var trials = new List<Trial>();
        foreach (char separator in Separators)
        {
            if (!text.Contains(separator)) continue;
            var grid = Sample(text, separator, Spacing.Runs);
            var rows = grid.Rows.Where(row => !row.IsComment).ToList();
            int clean = rows.Count(row => row.Cells.Length >= 2 && row.Numbers > 0 && !row.Cells.Any(IsUnsplit));
            int unsplit = rows.Count(row => row.Cells.Any(IsUnsplit));
            trials.Add(new(separator, clean, unsplit, HeaderFinder.Find(grid, options)));
        }
        if (trials.Count == 0) return ',';
        int most = trials.Max(trial => trial.Clean);
        var sound = trials.FindAll(trial =>
            trial.Header is not null && trial.Unsplit == 0 && 2 * trial.Clean + (trial.Separator is '\t' or ';' ? 1 : 0) > most);

        // Commas also stand in numbers and in names, so they give way to a separator that shows a known header.
        if (sound.Exists(trial => trial.Header!.IsRecognised))
            sound.RemoveAll(trial => trial is { Separator: ',', Header.IsRecognised: false });
        return (sound.FirstOrDefault() ?? trials.MaxBy(Merit))!.Separator;

        static int Merit(Trial trial) =>
            (trial.Header is null ? 1 : trial.Header.IsRecognised ? 3 : 2) * trial.Clean - trial.Unsplit;
    }

    /// <summary>Whether a cell is really several numbers that another separator would part.</summary>
    private static bool IsUnsplit(Cell cell)
    {
        if (!cell.IsWord || cell.IsQuoted || cell.Text.AsSpan().IndexOfAny(Separators) < 0) return false;
        var parts = cell.Text.Split(Separators.ToCharArray(), 8, StringSplitOptions.RemoveEmptyEntries).Take(7)
            .Select(part => new Cell(part));
        return parts.Any(part => part.IsNumber) && !parts.Any(part => part.IsWord);
    }

    private static Spacing DetectSpacing(string text, TableOptions options)
    {
        foreach (var spacing in (Spacing[])[Spacing.WideGaps, Spacing.Runs, Spacing.Single])
        {
            var grid = Sample(text, ' ', spacing);
            if (HeaderFinder.Find(grid, options) is not { } header) continue;
            var data = grid.Rows.Skip(header.BodyStart).Where(row => HeaderFinder.IsData(row, spaced: true)).ToList();
            if (data.Count == 0) continue;
            int width = data[0].Cells.Length;
            bool labelled = width == header.Names.Count + 1 && HeaderFinder.HasRowNames(header.Names, data);
            bool split = spacing != Spacing.WideGaps || !grid.Rows.Skip(header.BodyStart).Any(row => row.Cells.Any(IsUnsplit));
            if (split && (width == header.Names.Count || labelled) && data.All(row => row.Cells.Length == width)) return spacing;
        }
        return Spacing.Runs;
    }

    private static Grid Sample(string text, char separator, Spacing spacing)
    {
        int cells = 0;
        var rows = new LineSplitter(text, separator, spacing).Rows().Take(Limits.Rows).Where(row => row.Extent > 0);
        return new([.. rows.Take(RowsSampled).TakeWhile(row => (cells += row.Extent) <= CellsSampled)], separator);
    }

    private sealed record Trial(char Separator, int Clean, int Unsplit, Header? Header);
}
