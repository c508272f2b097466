namespace Rookery.Population;

/// <summary>Regions whose fates are linked, so that they must be filtered together.</summary>
/// <param name="Regions">In rising order.</param>
/// <param name="Correlated">Whether approximations keep the covariances between them.</param>
internal sealed record LinkedRegions(IReadOnlyList<int> Regions, bool Correlated);

/// <summary>
/// An analysis made ready for computing: its parameters, and its regions in parts that are independent given them.
/// </summary>
internal sealed class Model
{
    // Full covariances cost the cube of the state's size.
    private const int LargestCorrelatedState = 45;

    private readonly int[] partOf;

    /// <param name="analysis">What to model.</param>
    /// <param name="whole">Keeps all regions in one part, for methods that cannot filter them apart.</param>
    public Model(Analysis analysis, bool whole = false)
    {
        Analysis = analysis;
        Parameters = new(analysis);
        Layout = new(analysis);
        Conditions = new(analysis);
        var surveys = analysis.FittedSurveys();
        SurveysByYear = surveys.ToLookup(survey => survey.Year);
        int[] all = [.. Enumerable.Range(0, analysis.Regions.Count)];
        StartYears = Array.ConvertAll(all, analysis.StartYear);

        // A total that is vague beside the chance in the regions' fates can be applied after they are filtered.
        List<IReadOnlyList<int>> links = [
            .. surveys.Select(survey => survey.Regions).Where(regions => regions.Count > 1),
            .. analysis.Totals.Where(total => total.Distribution.Sd < 10 * Math.Sqrt(total.Distribution.Mean) || HasYearEffects)
                .Select(total => total.Regions).Where(regions => regions.Count > 1)];
        if (HasYearEffects && !analysis.Biology.YearEffectsByRegion) links.Add(all);
        var correlated = links.SelectMany(regions => regions).ToHashSet();
        if (whole || analysis.Biology.Movement != Movement.None) links.Add(all);

        int[] leader = [.. all];
        foreach (var link in links)
        {
            var joined = link.Select(region => leader[region]).ToHashSet();
            foreach (int region in all.Where(region => joined.Contains(leader[region]))) leader[region] = joined.Min();
        }
        Parts = [.. all.GroupBy(region => leader[region]).Select(regions => new LinkedRegions(
            [.. regions],
            regions.Any(correlated.Contains) && regions.Count() * analysis.Biology.AgeClasses <= LargestCorrelatedState))];
        partOf = Array.ConvertAll(all, region => Parts.TakeWhile(part => !part.Regions.Contains(region)).Count());
        JointTotals = [.. analysis.Totals.Where(total => PartHolding(total.Regions) is null)];
    }

    public Analysis Analysis { get; }

    public ParameterList Parameters { get; }

    public StateLayout Layout { get; }

    public Conditions Conditions { get; }

    public IReadOnlyList<LinkedRegions> Parts { get; }

    public IReadOnlyList<int> StartYears { get; }

    /// <summary>The surveys in the likelihood.</summary>
    public ILookup<int, Survey> SurveysByYear { get; }

    /// <summary>The totals that span parts. <see cref="Share.Observation"/> counts along this list.</summary>
    public IReadOnlyList<IndependentTotal> JointTotals { get; }

    private bool HasYearEffects => Analysis.Biology.YearEffects.Count > 0;

    /// <summary>The one part that holds all of some regions, if there is one.</summary>
    public int? PartHolding(IReadOnlyList<int> regions) =>
        regions.All(region => partOf[region] == partOf[regions[0]]) ? partOf[regions[0]] : null;

    /// <summary>
    /// The region whose fecundity some data measure. Data of no region take the first to start, all being alike.
    /// </summary>
    public int RegionSampled(int? region) => region ?? Enumerable.Range(0, StartYears.Count).MinBy(other => StartYears[other]);

    public IStateSpace StateSpace(int part, ParameterValues parameters) =>
        new SealStateSpace(this, part, new(Analysis, parameters, Conditions));
}
