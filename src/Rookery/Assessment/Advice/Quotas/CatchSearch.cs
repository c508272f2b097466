namespace Rookery.Assessment.Advice;

/// <summary>
/// Looks for the largest whole catch whose margin is not below zero: it brackets the catch, and closes in by false position
/// (the Illinois form). The caller does the trials, so that one projection can serve the searches of all regions.
/// </summary>
/// <param name="start">The first trial.</param>
/// <param name="step">The first step away from it.</param>
/// <param name="most">The largest catch worth trying.</param>
internal sealed class CatchSearch(double start, double step, double most)
{
    /// <summary>The share of a catch to within which it is found.</summary>
    public const double Tolerance = 0.002;

    private (double Catch, double Margin)? passing, failing;
    private bool? lastPassed;

    /// <summary>The catch to try next; once the search is done, its answer.</summary>
    public double Trial { get; private set; } = Math.Min(Math.Floor(start), most);

    public bool Done { get; private set; }

    /// <summary>Whether even the largest catch passed.</summary>
    public bool Unbounded => Done && failing is null;

    public void Tell(double margin)
    {
        if (Done) return;
        bool passed = margin >= 0;
        if (passed) passing = (Trial, margin);
        else failing = (Trial, margin);

        if (passing is not { } low || failing is not { } high)
        {
            Done = passed ? Trial >= most : Trial == 0;
            Trial = Math.Clamp(Trial + (passed ? 1 : -1) * Math.Max(Math.Ceiling(step), 1), 0, most);
            step = 3 * Math.Max(step, 1);
            return;
        }
        if (passed == lastPassed && passed) failing = high = (high.Catch, high.Margin / 2);
        else if (passed == lastPassed) passing = low = (low.Catch, low.Margin / 2);
        lastPassed = passed;

        double near = Math.Max(Math.Floor(Tolerance * low.Catch), 1), gap = high.Catch - low.Catch;
        double inset = Math.Ceiling(near / 2);
        Done = gap <= near;

        // A margin of exactly zero may be a plateau, and says nothing of where it ends.
        double along = low.Margin == 0 ? 0.5 : low.Margin / (low.Margin - high.Margin);
        Trial = Done ? low.Catch : low.Catch + Math.Clamp(Math.Round(along * gap), inset, gap - inset);
    }
}
