using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>The parameters of a model as terms, by name and region, whether estimated or fixed.</summary>
/// <param name="list">The estimated parameters.</param>
/// <param name="estimated">The value, and one less it, of the estimated parameter at an index.</param>
internal sealed class ParameterValues(ParameterList list, Func<int, Rate> estimated)
{
    /// <summary>The values of one draw, as constants.</summary>
    public static ParameterValues Of(ParameterList list, Func<int, double> draw) => new(list, index => Rate.Of(draw(index)));

    /// <summary>The priors' means. A region that is drawn about a centre takes the centre's.</summary>
    public static ParameterValues AtPriorMeans(ParameterList list)
    {
        double Mean(int index) => list.Estimated[index].Common is { Centre: var centre }
            ? (centre.Index is int at ? Mean(at) : centre.Fixed)
            : list.Estimated[index].Prior.Mean;
        return Of(list, Mean);
    }

    /// <summary>The values at a point of the unbounded space in which samplers move.</summary>
    public static ParameterValues At(ParameterList list, Func<int, Term> coordinate)
    {
        var known = new Rate?[list.Count];
        ParameterValues? values = null;
        return values =
            new(list, index => known[index] ??= Compute(list.Estimated[index], list.Scales[index].ValueAt(coordinate(index))));

        Rate Compute(Parameter parameter, Rate own) => parameter.Common is { } common ? values!.Regional(common, own.Value) : own;
    }

    /// <summary>The value that lies so many SDs from the centre of a common distribution.</summary>
    public Rate Regional(CommonDistribution common, Term deviate)
    {
        var centre = Resolve(common.Centre);
        var deviation = Resolve(common.Sd).Value * deviate;
        var factor = Term.Exp(Term.Clamp(deviation, -30, 30));
        return common.Domain switch
        {
            Domain.Probability => centre.Shifted(deviation),
            Domain.Real => Rate.Of(centre.Value + deviation),
            Domain.AtLeastOne => Rate.Of(1 - centre.Complement * factor),
            _ => Rate.Of(centre.Value * factor),
        };
    }

    public Term this[int index] => estimated(index).Value;

    public Term this[string name, int region] => RateOf(name, region).Value;

    public Rate RateOf(string name, int region) => Resolve(list.Source(name, region));

    private Rate Resolve(ParameterSource source) => source.Index is int index ? estimated(index) : Rate.Of(source.Fixed);
}
