namespace Rookery.Assessment;

/// <summary>A true value, the number of ranked draws below it, and its posterior mean and SD.</summary>
internal readonly record struct RankedTruth(double Truth, int Rank, double Mean, double Sd);

/// <summary>The outcome of one simulated series.</summary>
/// <param name="Ranks">In the order of <see cref="Calibrator.Quantities"/>; empty if the fit failed.</param>
/// <param name="MinEss">The fit's smallest effective sample size.</param>
/// <param name="Replicates">The replicates that it ran.</param>
/// <param name="Converged">A fit that did not converge is ranked like any other.</param>
/// <param name="Message">Its warnings, or why it failed.</param>
internal sealed record RankedSeries(
    IReadOnlyList<RankedTruth> Ranks, double MinEss, int Replicates, bool Converged, string Message)
{
    public bool Failed => Ranks.Count == 0;
}

/// <summary>The ranks of one quantity over the series, and whether they are uniform.</summary>
internal sealed record RankCheck(string Name, string Region, IReadOnlyList<int> Ranks)
{
    public double PValue { get; } = RankUniformity.PValue(Ranks);

    public string Title => Region == "" ? Name : $"{Name}[{Region}]";

    /// <summary>
    /// The share of series whose truth lies in the central interval of the ranked draws that holds this probability.
    /// </summary>
    public double Coverage(double probability)
    {
        int outside = (int)Math.Round(0.5 * (1 - probability) * (Calibrator.RankedDraws + 1));
        return (double)Ranks.Count(rank => rank >= outside && rank <= Calibrator.RankedDraws - outside) / Ranks.Count;
    }
}

/// <summary>The verdict on some series. It passes if no fit failed and no quantity's ranks are uneven.</summary>
internal sealed class CalibrationStudy
{
    /// <summary>The greatest chance that a right fit fails, over all quantities together, by Bonferroni's inequality.</summary>
    public const double Level = 0.01;

    public CalibrationStudy(IReadOnlyList<(string Name, string Region)> quantities, IReadOnlyList<RankedSeries> series)
    {
        Series = series;
        Checks = [.. quantities.Select((quantity, index) =>
            new RankCheck(
                quantity.Name, quantity.Region, [.. series.Where(one => !one.Failed).Select(one => one.Ranks[index].Rank)]))];
    }

    public IReadOnlyList<RankedSeries> Series { get; }

    /// <summary>The last is that of the last year's total.</summary>
    public IReadOnlyList<RankCheck> Checks { get; }

    /// <summary>The p-value below which one quantity fails.</summary>
    public double Threshold => Level / Checks.Count;

    /// <summary>Fits fail on the hardest series, so the ranks of the others alone could not clear a method.</summary>
    public int Failures => Series.Count(one => one.Failed);

    public int Unconverged => Series.Count(one => !one.Failed && !one.Converged);

    public bool Passed => Failures == 0 && Checks.All(Passes);

    public bool Passes(RankCheck check) => check.PValue >= Threshold;

    /// <summary>The verdict and its reasons, in a sentence.</summary>
    public override string ToString()
    {
        const int MostNamed = 6;
        if (Passed)
            return $"Calibration passed: over {Series.Count} simulated series, the truth falls in the posteriors as it should.";
        string[] uneven =
            [.. Checks.Where(check => check.PValue < Threshold).OrderBy(check => check.PValue).Select(check => check.Title)];
        if (uneven.Length > MostNamed) uneven = [.. uneven[..(MostNamed - 1)], $"{uneven.Length - MostNamed + 1} more"];
        List<string> reasons = [];
        if (Failures > 0) reasons.Add($"{Failures} could not be fitted");
        if (uneven.Length > 0) reasons.Add($"the ranks of the truth are uneven for {Prose.List(uneven)}");
        return $"Calibration FAILED: over {Series.Count} simulated series, {string.Join(", and ", reasons)}.";
    }
}
