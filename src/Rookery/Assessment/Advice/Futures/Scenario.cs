using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>All the removals of one projection, from the fits' last year on, and how they were put together.</summary>
internal sealed record Scenario(string Name, IReadOnlyList<Removal> Removals)
{
    /// <summary>The name of the scenario with no plan.</summary>
    public const string NoPlan = "none";

    public bool IsPlanned { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>No removals but those that the analysis records.</summary>
    public static Scenario Recorded(FittedModels fits)
    {
        List<Removal> recorded = [.. fits.Analysis.Removals.Where(removal => removal.Year >= fits.LastYear)];
        return new(NoPlan, recorded) { Notes = [.. RecordNotes(NoPlan, recorded, "are taken")] };
    }

    /// <summary>
    /// A plan of removals. Those recorded for the last year always apply, and any recorded later apply until the plan starts.
    /// The plan may be the fit's own table with more rows, so a last-year row that repeats a record is not taken twice.
    /// </summary>
    public static Scenario Planned(string name, FittedModels fits, IReadOnlyList<Removal> plan, int to)
    {
        int last = fits.LastYear;
        var records = fits.Analysis.Removals;
        List<Removal> planned =
            [.. plan.Where(removal => removal.Year > last || (removal.Year == last && !records.Contains(removal)))];
        int start = planned.Count > 0 ? planned.Min(removal => removal.Year) : last;
        List<Removal> recorded =
            [.. records.Where(removal => removal.Year == last || (removal.Year > last && removal.Year < start))];
        planned.RemoveAll(removal => removal.Year >= to);

        List<string> notes = [];
        List<Warning> warnings = [];
        notes.AddRange(RecordNotes(name, recorded, "are taken"));
        notes.AddRange(RecordNotes(
            name, [.. records.Where(removal => removal.Year > last && removal.Year >= start && removal.Year < to)],
            "are left out in all regions, since the plan takes their place"));
        if (plan.Any(removal => removal.Year < last))
            notes.Add($"{name}: the rows before {last} lie within the fit, and are not used.");
        if (plan.Any(removal => removal.Year >= to))
            notes.Add($"{name}: removals follow the count of their year, so those from {to} on do not show by {to}.");
        if (planned.Exists(removal =>
            removal.Year == last && recorded.Exists(other => (other.Year, other.Region) == (last, removal.Region))))
        {
            warnings.Add(Warning.Check(
                "plan-adds-to-records", name, $"Its removals of {last} are taken on top of those already recorded for {last}.",
                $"If they are the same animals, start the plan in {last + 1}."));
        }
        if (planned.Count == 0 && plan.Count > 0)
        {
            warnings.Add(Warning.Check(
                "plan-removes-nothing", name, $"It plans no new removals from {last} to {to - 1}.",
                "Check the plan's years, and --to."));
        }
        else if (planned.Count > 0 && planned.Max(removal => removal.Year) is int end && end < to - 1)
            notes.Add($"{name}: its removals end in {end}, and none are taken after that.");
        return new(name, [.. recorded, .. planned]) { IsPlanned = true, Notes = notes, Warnings = warnings };
    }

    /// <summary>Scenarios treat the recorded removals differently, so each note names its own.</summary>
    private static IEnumerable<string> RecordNotes(string name, List<Removal> removals, string fate) =>
        removals.Count == 0 ? [] : [$"{name}: the removals that the analysis records for {Span(removals)} {fate}."];

    /// <summary>The years of some removals, from the first to the last.</summary>
    public static string Span(IReadOnlyList<Removal> removals)
    {
        var (first, last) = (removals.Min(removal => removal.Year), removals.Max(removal => removal.Year));
        return first == last ? $"{first}" : $"{first} to {last}";
    }
}
