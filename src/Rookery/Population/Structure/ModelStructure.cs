using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>How a reported quantity is worked out from a herd as it stands in a year.</summary>
internal delegate Term Output(Herd herd, VitalRates rates, int year);

/// <summary>The model as a list of parts, and all that they declare for one analysis.</summary>
internal sealed class ModelStructure
{
    /// <summary>The steps of a year, in order, from just after one breeding season to just after the next.</summary>
    public static readonly IReadOnlyList<IProcess> Processes =
        [new RemovalProcess(), new SurvivalProcess(), new MovementProcess(), new BreedingProcess()];

    /// <summary>The parts that take no step of their own: the terms of the rates, the head count and the first year.</summary>
    private static readonly IReadOnlyList<IModelPart> OtherParts =
        [new DensityTerm(), new CovariateTerms(), new YearEffects(), new HeadCount(), new FirstYear()];

    private readonly List<(Topic Topic, ParameterKind Kind)> parameters = [];
    private readonly List<StateVariable> states = [];
    private readonly Output?[] outputs = new Output?[Enum.GetValues<Quantity>().Length];
    private readonly List<IReadOnlyList<int>> links = [], correlations = [];

    public ModelStructure(Analysis analysis)
    {
        Analysis = analysis;
        foreach (var part in Processes.Concat(OtherParts).Concat(analysis.Data.Streams)) part.Declare(this);
    }

    public Analysis Analysis { get; }

    public Biology Biology => Analysis.Biology;

    public IEnumerable<ParameterKind> Parameters => parameters.OrderBy(each => each.Topic).Select(each => each.Kind);

    public IReadOnlyList<StateVariable> States => states;

    /// <summary>The sets of regions that cannot be filtered apart.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Links => links;

    /// <summary>Those of the links across which approximations must keep covariances.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Correlations => correlations;

    /// <summary>The state that a filter carries from year to year.</summary>
    public StatePacking Carried => field ??= new(states.Where(state => state.IsCarried), Biology.AgeClasses);

    /// <summary>The state of the last year that a draw keeps in columns of its own.</summary>
    public StatePacking Saved => field ??= new(states.Where(state => state.HasOwnColumns), Biology.AgeClasses);

    public IEnumerable<ParameterKind> ParametersOf(Topic topic) =>
        parameters.Where(each => each.Topic == topic).Select(each => each.Kind);

    /// <summary>The quantities that some part gives a formula for.</summary>
    public IEnumerable<Quantity> Outputs => Enum.GetValues<Quantity>().Where(quantity => outputs[(int)quantity] is not null);

    /// <summary>The output that gives a quantity. Where no pup dies before the survey, those surveyed are those born.</summary>
    public Quantity Declared(Quantity quantity) =>
        outputs[(int)quantity] is not null ? quantity
        : quantity == Quantity.SurveyedPups ? Quantity.Pups
        : throw new InvalidOperationException($"No part of this model gives {quantity}.");

    public Output OutputOf(Quantity quantity) => outputs[(int)Declared(quantity)]!;

    public void AddParameter(Topic topic, ParameterKind kind) => parameters.Add((topic, kind));

    public void AddState(StateVariable variable) => states.Add(variable);

    public void AddOutput(Quantity quantity, Output formula) => outputs[(int)quantity] = formula;

    /// <summary>Says that a part reads several regions together; all of them, if none are named.</summary>
    public void Link(IReadOnlyList<int>? regions = null, bool correlated = true)
    {
        regions ??= [.. Enumerable.Range(0, Analysis.Regions.Count)];
        links.Add(regions);
        if (correlated) correlations.Add(regions);
    }
}
