using MathNet.Numerics.Distributions;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>What was assumed about a parameter beside what was found.</summary>
/// <param name="Parameter">The parameter.</param>
/// <param name="Prior">The prior as stated, before draws that cannot grow are ruled out.</param>
/// <param name="Posterior">Its posterior.</param>
/// <param name="PriorSample">
/// For a region's draw from a common distribution, whose prior has no formula: values from that prior.
/// </param>
internal sealed record PriorAndPosterior(Parameter Parameter, Summary Prior, Summary Posterior, double[]? PriorSample)
{
    private const int Quantiles = 256, SampleSize = 8192;

    /// <summary>The prior as an analysis file writes it.</summary>
    public string PriorText => PriorSample is null ? Parameter.Prior.ToString() : $"drawn about {Parameter.Name}";

    /// <summary>In the order of the parameter list.</summary>
    public static IReadOnlyList<PriorAndPosterior> Of(Posterior posterior)
    {
        var parameters = new ParameterList(posterior.Analysis).Estimated;
        Dictionary<CommonDistribution, double[]> samples = [];
        List<PriorAndPosterior> rows = [];
        for (int index = 0; index < parameters.Count; index++)
        {
            var (parameter, prior) = (parameters[index], parameters[index].Prior);
            double[]? sample = null;
            if (parameter.Common is { } common && !samples.TryGetValue(common, out sample))
                samples[common] = sample = Sample(common, parameters);
            var assumed = sample is null
                ? new Summary(prior.Mean, prior.Sd, prior.Quantile(0.025), prior.Quantile(0.975), 0)
                : Statistics.Summarise(sample, new int[sample.Length]);
            rows.Add(new(parameter, assumed, posterior.Parameters[index].Value, sample));
        }
        return rows;
    }

    /// <summary>Centres, SDs and deviations at evenly spread quantiles, paired off by irrational strides.</summary>
    private static double[] Sample(CommonDistribution common, IReadOnlyList<Parameter> parameters)
    {
        double[] Table(ParameterSource source) => [.. Enumerable.Range(0, Quantiles)
            .Select(
                step => source.Index is int index ? parameters[index].Prior.Quantile((step + 0.5) / Quantiles) : source.Fixed)];
        double[] centres = Table(common.Centre), sds = Table(common.Sd), sample = new double[SampleSize];
        for (int draw = 0; draw < sample.Length; draw++)
        {
            double centre = centres[(int)(draw * 0.7548776662466927 % 1 * Quantiles)];
            double shift = sds[(int)(draw * 0.5698402909980532 % 1 * Quantiles)] * Normal.InvCDF(0, 1, (draw + 0.5) / SampleSize);
            sample[draw] = common.Domain switch
            {
                Domain.Probability => centre / (centre + (1 - centre) * Math.Exp(-shift)),
                Domain.Real => centre + shift,
                Domain.AtLeastOne => 1 + (centre - 1) * Math.Exp(shift),
                _ => centre * Math.Exp(shift),
            };
        }
        return sample;
    }
}
