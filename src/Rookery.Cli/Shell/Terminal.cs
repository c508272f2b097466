using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Rookery.Cli;

/// <summary>
/// All that the command prints: results on standard output; progress, warnings and errors on standard error.
/// There is no markup, and control characters are spelled out, so users' text can be passed as it is.
/// </summary>
/// <param name="output">Standard output.</param>
/// <param name="messages">Standard error.</param>
/// <param name="interactive">Whether standard error is a screen, on which progress can redraw one line.</param>
internal sealed class Terminal(TextWriter output, TextWriter messages, bool interactive = false)
{
    private const int RedrawMilliseconds = 100;

    private readonly Lock gate = new();
    private readonly HashSet<Warning> warned = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private ProgressLine? progress = new(interactive);
    private int progressWidth;

    /// <summary>What shows the progress even when the work says nothing. It starts with the first report.</summary>
    private Thread? ticker;

    /// <summary>Standard output with nothing spelled out, for text that is safe already.</summary>
    public TextWriter Output => output;

    /// <summary>Standard error with nothing spelled out.</summary>
    public TextWriter Messages => messages;

    public static Terminal OfConsole(StandardStream output, StandardStream messages)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = utf8;
        var terminal = new Terminal(
            new StreamWriter(output, utf8) { AutoFlush = true },
            new StreamWriter(messages, utf8) { AutoFlush = true },
            !messages.IsClosed && !Console.IsErrorRedirected);
        terminal.ticker = new(terminal.KeepShowingProgress) { IsBackground = true };
        return terminal;
    }

    /// <summary>Prints one line of a result.</summary>
    public void Line(string text = "") => Write(output, Visible(text));

    /// <summary>Prints a result as columns. Those that hold only numbers are set to the right.</summary>
    public void Table(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        List<string[]> lines = [.. rows.Prepend(header).Select(row => row.Select(Visible).ToArray())];
        for (int column = 0; column < header.Count; column++)
        {
            int width = lines.Max(line => line[column].Length);
            bool numbers = lines.Skip(1).All(line => IsNumber(line[column]));
            foreach (string[] line in lines) line[column] = numbers ? line[column].PadLeft(width) : line[column].PadRight(width);
        }
        Write(output, string.Join(output.NewLine, lines.Select(line => string.Join("  ", line).TrimEnd())));
    }

    /// <summary>Says what is being done, on standard error.</summary>
    public void Note(string text) => Write(messages, Visible(text));

    public void Warning(Warning warning)
    {
        string severity = warning.Severity switch
        {
            Severity.Check => "check",
            Severity.Caution => "caution",
            _ => "do not use",
        };
        lock (gate) warned.Add(warning);
        Write(messages, $"warning: {Visible(warning.ToString())} [{severity}: {warning.Code}]");
    }

    /// <summary>Prints those that have not been printed. The most serious come last, where they stay on the screen.</summary>
    public void Warnings(IEnumerable<Warning> warnings)
    {
        foreach (var warning in warnings.Except(warned).OrderBy(warning => warning.Severity)) Warning(warning);
    }

    public void Error(IEnumerable<string> lines)
    {
        EndProgress();
        Write(messages, string.Join(messages.NewLine, lines.Select(line => $"error: {Visible(line)}")));
    }

    /// <summary>Notes how far a stage has come, for a bar on a screen or a line now and then in a log. Thread-safe.</summary>
    public void Progress(string stage, double fraction)
    {
        lock (gate)
        {
            progress?.Report(Visible(stage), fraction, clock.Elapsed.TotalSeconds);
            ticker?.Start();
            ticker = null;
        }
    }

    /// <summary>Call it before the result is printed, so that no progress comes between or after its lines.</summary>
    public void EndProgress()
    {
        lock (gate)
        {
            progress = null;
            ClearProgress();
        }
    }

    /// <summary>Spells out the characters that would move the cursor, or reorder the text around them.</summary>
    private static string Visible(string text)
    {
        var visible = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
                visible.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:X4}");
            else visible.Append(letter);
        }
        return visible.ToString();
    }

    private static bool IsNumber(string cell) =>
        cell is "" or "-" or "–"
        || double.TryParse(cell.TrimStart('−', '<').TrimEnd('%'), NumberStyles.Any, CultureInfo.InvariantCulture, out _);

    private void Write(TextWriter writer, string text)
    {
        lock (gate)
        {
            ClearProgress();
            writer.WriteLine(text);
        }
    }

    private void ClearProgress()
    {
        if (progressWidth > 0) messages.Write($"\r{new string(' ', progressWidth)}\r");
        progressWidth = 0;
    }

    private void KeepShowingProgress()
    {
        while (true)
        {
            Thread.Sleep(RedrawMilliseconds);
            lock (gate)
            {
                if (progress is null) return;
                if (progress.Due(clock.Elapsed.TotalSeconds) is not { } line) continue;
                messages.Write(interactive ? $"\r{line.PadRight(progressWidth)}" : line + messages.NewLine);
                progressWidth = interactive ? line.Length : 0;
            }
        }
    }
}
