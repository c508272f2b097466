namespace Rookery.Cli;

/// <summary>How far one stage has come, and how long it has left if its pace is steady enough to tell.</summary>
/// <param name="start">When it began, in seconds.</param>
internal sealed class StageClock(double start)
{
    private const int FewestSteps = 3;
    private const double SmallestStep = 0.001, LargestChangeOfPace = 2, FewestSeconds = 0.5;

    private readonly List<(double Time, double Fraction)> steps = [];

    /// <summary>The most that has been reported.</summary>
    public double Fraction { get; private set; }

    public double Start => start;

    public void Reach(double fraction, double now)
    {
        if (fraction > Fraction) Fraction = Math.Min(fraction, 1);
        if (steps.Count == 0 || Fraction >= steps[^1].Fraction + SmallestStep) steps.Add((now, Fraction));
    }

    /// <summary>
    /// At the pace of the stage so far. Null if that differs much from its pace in the later half of that time, as after a jump
    /// or a stall, or if the end that it gave at the last step has passed.
    /// </summary>
    public double? SecondsLeft(double now)
    {
        if (steps.Count <= FewestSteps || Fraction == 1) return null;
        var (first, last) = (steps[0], steps[^1]);
        double span = now - first.Time;
        if (span < FewestSeconds) return null;
        double pace = (Fraction - first.Fraction) / span;
        double latePace = (Fraction - steps.FindLast(step => step.Time <= now - span / 2).Fraction) / (span / 2);
        double left = (1 - Fraction) / pace;
        bool steady = latePace * LargestChangeOfPace >= pace && latePace <= (2 - 1 / LargestChangeOfPace) * pace;
        return steady && now - last.Time <= left ? left : null;
    }
}
