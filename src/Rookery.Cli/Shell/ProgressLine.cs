namespace Rookery.Cli;

/// <summary>
/// Decides what to say of a command's progress, and when. It never steps back: a smaller share is passed over, and a stage that
/// comes again is shown as a further round. Times are seconds from the start of the command.
/// </summary>
/// <param name="interactive">Whether the line is redrawn on a screen, in place of being added to a log.</param>
internal sealed class ProgressLine(bool interactive)
{
    private const int BarWidth = 16;

    // A log gets its first line at once, a line soon after each new stage, and then ever fewer.
    private const double FirstOnScreen = 0.3, FirstInLog = 1, NewStageInLog = 2, LeastGap = 10, MostGap = 60;

    private readonly Dictionary<string, int> rounds = [];
    private string? stage;
    private string title = "", shownTitle = "";
    private StageClock clock = new(0);
    private double? lastShown;

    public void Report(string name, double fraction, double now)
    {
        if (name != stage)
        {
            int round = rounds[name] = rounds.GetValueOrDefault(name) + 1;
            (stage, title, clock) = (name, round == 1 ? name : $"{name}, round {round}", new(now));
        }
        clock.Reach(fraction, now);
    }

    /// <summary>The line to show, or null if none is due.</summary>
    public string? Due(double now)
    {
        double gap = title != shownTitle ? NewStageInLog : Math.Clamp(now / 10, LeastGap, MostGap);
        bool due = interactive ? now >= FirstOnScreen : now >= (lastShown + gap ?? FirstInLog);
        if (stage is null || !due) return null;
        (lastShown, shownTitle) = (now, title);

        int percent = (int)(100 * clock.Fraction);
        string time = clock.SecondsLeft(now) is double left
            ? $"about {Duration(left > 20 ? 5 * Math.Round(left / 5) : Math.Ceiling(left))} left"
            : $"{Duration(now - clock.Start)} so far";
        string text = clock.Fraction > 0 ? $"{title}: {percent}%, {time}" : $"{title}: {time}";
        return interactive ? $"[{new string('#', percent * BarWidth / 100),-BarWidth}] {text}" : text;
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 100 => FormattableString.Invariant($"{seconds:F0} s"),
        < 100 * 60 => FormattableString.Invariant($"{seconds / 60:F0} min"),
        _ => FormattableString.Invariant($"{seconds / 3600:F1} h"),
    };
}
