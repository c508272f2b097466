using System.Xml.Linq;

namespace Rookery.Reports;

/// <summary>Writes a report into a folder.</summary>
internal static class ReportWriter
{
    public const string PageName = "report.html";
    public const string FiguresName = "figures";

    private static readonly Lock Plotting = new();

    /// <summary>
    /// Writes <c>report.html</c>, and each figure into <c>figures/</c> as SVG and PNG. Returns the page's path.
    /// </summary>
    /// <param name="report">What to write.</param>
    /// <param name="folder">Where.</param>
    /// <param name="warn">Is told of words that this machine's fonts cannot show in a PNG.</param>
    /// <param name="stage">Is told of each figure.</param>
    public static string Write(Report report, string folder, Action<Warning>? warn = null, StageProgress stage = default)
    {
        string figures = Directory.CreateDirectory(Path.Combine(folder, FiguresName)).FullName;
        List<DrawnFigure> drawn = [];
        List<Task> saving = [];
        List<string> words = [];
        try
        {
            // The plotting library shares state between plots, so only the encoding of finished pictures is spread over threads.
            foreach (var figure in stage.Between(0, 0.9).Each([.. report.Figures]))
            {
                Picture sheet;
                lock (Plotting)
                {
                    drawn.Add(new(figure));
                    sheet = drawn[^1].Sheet(report.Stamp);
                }
                words.AddRange(sheet.Texts.Select(text => text.Text));
                saving.Add(Task.Run(() =>
                {
                    using (sheet)
                    {
                        stage.Token.ThrowIfCancellationRequested();
                        string svg = Pictures.Svg(sheet, "clip", figure.AltText ?? figure.Caption)
                            .ToString(SaveOptions.DisableFormatting);
                        File.WriteAllText(Path.Combine(figures, figure.Name + ".svg"), svg);
                        File.WriteAllBytes(Path.Combine(figures, figure.Name + ".png"), Pictures.Png(sheet));
                    }
                }));
            }
            string page = new ReportPage(report, drawn).Render().ToString(), path = Path.Combine(folder, PageName);
            Task.WhenAll(saving).GetAwaiter().GetResult();
            File.WriteAllText(path, page);
            if (InstalledFonts.Lack(words) is { } warning) warn?.Invoke(warning);
            stage.Reach(1);
            return path;
        }
        finally
        {
            // Whatever happened, nothing may be writing still when the caller tidies up.
            Task.WaitAny(Task.WhenAll(saving));
            foreach (var figure in drawn) figure.Dispose();
        }
    }
}
