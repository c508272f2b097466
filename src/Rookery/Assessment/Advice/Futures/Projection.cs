using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>A population below which the user does not want an area to fall.</summary>
internal sealed record Level(Area Area, double Size);

/// <summary>The chance of being below a level in a year, and of having been so in any projected year up to it.</summary>
internal sealed record Risk(Level Level, int Year, Chance InYear, Chance ByThen);

/// <summary>The chance that a year's removals could not all be taken, and that those of any year up to it could not.</summary>
internal sealed record Shortfall(Area Area, int Year, Chance InYear, Chance ByThen, double MeanMissing);

/// <summary>What one scenario comes to. Its differences are from the first scenario, path by path.</summary>
internal sealed record ScenarioResult(
    Scenario Scenario, IReadOnlyList<Estimate> Estimates, IReadOnlyList<Estimate> Differences, IReadOnlyList<Risk> Risks,
    IReadOnlyList<Shortfall> Shortfalls);

/// <summary>The population carried forward under some scenarios, on common random numbers.</summary>
internal sealed class Projection
{
    private const double NotableShortfall = 0.05;

    private static readonly Quantity[] Reported = [Quantity.Pups, Quantity.Population, Quantity.PupSurvival, Quantity.Fecundity];

    private readonly (Quantity Quantity, Area Area, int Year)[] states;
    private readonly int years;

    public Projection(
        Paths paths, int to, IReadOnlyList<Scenario> scenarios, IReadOnlyList<Level> levels, FutureValues futureValues,
        StageProgress stage = default)
    {
        (Paths, To, Levels, years) = (paths, to, levels, to - paths.Fits.LastYear);
        states =
        [
            .. from quantity in Reported
               from area in Fits.Areas
               where quantity <= Quantity.Population || area.Name != Estimate.Total
               from year in Enumerable.Range(From, years + 1)
               select (quantity, area, year),
        ];
        var projector =
            new Projector(paths, to, futureValues, [.. scenarios.SelectMany(scenario => scenario.Removals)], "project", Outputs);
        List<ScenarioResult> results = [];
        float[][]? first = null;
        foreach (var (index, scenario) in scenarios.Index())
        {
            // Running the paths and summarising them are about equal work.
            var own = stage.Part(index, scenarios.Count);
            float[][] columns = projector.Run(scenario.Removals, own.Part(0, 2));
            int differences = first is null ? 0 : states.Count(state => state.Quantity <= Quantity.Population);
            var summarised = own.Part(1, 2).Counter(states.Length + differences);
            results.Add(new(
                scenario, Estimates(columns, summarised),
                Summarise(differences, column => Difference(columns[column], first![column]), summarised),
                [.. levels.SelectMany(level => Risks(level, columns))], [.. Shortfalls(columns)]));
            first ??= columns;
        }
        Results = results;
        Notes = [.. scenarios.SelectMany(scenario => scenario.Notes).Union(projector.Notes)];
        Warnings =
            [.. scenarios.SelectMany(scenario => scenario.Warnings), .. results.SelectMany(Untaken), .. projector.Warnings];
    }

    public Paths Paths { get; }

    public FittedModels Fits => Paths.Fits;

    public int From => Fits.LastYear;

    public int To { get; }

    public IReadOnlyList<Level> Levels { get; }

    public IReadOnlyList<ScenarioResult> Results { get; }

    public IReadOnlyList<string> Notes { get; }

    public IReadOnlyList<Warning> Warnings { get; }

    private IEnumerable<Term> Outputs(Future future) => states.Select(state => future.Of(state.Quantity, state.Area, state.Year))
        .Concat(Fits.Areas.SelectMany(area => Enumerable.Range(From, years).Select(year => future.Shortfall(area, year))));

    private Estimate[] Estimates(float[][] columns, Action summarised)
    {
        // One number should not be given two ways, and a fit's own summary may rest on more draws than it kept.
        // But the last pups' survival lies in the future, under conditions that the fit may not have known.
        var fitted = Fits.Models is [var only]
            ? only.Posterior.Estimates.Where(row => row.Year == From && row.Quantity != ParameterNames.PupSurvival).ToList()
            : [];
        var rows = Summarise(states.Length, column => Paths.Widen(columns[column]), summarised);
        return Array.ConvertAll(rows, row =>
            fitted.Find(own => (own.Quantity, own.Region, own.Year) == (row.Quantity, row.Region, row.Year)) ?? row);
    }

    private static double[] Difference(float[] own, float[] first)
    {
        double[] values = Paths.Widen(own);
        for (int path = 0; path < values.Length; path++) values[path] -= first[path];
        return values;
    }

    private Estimate[] Summarise(int count, Func<int, double[]> values, Action summarised)
    {
        var rows = new Estimate[count];
        Paths.WorkerPool.For(count, (column, _) =>
        {
            var (quantity, area, year) = states[column];
            rows[column] = new(StateLayout.NameOf(quantity), area.Name, year, Paths.Summarise(values(column)));
            summarised();
        });
        return rows;
    }

    private IEnumerable<Risk> Risks(Level level, float[][] columns)
    {
        int start = Array.FindIndex(states, state => state.Quantity == Quantity.Population && state.Area.Name == level.Area.Name);
        float[] lowest = [.. columns[start + 1]];
        for (int step = 1; step <= years; step++)
        {
            float[] sizes = columns[start + step];
            for (int path = 0; path < lowest.Length; path++) lowest[path] = Math.Min(lowest[path], sizes[path]);
            yield return new(level, From + step, Paths.Below(sizes, level.Size), Paths.Below(lowest, level.Size));
        }
    }

    private IEnumerable<Shortfall> Shortfalls(float[][] columns)
    {
        int column = states.Length;
        foreach (var area in Fits.Areas)
        {
            Paths.Options.Cancellation.ThrowIfCancellationRequested();
            var soFar = new float[Paths.Count];
            for (int year = From; year < To; year++)
            {
                float[] missing = columns[column++];
                double sum = 0;
                for (int path = 0; path < soFar.Length; path++)
                    (soFar[path], sum) = (soFar[path] + missing[path], sum + missing[path]);
                yield return new(area, year, Paths.Any(missing), Paths.Any(soFar), sum / Paths.Count);
            }
        }
    }

    private IEnumerable<Warning> Untaken(ScenarioResult result)
    {
        string regions = Prose.List(
            from row in result.Shortfalls
            where row.Year == To - 1 && row.Area.Name != Estimate.Total && row.ByThen.Value >= NotableShortfall
            select $"{row.Area.Name} ({100 * row.ByThen.Value:F0}% of paths)");
        if (regions == "") yield break;
        yield return Warning.Caution(
            "plan-often-unfilled", result.Scenario.Name,
            $"There are too few animals for some of the removals in {regions}. All that are there are then taken.",
            "See shortfall.csv for the years, and check the plan's numbers and ages.");
    }
}
