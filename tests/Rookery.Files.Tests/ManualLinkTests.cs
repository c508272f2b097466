using System.Text.RegularExpressions;

namespace Rookery.Files.Tests;

/// <summary>Keeps the pages of the manual joined to each other, to the README and to the text that they are made from.</summary>
public class ManualLinkTests
{
    private static readonly string Readme = Path.Combine(Workspace.Root, "README.md");
    private static readonly string[] Pages = Directory.GetFiles(Path.Combine(Workspace.Root, "docs"), "*.md");

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        string[] pages = [Readme, Path.Combine(Workspace.Root, "benchmarks", "README.md"), .. Pages];
        var broken =
            from page in pages
            from link in Links(page)
            where !File.Exists(link.File) || (link.Anchor != "" && !Anchors(link.File).Contains(link.Anchor))
            select $"{Path.GetFileName(page)}: {Path.GetFileName(link.File)}#{link.Anchor}";

        Assert.Empty(broken);
    }

    [Fact]
    public void The_readme_links_to_every_page() => Assert.Empty(Pages.Except(Links(Readme).Select(link => link.File)));

    [Fact]
    public void The_published_page_has_the_text_of_its_template()
    {
        string template = File.ReadAllText(Path.Combine(Workspace.Root, "tools", "Rookery.Published", "page.md"));
        string page = File.ReadAllText(Path.Combine(Workspace.Root, "docs", "published.md"));

        // What fills a {{slot}} is one table or paragraph, so it has no empty line.
        string[] texts = Regex.Split(template, @"\{\{.+?\}\}");
        Assert.All(texts, text => Assert.Contains(text, page, StringComparison.Ordinal));
        Assert.Equal(Regex.Count(template, @"\n\r?\n"), Regex.Count(page, @"\n\r?\n"));
    }

    private static IEnumerable<(string File, string Anchor)> Links(string page) =>
        from link in Regex.Matches(Prose(page), @"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
        let target = link.Groups[1].Value
        select (target == "" ? page : Path.GetFullPath(target, Path.GetDirectoryName(page)!), link.Groups[2].Value);

    /// <summary>GitHub's anchors: the heading in lower case, without punctuation, and with hyphens for spaces.</summary>
    private static IEnumerable<string> Anchors(string page) =>
        from heading in Regex.Matches(Prose(page), "^#+ (.+)$", RegexOptions.Multiline)
        select Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-');

    private static string Prose(string page) => Regex.Replace(File.ReadAllText(page), "```.*?```", "", RegexOptions.Singleline);
}
