namespace Rookery.Population;

/// <summary>Regions whose fates are linked, so that they must be filtered together.</summary>
/// <param name="Regions">In rising order.</param>
/// <param name="Correlated">Whether approximations keep the covariances between them.</param>
/// <param name="LosesCovariances">Whether they ought to, and the state is too large.</param>
internal sealed record LinkedRegions(IReadOnlyList<int> Regions, bool Correlated, bool LosesCovariances);

/// <summary>
/// An analysis made ready for computing: its parameters, and its regions in parts that are independent given them.
/// </summary>
internal sealed class Model
{
    // Full covariances cost the square of the state's size.
    private const int LargestCorrelatedState = 72;

    private readonly int[] partOf;

    /// <param name="analysis">What to model.</param>
    /// <param name="whole">Keeps all regions in one part, for methods that cannot filter them apart.</param>
    public Model(Analysis analysis, bool whole = false)
    {
        Analysis = analysis;
        Structure = new(analysis);
        Parameters = new(analysis);
        Layout = new(Structure);
        Conditions = new(analysis);
        List<DataRow> rows = [.. analysis.FittedRows()];
        RowsByYear = rows.ToLookup(row => row.Year);
        int[] all = [.. Enumerable.Range(0, analysis.Regions.Count)];
        StartYears = Array.ConvertAll(all, analysis.StartYear);

        // Which regions are independent follows from what the processes and the data read together.
        foreach (var row in rows.Where(row => row.Regions.Count > 1 && row.DetachedError is null)) Structure.Link(row.Regions);
        if (whole) Structure.Link(correlated: false);
        var correlated = Structure.Correlations.SelectMany(regions => regions).ToHashSet();
        int[] leader = [.. all];
        foreach (var link in Structure.Links)
        {
            var joined = link.Select(region => leader[region]).ToHashSet();
            foreach (int region in all.Where(region => joined.Contains(leader[region]))) leader[region] = joined.Min();
        }
        Parts = [.. all.GroupBy(region => leader[region]).Select(regions =>
        {
            bool wanted = regions.Any(correlated.Contains);
            bool affordable = regions.Count() == 1 || regions.Count() * analysis.Biology.AgeClasses <= LargestCorrelatedState;
            return new LinkedRegions([.. regions], wanted && affordable, wanted && !affordable);
        })];
        partOf = Array.ConvertAll(all, region => Parts.TakeWhile(part => !part.Regions.Contains(region)).Count());
        JointData = [.. rows.Where(row => PartHolding(row.Regions) is null).Select(row => (row, row.DetachedError!))];
    }

    public Analysis Analysis { get; }

    public ModelStructure Structure { get; }

    public ParameterList Parameters { get; }

    public StateLayout Layout { get; }

    public Conditions Conditions { get; }

    public IReadOnlyList<LinkedRegions> Parts { get; }

    public IReadOnlyList<int> StartYears { get; }

    /// <summary>The data in the likelihood. Within a year they are in the order of their streams.</summary>
    public ILookup<int, DataRow> RowsByYear { get; }

    /// <summary>The data that span parts. <see cref="Share.Observation"/> counts along this list.</summary>
    public IReadOnlyList<(DataRow Row, IErrorModel Error)> JointData { get; }

    /// <summary>The one part that holds all of some regions, if there is one.</summary>
    public int? PartHolding(IReadOnlyList<int> regions) =>
        regions.All(region => partOf[region] == partOf[regions[0]]) ? partOf[regions[0]] : null;

    public IStateSpace StateSpace(int part, ParameterValues parameters) =>
        new SealStateSpace(this, part, new(Analysis, parameters, Conditions));
}
