using Microsoft.Playwright;

namespace Rookery.Cli.Tests.Reports;

/// <summary>Opens a report in the installed Chromium, as a reader would.</summary>
internal static class Browser
{
    private const int PhoneWidth = 360, DesktopWidth = 1280, PaperWidth = 688;

    // For each panel: how many pictures show, the fewest shapes in one, and its smallest text in pixels.
    private const string MeasurePanels = """
        () => [...document.querySelectorAll('.panel')].map(panel => {
            const shown = [...panel.querySelectorAll('svg')].filter(svg => svg.getBoundingClientRect().height > 50);
            const shapes = [...shown[0].querySelectorAll('g[clip-path] :is(path, ellipse, rect)')];
            const heights = [...shown[0].querySelectorAll('text')]
                .map(text => text.getAttribute('font-size') * shown[0].getScreenCTM().a);
            return [shown.length, shapes.length, Math.min(...heights)];
        })
        """;

    /// <summary>
    /// Asserts that the page logs nothing, asks for nothing but itself, and at each width draws every panel legibly and does
    /// not overflow. Returns its text, and the names of its figures.
    /// </summary>
    public static async Task<(string Text, string[] Figures)> Read(string path)
    {
        string chromium = Workspace.Program("chromium"), address = new Uri(path).AbsoluteUri;
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        var page = await browser.NewPageAsync();
        List<string> faults = [], requests = [];
        page.Console += (_, message) => faults.Add(message.Text);
        page.PageError += (_, error) => faults.Add(error);
        page.Request += (_, request) => requests.Add(request.Url);
        await page.GotoAsync(address);
        await page.EvaluateAsync("document.querySelectorAll('details').forEach(table => table.open = true)");

        foreach (int width in (int[])[DesktopWidth, PhoneWidth, PaperWidth])
        {
            await page.SetViewportSizeAsync(width, 800);
            await page.EmulateMediaAsync(new() { Media = width == PaperWidth ? Media.Print : Media.Screen });
            Assert.Equal(width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            double[][] panels = await page.EvaluateAsync<double[][]>(MeasurePanels);
            Assert.NotEmpty(panels);
            Assert.All(panels, panel => Assert.True(panel is [1, > 0, >= 7.5], $"At {width} pixels: {string.Join(", ", panel)}"));
        }

        Assert.Empty(faults);
        Assert.Equal([address], requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)));
        Assert.Equal(0, await page.Locator("script").CountAsync());
        Assert.True(await page.EvaluateAsync<bool>("[...document.fonts].every(font => font.status == 'loaded')"));
        string[] ids = await page.EvaluateAsync<string[]>("[...document.querySelectorAll('[id]')].map(element => element.id)");
        Assert.Distinct(ids);
        return (await page.InnerTextAsync("body"),
            [.. ids.Where(id => id.StartsWith("figure-", StringComparison.Ordinal)).Select(id => id[7..])]);
    }
}
