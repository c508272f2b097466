using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>A derivative of the posterior mean of the last year's total, and its Monte Carlo error.</summary>
internal readonly record struct Derivative(double Value, double Mcse)
{
    /// <summary>Whether it stands clear of its error.</summary>
    public bool IsClear => Math.Abs(Value) > 3 * Mcse;

    public static Derivative operator *(Derivative slope, double step) => new(slope.Value * step, slope.Mcse * step);
}

/// <summary>How the last year's total depends on one prior.</summary>
/// <param name="Parameter">Whose prior it is.</param>
/// <param name="ByMean">By the prior's mean, with its SD held.</param>
/// <param name="BySd">By its SD, with its mean held.</param>
/// <param name="ByPower">By the power to which its density is raised.</param>
/// <param name="Distance">See <see cref="PowerScaling.Distance"/>.</param>
/// <param name="Agreement">How the parameter's own posterior stands to the prior.</param>
internal sealed record PriorInfluence(
    Parameter Parameter, Derivative ByMean, Derivative BySd, Derivative ByPower, double Distance, PriorAgreement Agreement)
{
    /// <summary>The change in the total, at its present slope, if the prior's mean rose by its stride.</summary>
    public Derivative MeanRaised => ByMean * PriorMoments.Stride(Parameter.Prior);

    /// <summary>The same if its SD doubled, on a logarithmic scale.</summary>
    public Derivative SdDoubled => BySd * (Math.Log(2) * Parameter.Prior.Sd);

    /// <summary>The same if its power doubled.</summary>
    public Derivative PowerDoubled => ByPower * Math.Log(2);

    /// <summary>The size of the largest of those three changes.</summary>
    public double Largest => new[] { MeanRaised, SdDoubled, PowerDoubled }.Max(change => Math.Abs(change.Value));
}

/// <summary>
/// The dependence of the last year's total on each prior, from a fit's draws alone. The derivative of a posterior mean by
/// any setting of a prior is the posterior covariance with the slope of the log prior by that setting (Millar 2004).
/// </summary>
internal sealed class PriorSensitivity
{
    /// <summary>Of central differences, in a prior's strides.</summary>
    private const double Step = 1e-4;

    private readonly PriorWeights weights;
    private readonly double[] totals;

    public PriorSensitivity(Posterior posterior, int threads = 1, StageProgress stage = default)
    {
        var analysis = posterior.Analysis;
        (Posterior, weights) = (posterior, new(analysis, posterior.Draws));
        totals = posterior.Draws.Sum(Quantity.Population, Area.Total(analysis).Regions, analysis.LastYear);
        var (scaling, parameters) = (new PowerScaling(totals), weights.Parameters.Estimated);
        var influences = new PriorInfluence?[parameters.Count];
        var count = stage.Counter(parameters.Count(parameter => parameter.Common is null));
        new WorkerPool(threads, stage.Token).For(parameters.Count, (column, _) =>
        {
            var parameter = parameters[column];
            if (parameter.Common is not null) return;
            double[] logPrior = weights.LogDensities(column, parameter.Prior);
            influences[column] = new(
                parameter, ByMoment(column, 1, 0), ByMoment(column, 0, 1), Covariance(logPrior), scaling.Distance(logPrior),
                PriorAgreement.Of(parameter.Prior, posterior.Draws.Parameters[column]));
            count();
        });
        Influences = [.. influences.OfType<PriorInfluence>().OrderByDescending(influence => influence.Largest)];
    }

    public Posterior Posterior { get; }

    /// <summary>From the most influential down.</summary>
    public IReadOnlyList<PriorInfluence> Influences { get; }

    /// <summary>The parameters that are fixed in every region, and so have no prior to vary.</summary>
    public IEnumerable<string> Fixed => ParameterCatalogue.Of(Posterior.Analysis).Select(kind => kind.Name)
        .Where(
            name => Area.Total(Posterior.Analysis).Regions.All(region => weights.Parameters.Source(name, region).Index is null));

    private Derivative ByMoment(int column, int mean, int sd)
    {
        var prior = weights.Parameters.Estimated[column].Prior;
        double step = Step * PriorMoments.Stride(prior);
        var (up, down) = (PriorMoments.Moved(prior, mean * step, sd * step), PriorMoments.Moved(prior, -mean * step, -sd * step));
        return up is null || down is null
            ? new(double.NaN, double.NaN)
            : Covariance(weights.LogRatios(weights.Replacing(column, up), weights.Replacing(column, down))) * (0.5 / step);
    }

    private Derivative Covariance(double[] slopes)
    {
        double total = totals.Average(), slope = slopes.Average();
        var products = new double[totals.Length];
        for (int draw = 0; draw < products.Length; draw++) products[draw] = (totals[draw] - total) * (slopes[draw] - slope);
        var summary = Statistics.Summarise(products, Posterior.Draws.Replicate);
        return new(summary.Mean, summary.Mcse);
    }
}
