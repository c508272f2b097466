using Rookery.Reports;
using SkiaSharp;

namespace Rookery.Cli.Tests.Reports;

public sealed class OtherScriptTests : IDisposable
{
    // Unicode has given these no letters, so no font has them.
    private const string NoFont = "Rock \U00050001\U00050002";

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("襟裳岬")]
    [InlineData("ᐃᖃᓗᐃᑦ")]
    [InlineData("خليج")]
    [InlineData("Seal 🦭 Rock")]
    [InlineData("Белое море")]
    [InlineData("<ᐃ> & \"x\"")]
    [InlineData(NoFont)]
    public void An_svg_and_the_page_keep_a_name_wherever_it_stands(string name)
    {
        string page = File.ReadAllText(ReportWriter.Write(Everywhere(name), temp.Root));
        Assert.Equal(7, ReportWriterTests.Words(temp["figures/names.svg"]).Count(name));

        // The page sets titles and legends as HTML, and draws the panel twice.
        Assert.Equal(2 * 4, page.Split($">{new System.Xml.Linq.XText(name)}</text>").Length - 1);
    }

    [Fact]
    public void A_name_that_no_font_has_is_warned_of()
    {
        temp.Write("pups.csv", $"year,region,estimate\n2000,{NoFont},900\n2004,{NoFont},990\n2000,Bay,400\n2004,Bay,450\n");
        string analysis = temp.Write("a.toml", $"[data]\npups = \"pups.csv\"\n{Advice.Made.Linear}");
        CommandLine.Run("fit", analysis, "--ess", "300", "--out", temp["fit"]).Ended(0, "font-missing", NoFont);
        CommandLine.Run("quota", temp["fit"], "--rule", "pbr", "--out", temp["quota"]).Ended(0, "font-missing");
    }

    [Theory]
    [InlineData("ᐃᖃᓗ", "ᓗᐃᑦ")]
    [InlineData("خليج", "بحار")]
    public void A_png_uses_an_installed_font(string name, string other)
    {
        Workspace.Require(SKFontManager.Default.FontFamilies.Contains("DejaVu Sans"), "the font DejaVu Sans");
        List<Warning> warnings = [];
        ReportWriter.Write(Everywhere(name), temp["one"], warnings.Add);
        ReportWriter.Write(Everywhere(other), temp["other"], warnings.Add);

        // As boxes, names of one length would look the same.
        Assert.NotEqual(File.ReadAllBytes(temp["one/figures/names.png"]), File.ReadAllBytes(temp["other/figures/names.png"]));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("Pups: خليج عمان", "Pups:| |عمان| |خليج")]
    [InlineData("خليج 12 and Bay", "12| |خليج| |and| |Bay")]
    public void Leftward_words_are_put_in_the_order_in_which_they_are_seen(string text, string runs) =>
        Assert.Equal(runs.Split('|'), TextRuns.Of(text, Typefaces.Regular.Typeface).Select(run => run.Text));

    /// <summary>The name as a title, a note, a legend, and the label and a category of each axis.</summary>
    private static Report Everywhere(string name)
    {
        var axis = new Axis(name) { Categories = [name, "Plain"] };
        var panel = new Panel(
            name, axis, axis with { Categories = [name, "a", "b", "c", "d"] }, [new Points([0], [1]) { Label = name }]);
        return new("", "") { Sections = [new("", new Figure("names", "Names.", [panel with { Note = name }]))] };
    }
}
