using Rookery.Population;

namespace Rookery;

/// <summary>A model, its priors and its data: everything that a fit needs. Read one from an analysis file.</summary>
public sealed record Analysis
{
    internal Analysis(string name, IReadOnlyList<string> regions, int firstYear, int lastYear) =>
        (Name, Regions, FirstYear, LastYear) = (name, regions, firstYear, lastYear);

    /// <summary>The name by which results are labelled.</summary>
    public string Name { get; internal init; }

    /// <summary>The regions, in the order of every table.</summary>
    public IReadOnlyList<string> Regions { get; internal init; }

    /// <summary>The first year of the model.</summary>
    public int FirstYear { get; internal init; }

    /// <summary>The last year of the model, which may lie past the last survey.</summary>
    public int LastYear { get; internal init; }

    /// <summary>Whether the surveys are simulated, so that results describe no real population.</summary>
    public bool Simulated { get; internal init; }

    internal Biology Biology { get; init; } = new();

    internal SurveyModel SurveyModel { get; init; } = new();

    /// <summary>By the names in <see cref="ParameterCatalogue"/>. Names that the model does not use are ignored.</summary>
    internal IReadOnlyDictionary<string, ParameterPrior> Priors { get; init; } = new Dictionary<string, ParameterPrior>();

    /// <summary>The observations, one stream for each kind.</summary>
    internal DataSet Data { get; init; } = DataSet.Empty.With(new PupSurveys([]));

    /// <summary>Every pup survey within the model's years, those that start a region included, by year and then region.</summary>
    internal IReadOnlyList<Survey> Surveys { get => Data.Of<Survey>(); init => Data = Data.With(new PupSurveys(value)); }

    internal IReadOnlyList<IndependentTotal> Totals
    {
        get => Data.Of<IndependentTotal>();
        init => Data = Data.With(new IndependentTotals(value));
    }

    /// <summary>Removals, which may run past the last year.</summary>
    internal IReadOnlyList<Removal> Removals { get; init; } = [];

    /// <summary>Known multipliers on the survival of the pups born in a year; 1 where none is listed.</summary>
    internal IReadOnlyList<YearlyValue> PupMultipliers { get; init; } = [];

    internal IReadOnlyList<Covariate> Covariates { get; init; } = [];

    internal LiuWestSettings LiuWest { get; init; } = new();

    /// <summary>The spans of years over which growth and change are reported.</summary>
    internal IReadOnlyList<Period> Periods { get; init; } = [];

    /// <summary>The files that were read.</summary>
    internal IReadOnlyList<InputFile> Inputs { get; init; } = [];

    /// <summary>Each decision taken in reading and preparing the data, as a sentence.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What the user should know about the input, such as rows that were skipped.</summary>
    internal IReadOnlyList<Warning> Warnings { get; init; } = [];

    internal int Years => LastYear - FirstYear + 1;

    /// <summary>
    /// The survey that starts a region and stands as the prior on its first pups: its earliest survey of its own.
    /// Null where <c>first_pups</c> has a prior for the region, which then starts in the first year.
    /// </summary>
    internal Survey? StartingSurvey(int region) =>
        Priors.GetValueOrDefault(ParameterNames.FirstPups)?.GroupOf(region) is not null
            ? null
            : Surveys.Where(survey => survey.Regions is [int only] && only == region).MinBy(survey => survey.Year);

    /// <summary>The year in which a region enters the model. It holds no animals before.</summary>
    internal int StartYear(int region) => StartingSurvey(region)?.Year ?? FirstYear;

    /// <summary>The last year with a survey or an independent total, of a region or of any. Later years are a forecast.</summary>
    internal int LastDataYear(int? region = null) => Data.Streams.Where(stream => stream.MeasuresSize)
        .SelectMany(stream => stream.Rows(this)).Where(row => region is null || row.Regions.Contains(region.Value))
        .Select(row => row.Year).DefaultIfEmpty(FirstYear).Max();

    /// <summary>The rows of every stream, those that are not in the likelihood included.</summary>
    internal IEnumerable<DataRow> Rows() => Data.Streams.SelectMany(stream => stream.Rows(this));

    /// <summary>The rows in the likelihood, stream by stream.</summary>
    internal IEnumerable<DataRow> FittedRows() => Rows().Where(row => row.IsFitted);

    internal Analysis With(DataStream stream) => this with { Data = Data.With(stream) };

    /// <summary>With each row replaced by a datum of its kind, or dropped where that is null.</summary>
    internal Analysis MapRows(Func<DataRow, Datum?> change) => Data.Streams.Aggregate(
        this, (changed, stream) => changed.With(stream.With(stream.Rows(this).Select(change).OfType<Datum>())));

    /// <summary>The region whose rates some data measure. Data of no region take the first to start, all being alike.</summary>
    internal int RegionSampled(int? region) => region ?? Enumerable.Range(0, Regions.Count).MinBy(StartYear);

    /// <summary>The name that results give some regions together. The only region of an analysis keeps its own.</summary>
    internal string NameOf(IReadOnlyList<int> regions) => regions.Count > 1 && regions.Count == Regions.Count
        ? Estimate.Total
        : string.Join(" + ", regions.Order().Select(region => Regions[region]));

    /// <summary>The names of some regions in a form that does not depend on their order in the analysis.</summary>
    internal string ListOf(IEnumerable<int> regions) =>
        string.Join(" + ", regions.Select(region => Regions[region]).Order(StringComparer.Ordinal));

    /// <summary>The surveys in the likelihood: all but the starting ones.</summary>
    internal IReadOnlyList<Survey> FittedSurveys()
    {
        var starting = Enumerable.Range(0, Regions.Count).Select(StartingSurvey).ToHashSet(ReferenceEqualityComparer.Instance);
        return [.. Surveys.Where(survey => !starting.Contains(survey))];
    }

    /// <summary>The analysis's name.</summary>
    public override string ToString() => Name;
}
