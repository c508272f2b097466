using System.Xml.Linq;
using CsCheck;
using Rookery.Reports;
using SkiaSharp;

namespace Rookery.Cli.Tests.Reports;

public class ReportWriterTests
{
    [Fact]
    public async Task Every_kind_of_block_opens_cleanly_and_keeps_its_text()
    {
        string name = "</style></svg><script>alert(1)</script> & \"Île\" " + new string('W', 80);
        using var folder = new TempFolder();

        var (text, figures) = await Browser.Read(ReportWriter.Write(Sampler.Report(name), folder.Root));

        Assert.Contains($"{name} holds 283,000 seals.", text);
        Assert.Equal(["one", "two", "three"], figures);
    }

    [Fact]
    public void A_saved_figure_has_plain_years_its_stamp_and_drawn_text()
    {
        using var folder = new TempFolder();
        ReportWriter.Write(Sampler.Report("Bell\a and \uD800 and 海豹"), folder.Root);

        string[] words = Words(folder["figures/one.svg"]);
        Assert.Superset(new HashSet<string> { "1990", "2005", "100,000", "Pups", "Survey", "Simulated data" }, words.ToHashSet());
        using var png = SKBitmap.Decode(folder["figures/one.png"]);
        Assert.Contains(png.Pixels.Take(60 * png.Width), pixel => pixel == SKColor.Parse("#d55e00"));
    }

    [Fact]
    public void The_same_report_gives_the_same_bytes()
    {
        using var folder = new TempFolder();
        foreach (string copy in (string[])["a", "b"]) ReportWriter.Write(Sampler.Report("Gulf"), folder[copy]);

        foreach (string file in (string[])["report.html", "figures/three.svg", "figures/three.png"])
            Assert.Equal(File.ReadAllBytes(folder[$"a/{file}"]), File.ReadAllBytes(folder[$"b/{file}"]));
    }

    [Fact]
    public void Empty_constant_and_missing_values_are_drawn_without_fault()
    {
        double[][] cases = [[], [0], [5, 5], [double.NaN, 1, double.PositiveInfinity], [-1e30, 1e30], [1e-30, 2e-30]];
        var panels = from values in cases
                     from kind in Enum.GetValues<AxisKind>()
                     select new Panel("", new("", kind), new("", kind) { Min = 0 },
                         [new Line(values, values), new Band(values, values, values), Bars.Histogram(values),
                             new Points(values, values)]);
        using var folder = new TempFolder();

        string page = ReportWriter.Write(new("", "") { Sections = [new("", new Figure("odd", "", [.. panels]))] }, folder.Root);

        Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(page).Split("@font-face")[0]);
    }

    [Theory]
    [InlineData("Circle")]
    [InlineData("Square")]
    [InlineData("OpenCircle")]
    [InlineData("Diamond")]
    public void A_dashed_line_lends_its_dashes_to_no_later_mark(string symbol)
    {
        Mark dashed = new Line([0, 4], [0, 0]) { Stroke = Stroke.Dashed };
        Mark[] others =
        [
            new Points([1, 3], [1, 1]) { Symbol = Enum.Parse<Symbol>(symbol) },
            new Band([0, 4], [2, 2], [3, 3]),
            new Labels([2], [4], ["12"]),
        ];
        foreach (var other in others)
        {
            using Picture after = PanelPlot.Draw(new("", new(""), new(""), [dashed, other]), 320),
                before = PanelPlot.Draw(new("", new(""), new(""), [other, dashed]), 320);
            Assert.Equal(Pictures.Png(before), Pictures.Png(after));

            // Dashes on a filled circle do not show, but Skia complains of them in an SVG. They lengthen the recording.
            using SKData later = after.Shapes.Serialize(), earlier = before.Shapes.Serialize();
            Assert.Equal(earlier.Size, later.Size);
        }
    }

    [Fact]
    public void Ticks_show_their_own_values() => Gen.Select(Gen.Int[-999, 999], Gen.Int[1, 999], Gen.Int[-4, 5]).ForAll(
        (start, span, power) =>
        {
            double unit = Math.Pow(10, power);
            var scale = new Scale(new(""), [start * unit, (start + span) * unit], 230, upright: false);
            Assert.NotEmpty(scale.Ticks);
            foreach (var (at, text) in scale.Ticks)
            {
                Assert.InRange(at, scale.Start - 1e-6 * unit, scale.End + 1e-6 * unit);
                Assert.Equal(
                    at, double.Parse(text.Replace('−', '-'), System.Globalization.CultureInfo.InvariantCulture), 1e-6 * unit);
            }
        },
        cases: 500);

    [Fact]
    public void A_histogram_is_a_density_with_even_bins_of_whole_numbers()
    {
        var bars = Bars.Histogram([.. Enumerable.Range(0, 400).Select(value => (double)(value % 40))]);

        Assert.All(bars.Tops, top => Assert.Equal(1.0 / 40, top, 1e-12));
        Assert.Equal(40, bars.Width * bars.X.Count);
    }

    [Theory]
    [InlineData(282_649, "283,000")]
    [InlineData(999.6, "1,000")]
    [InlineData(0.99951, "1.00")]
    [InlineData(-0.012345, "−0.0123")]
    [InlineData(2.5e-9, "2.50e-9")]
    [InlineData(double.NaN, "–")]
    public void Numbers_round_to_three_figures(double value, string text) => Assert.Equal(text, Numbers.Significant(value));

    internal static string[] Words(string svg) =>
        [.. XElement.Load(svg).Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value)];
}
