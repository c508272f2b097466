namespace Rookery.Cli.Tests;

/// <summary>What the terminal says of progress, on a clock that the test turns.</summary>
public sealed class ProgressLineTests
{
    [Fact]
    public void A_log_has_its_first_line_after_a_second_though_the_work_says_no_more()
    {
        var line = new ProgressLine(interactive: false);
        Assert.Null(line.Due(5));
        line.Report("reading", 0, 0);
        Assert.Null(line.Due(0.9));
        Assert.Equal("reading: 1 s so far", line.Due(1));
    }

    [Fact]
    public void A_log_gets_few_lines_but_soon_names_a_new_stage()
    {
        var line = new ProgressLine(interactive: false);
        List<(int Tick, string Text)> shown = [];
        for (int tick = 0; tick < 36_000; tick++)
        {
            line.Report(tick < 45 ? "tuning" : "sampling", tick / 36_000.0, tick / 10.0);
            if (line.Due(tick / 10.0) is { } text) shown.Add((tick, text));
        }
        Assert.Equal([10, 45, 145], shown[..3].Select(one => one.Tick));
        Assert.StartsWith("sampling", shown[1].Text);
        Assert.All(shown.Zip(shown.Skip(1)), pair => Assert.InRange(pair.Second.Tick - pair.First.Tick, 20, 601));
        Assert.InRange(shown.Count, 60, 90);
    }

    [Theory]
    [InlineData(0, 1, "sampling: 20%, about 80 s left")]
    [InlineData(50, 1, "sampling: 70%, about 30 s left")]
    [InlineData(0, 30, "sampling: 20%, about 40 min left")]
    [InlineData(0, 900, "sampling: 20%, about 20.0 h left")]
    public void A_steady_stage_gives_the_time_left_even_if_it_was_resumed(int before, double secondsEach, string expected)
    {
        var line = new ProgressLine(interactive: false);
        for (int step = 0; step <= 20; step++) line.Report("sampling", (before + step) / 100.0, 5 + step * secondsEach);
        Assert.Equal(expected, line.Due(5 + 20 * secondsEach));
    }

    [Theory]
    [InlineData(new[] { 0, 0.1, 0.2 }, 2)]
    [InlineData(new[] { 0, 0.6, 0.61, 0.62, 0.63, 0.64, 0.65 }, 6)]
    [InlineData(new[] { 0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.7 }, 6)]
    [InlineData(new[] { 0, 0.1, 0.2, 0.3, 0.4 }, 20)]
    [InlineData(new[] { 0, 0.24, 0.48, 0.72, 0.96 }, 4.5)]
    public void No_time_left_is_invented_from_few_steps_or_after_a_jump_or_a_stall(double[] eachSecond, double now)
    {
        var line = new ProgressLine(interactive: false);
        foreach (var (second, fraction) in eachSecond.Index()) line.Report("tuning", fraction, second);
        Assert.EndsWith("s so far", line.Due(now));
    }

    [Fact]
    public void The_screen_never_steps_back()
    {
        var line = new ProgressLine(interactive: true);
        string After(string stage, double fraction)
        {
            line.Report(stage, fraction, 1);
            return line.Due(1);
        }
        const string Half = "[########        ] sampling: 50%, 0 s so far";
        Assert.Equal([Half, Half, Half, Half], new[] { 0.5, 0.2, double.NaN, -1 }.Select(share => After("sampling", share)));
        Assert.Contains("sampling: 100%", After("sampling", 7));
        Assert.Contains("tuning again: 10%", After("tuning again", 0.1));
        Assert.Contains("sampling again: 90%", After("sampling again", 0.9));
        Assert.Contains("tuning again, round 2: 5%", After("tuning again", 0.05));
    }
}
