namespace Rookery.Assessment.Advice;

/// <summary>Finds the largest catches that some areas can bear when all of those catches are taken together.</summary>
/// <param name="trials">Projects them.</param>
/// <param name="rule">Gives the probability.</param>
/// <param name="areas">The areas whose aims must be met, one for each catch.</param>
/// <param name="byRegion">Shares the catches among the regions.</param>
/// <param name="stage">Is told of each trial, until there have been more than is usual.</param>
internal sealed class QuotaSolver(
    CatchTrials trials, QuotaRule rule, int[] areas, Func<double[], double[]> byRegion, StageProgress stage = default)
{
    /// <summary>About as many trials as a search takes.</summary>
    public const int UsualTrials = 10;

    private const int MostRounds = 12;

    // Far more than could be taken in one year, of a population that may grow.
    private const double MostPerSeal = 1000;

    private int tried;

    /// <summary>For each area, whether its aim is met however many are taken, so that only the supply limits its catch.</summary>
    public bool[] Unbounded { get; } = new bool[areas.Length];

    /// <summary>For each area, whether its catch was lowered so that another area meets its aim.</summary>
    public bool[] Lowered { get; } = new bool[areas.Length];

    /// <param name="start">A first guess.</param>
    /// <param name="linked">Whether one area's catch bears on another, as when seals move.</param>
    public double[] Solve(double[] start, bool linked)
    {
        double[] catches = start;
        double reach = 0.5;
        for (int round = 0; round < MostRounds; round++)
        {
            double[] before = catches;
            var searches = Search(before, reach);
            catches = Array.ConvertAll(searches, search => search.Trial);
            int[] unbounded =
                [.. Enumerable.Range(0, areas.Length).Where(index => searches[index].Unbounded && !Unbounded[index])];
            foreach (int index in unbounded) (Unbounded[index], catches[index]) = (true, start[index]);

            // Each search saw the others' trials, not their answers; so linked areas search again until none moves.
            bool settled =
                catches.Zip(before).All(pair => Math.Abs(pair.First - pair.Second) <= 2 * CatchSearch.Tolerance * pair.First + 1);
            if (unbounded.Length == 0 && (settled || !linked)) break;
            reach = unbounded.Length > 0 ? 0.5 : round == 0 ? 0.01 : CatchSearch.Tolerance;
        }
        return linked ? SpareDependants(Trim(catches)) : catches;
    }

    private CatchTrials.TrialResult Try(double[] catches) =>
        trials.Run(byRegion(catches), tried < UsualTrials ? stage.Part(tried++, UsualTrials) : default);

    private CatchSearch[] Search(double[] start, double reach)
    {
        CatchSearch[] searches =
            [.. start.Select((guess, index) =>
                new CatchSearch(guess, reach * guess, Math.Ceiling(MostPerSeal * trials.Present[areas[index]].Max())))];
        while (!searches.All(search => search.Done))
        {
            var outcome = Try(Array.ConvertAll(searches, search => search.Trial));
            for (int index = 0; index < searches.Length; index++)
            {
                if (!searches[index].Done) searches[index].Tell(Margin(outcome, index));
            }
        }
        return searches;
    }

    /// <summary>Lowers whatever still fails beside the others' final catches.</summary>
    private double[] Trim(double[] catches)
    {
        for (double cut = CatchSearch.Tolerance / 2; ; cut *= 2)
        {
            var outcome = Try(catches);
            int[] failing =
                [.. Enumerable.Range(0, areas.Length).Where(index => catches[index] > 0 && Margin(outcome, index) < 0)];
            if (failing.Length == 0) return catches;
            foreach (int index in failing) catches[index] = Math.Max(Math.Floor(catches[index] * (1 - cut)), 0);
        }
    }

    /// <summary>
    /// An area that lives on the seals that move into it can miss its aim through the others' catches, with none of its own left
    /// to give up. All catches are then lowered in proportion, until it meets the aim.
    /// </summary>
    private double[] SpareDependants(double[] catches)
    {
        if (!catches.Contains(0)) return catches;
        double sum = catches.Sum();
        double[] Scaled(double total) => Array.ConvertAll(catches, animals => total > 0 ? Math.Floor(animals * total / sum) : 0);
        var (taken, spared) = (Try(catches), Try(Scaled(0)));
        int[] dependants = [.. areas.Where(area => taken.Margin(area) < 0 && spared.Margin(area) >= 0)];
        if (dependants.Length == 0) return catches;

        var search = new CatchSearch(sum / 2, sum / 4, sum);
        while (!search.Done) search.Tell(dependants.Min(Try(Scaled(search.Trial)).Margin));
        for (int index = 0; index < areas.Length; index++) Lowered[index] = catches[index] > 0;
        return Trim(Scaled(search.Trial));
    }

    private double Margin(CatchTrials.TrialResult outcome, int index) =>
        Unbounded[index] ? 1 - rule.Probability - outcome.Shortfall(areas[index]).Value : outcome.Margin(areas[index]);
}
