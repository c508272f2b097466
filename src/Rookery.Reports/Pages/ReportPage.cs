using System.Text;
using System.Xml.Linq;
using Rookery.Files;

namespace Rookery.Reports;

/// <summary>Lays out a report as one HTML file with no script, which loads nothing from elsewhere.</summary>
internal sealed class ReportPage(Report report, IReadOnlyList<DrawnFigure> figures)
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:";

    private int figuresSoFar, tablesSoFar, picturesSoFar;

    public Html Render()
    {
        var sections = report.Sections.Where(section => section.Blocks.Count > 0).Index().ToList();
        var links = sections.Select(entry => Html.Of($"<a href=\"#section-{entry.Index + 1}\">{entry.Item.Heading}</a> "));
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <link rel="icon" href="data:,">
            <title>{report.Title}</title>
            <style>{Html.Trusted(Encoding.UTF8.GetString(EmbeddedFiles.Bytes("report.css")))}</style>
            </head>
            <body>
            <header>
            <p class="kind">{report.Kind}</p>
            <h1>{report.Title}</h1>
            {DoNotUse()}
            <p class="lead">{report.Lead}</p>
            {Warnings()}
            {(sections.Count > 2 ? Html.Of($"<nav aria-label=\"Contents\">{links}</nav>") : Html.Empty)}
            </header>
            <main>
            {sections.Select(entry => Render(entry.Item, entry.Index + 1))}</main>
            <footer>Made by Rookery {Product.Version}.
            Each figure is also in the folder <code>figures</code>, as SVG and PNG.</footer>
            <style>{FontFace(bold: false)}{FontFace(bold: true)}</style>
            </body>
            </html>

            """;
    }

    private static Html FontFace(bool bold) => Html.Trusted(
        $"@font-face{{font-family:{Typefaces.Family};font-weight:{(bold ? "bold" : "normal")};"
        + $"src:url(data:font/ttf;base64,{Convert.ToBase64String(Typefaces.Bytes(bold))})}}");

    private static Html List(IEnumerable<string> items) => $"<ul>{items.Select(item => Html.Of($"<li>{item}</li>"))}</ul>";

    private static Html Item(Warning warning) => Html.Of(
        $"<li>{warning.Detail} <small>[{warning.Severity.Words()}: {warning.Code}]</small></li>");

    /// <summary>The gravest warnings stand above the answer, so that nobody reads it without them.</summary>
    private Html DoNotUse()
    {
        if (!report.Warnings.ForbidUse()) return Html.Empty;
        var items = report.Warnings.Distinct().Where(warning => warning.Severity == Severity.DoNotUse).Select(Item);
        return $"<aside class=\"warnings do-not-use\"><h2>Do not use these results</h2><ul>{items}</ul></aside>";
    }

    private Html Warnings()
    {
        List<Html> items = [];
        if (report.Simulated) items.Add($"<li>The data are simulated, so these results describe no real population.</li>");
        if (report.Approximate)
            items.Add($"<li>These results are approximate: they come from the Gaussian (Kalman) approximation.</li>");
        items.AddRange(report.Warnings.GravestFirst().Where(warning => warning.Severity != Severity.DoNotUse).Select(Item));
        return items.Count == 0
            ? Html.Empty
            : Html.Of($"<aside class=\"warnings\"><h2>Before you use these numbers</h2><ul>{items}</ul></aside>");
    }

    private Html Render(Section section, int number) =>
        $"<section id=\"section-{number}\">\n<h2>{section.Heading}</h2>\n{section.Blocks.Select(Render)}</section>\n";

    private Html Render(Block block) => block switch
    {
        Paragraph paragraph => Html.Of($"<p>{paragraph.Text}</p>\n"),
        Bullets bullets => List(bullets.Items),
        Listing listing => Html.Of($"<pre>{listing.Text}</pre>\n"),
        TextTable table => Render(table),
        _ => Render(figures[figuresSoFar++]),
    };

    private Html Caption(string kind, int number, string text) => report.Stamp == ""
        ? Html.Of($"<b>{kind} {number}.</b> {text}")
        : Html.Of($"<b>{kind} {number}.</b> {text} <b class=\"stamp\">{report.Stamp}.</b>");

    private Html Render(TextTable table)
    {
        static bool IsNumber(string cell) => cell.Replace(" to ", "", StringComparison.Ordinal)
            .All(letter => char.IsAsciiDigit(letter) || "., %()<>±+-−–e".Contains(letter));
        var styles = table.Columns.Select((_, column) => table.Rows.All(row => column >= row.Count || IsNumber(row[column])))
            .Select((numeric, column) => Html.Trusted(numeric && column > 0 ? " class=\"n\"" : "")).ToList();
        var heads = table.Columns.Zip(styles, (name, style) => Html.Of($"<th scope=\"col\"{style}>{name}</th>"));
        var rows = table.Rows.Select(
            row => Html.Of($"<tr>{row.Zip(styles, (cell, style) => Html.Of($"<td{style}>{cell}</td>"))}</tr>\n"));
        Html caption = Caption("Table", ++tablesSoFar, table.Caption);
        Html grid = $"""
            <div class="scroll" tabindex="0"><table aria-labelledby="table-{tablesSoFar}"><thead><tr>{heads}</tr></thead>
            <tbody>{rows}</tbody></table></div>
            """;
        return table.Folded
            ? Html.Of($"<details><summary id=\"table-{tablesSoFar}\">{caption}</summary>{grid}</details>\n")
            : Html.Of($"<div class=\"table\"><p class=\"caption\" id=\"table-{tablesSoFar}\">{caption}</p>{grid}</div>\n");
    }

    private Html Render(DrawnFigure drawn)
    {
        var figure = drawn.Figure;
        var panels = figure.Panels.Select((panel, index) => Render(drawn, panel, index));
        var legend = drawn.Legend.Select(entry => Html.Of($"<li>{Inline(entry.Key, "key", "")}<span>{entry.Label}</span></li>"));
        return $"""
            <figure id="figure-{figure.Name}" aria-label="{figure.AltText ?? figure.Caption}">
            <figcaption>{Caption("Figure", figuresSoFar, figure.Caption)}</figcaption>
            <ul class="legend">{legend}</ul>
            <div class="panels across-{figure.Columns}">{panels}</div>
            </figure>

            """;
    }

    private Html Render(DrawnFigure drawn, Panel panel, int index)
    {
        string axes = string.Join(
            " against ", new[] { panel.Y.Label, panel.X == Axis.Year ? "year" : panel.X.Label }.Where(text => text != ""));
        string description =
            string.Join(". ", new[] { panel.Title, panel.Note, drawn.Figure.AltText ?? axes }.Where(text => text != ""));
        if (description == "") description = drawn.Figure.Caption;
        bool twice = drawn.PhonePanels.Count > 0;
        var wide = Inline(drawn.Panels[index], twice ? "plot wide" : "plot", description);
        var narrow = twice ? Inline(drawn.PhonePanels[index], "plot narrow", description) : Html.Empty;
        return $"<div class=\"panel\"><p><b>{panel.Title}</b> <span>{panel.Note}</span></p>{wide}{narrow}</div>\n";
    }

    private Html Inline(Picture picture, string style, string description)
    {
        var svg = Pictures.Svg(picture, $"p{Numbers.Whole(++picturesSoFar)}", description);
        svg.SetAttributeValue("class", style);
        return Html.Trusted(svg.ToString(SaveOptions.DisableFormatting));
    }
}
