using System.Xml.Linq;
using SkiaSharp;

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
    public static string Write(Report report, string folder)
    {
        string figures = Directory.CreateDirectory(Path.Combine(folder, FiguresName)).FullName;
        List<DrawnFigure> drawn = [];
        List<Task> saving = [];
        try
        {
            // The plotting library shares state between plots, so only the encoding of finished pictures is spread over threads.
            foreach (var figure in report.Figures)
            {
                SKPicture sheet;
                lock (Plotting)
                {
                    drawn.Add(new(figure));
                    sheet = drawn[^1].Sheet(report.Stamp);
                }
                saving.Add(Task.Run(() =>
                {
                    using (sheet)
                    {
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
            return path;
        }
        finally
        {
            foreach (var figure in drawn) figure.Dispose();
        }
    }
}
