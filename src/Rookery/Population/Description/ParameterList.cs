using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>One estimated number.</summary>
/// <param name="Name">As in <see cref="ParameterNames"/>.</param>
/// <param name="Label">Its region or group; empty when shared.</param>
/// <param name="Regions">The regions on which it acts.</param>
/// <param name="Prior">Its prior; for a region's draw from a common distribution, the standard normal of its deviation.</param>
/// <param name="Common">The common distribution, for such a draw.</param>
internal sealed record Parameter(
    string Name, string Label, IReadOnlyList<int> Regions, Prior Prior, CommonDistribution? Common = null)
{
    /// <summary>As R writes it: <c>capacity[Gulf]</c>.</summary>
    public override string ToString() => Label == "" ? Name : $"{Name}[{Label}]";
}

/// <summary>A number in the model: the estimated parameter at <paramref name="Index"/>, or else a fixed value.</summary>
internal readonly record struct ParameterSource(int? Index, double Fixed = 0)
{
    public double In(ReadOnlySpan<double> draw) => Index is int index ? draw[index] : Fixed;
}

/// <summary>Regional values are normal about the centre, on the scale that suits the domain.</summary>
internal sealed record CommonDistribution(ParameterSource Centre, ParameterSource Sd, Domain Domain);

/// <summary>The estimated parameters of an analysis, in the order of the columns of its draws.</summary>
internal sealed class ParameterList
{
    private readonly List<Parameter> estimated = [];
    private readonly Dictionary<(string Name, int Region), ParameterSource> sources = [];

    public ParameterList(Analysis analysis)
    {
        foreach (var kind in ParameterCatalogue.Of(analysis))
        {
            var prior = kind.Name == ParameterNames.FirstPups
                ? ParameterPrior.ByRegion(analysis.Regions, region => FirstPupsPrior.Of(analysis, region))
                : analysis.Priors.GetValueOrDefault(kind.Name) ?? DefaultOf(kind, analysis.Regions.Count);
            foreach (var group in prior.Groups)
            {
                var source = Add(new(kind.Name, group.Label, group.Regions, group.Prior));
                var common = prior.RegionalSd is null ? null : new CommonDistribution(
                    source, Add(new(ParameterNames.RegionSd(kind.Name), "", group.Regions, prior.RegionalSd)), kind.Domain);
                foreach (int region in group.Regions)
                {
                    sources[(kind.Name, region)] = common is null
                        ? source
                        : Add(new(kind.Name, analysis.Regions[region], [region], new NormalPrior(0, 1), common));
                }
            }
        }
    }

    public IReadOnlyList<Parameter> Estimated => estimated;

    public int Count => estimated.Count;

    /// <summary>How each estimated parameter maps to the unbounded line on which samplers move it.</summary>
    public IReadOnlyList<UnboundedScale> Scales =>
        field ??= [.. estimated.Select(parameter => UnboundedScale.Of(parameter.Prior))];

    /// <summary>Where a region's value of a parameter comes from.</summary>
    public ParameterSource Source(string name, int region) => sources[(name, region)];

    private static ParameterPrior DefaultOf(ParameterKind kind, int regions) => kind.Default is double value
        ? ParameterPrior.Shared(new FixedPrior(value), regions)
        : throw new InputException(ErrorCode.MissingSetting, null, null,
            $"The model needs a prior for {kind.Name}.", "Give it one under [priors].");

    private ParameterSource Add(Parameter parameter)
    {
        if (parameter.Prior is FixedPrior known) return new(null, known.Value);
        estimated.Add(parameter);
        return new(estimated.Count - 1);
    }
}
