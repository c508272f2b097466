namespace Rookery;

/// <summary>Turns the progress of several fits, which run side by side, into that of one stage. Any thread may call.</summary>
/// <param name="count">The number of fits.</param>
/// <param name="done">Those of them that an earlier run finished.</param>
/// <param name="tell">Is given the share of them all that is done.</param>
internal sealed class StudyProgress(int count, int done, Action<double> tell)
{
    private readonly Lock gate = new();
    private readonly Dictionary<int, double> running = [];

    /// <summary>Hears one fit. Its tuning and its sampling count as equal work, and a restart shares out the rest.</summary>
    public IProgress<FitProgress> Of(int unit)
    {
        var (stage, start) = ("", 0.0);
        return new Listener(step =>
        {
            double own = step.Stage switch
            {
                "tuning" or "tuning again" => 0.49 * step.Fraction,
                "sampling" or "sampling again" => 0.49 + 0.49 * step.Fraction,
                _ => 0,
            };
            lock (gate)
            {
                double reached = running.GetValueOrDefault(unit);
                if (step.Stage == "tuning again" && stage != step.Stage) start = reached;
                stage = step.Stage;
                double share = start + (1 - start) * own;
                if (!(share > reached)) return;
                running[unit] = share;
                Tell();
            }
        });
    }

    /// <summary>Counts a fit whose result is safe.</summary>
    public void Finish(int unit)
    {
        lock (gate)
        {
            running.Remove(unit);
            done++;
            Tell();
        }
    }

    private void Tell() => tell((done + running.Values.Sum()) / count);

    private sealed class Listener(Action<FitProgress> hear) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => hear(value);
    }
}
