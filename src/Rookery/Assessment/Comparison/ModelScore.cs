using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Assessment.Comparison;

/// <summary>What the models are weighted by.</summary>
internal enum Weighting { Evidence, Aicc }

/// <summary>A model's weight.</summary>
/// <param name="Value">From 0 to 1.</param>
/// <param name="Mcse">Its Monte Carlo standard error.</param>
/// <param name="ScoreMcse">The Monte Carlo standard error of the log score that it came from.</param>
internal sealed record ModelWeight(double Value, double Mcse, double ScoreMcse)
{
    /// <summary>Weights in proportion to the exponential of independent scores; null unless every score is a number.</summary>
    public static ModelWeight[]? From(IReadOnlyList<(double Log, double Mcse)> scores)
    {
        if (!scores.All(score => double.IsFinite(score.Log))) return null;
        double best = scores.Max(score => score.Log), sum = scores.Sum(score => Math.Exp(score.Log - best));
        double[] weights = [.. scores.Select(score => Math.Exp(score.Log - best) / sum)];

        // By the delta method: weight i moves with score j at the rate w_i (1 - w_i) if j is i, and -w_i w_j if not.
        double Mcse(int i) =>
            weights[i] * Math.Sqrt(scores.Select((score, j) => Math.Pow(((i == j ? 1 : 0) - weights[j]) * score.Mcse, 2)).Sum());
        return [.. weights.Select((weight, i) => new ModelWeight(weight, Mcse(i), scores[i].Mcse))];
    }
}

/// <summary>A row of <c>comparison.csv</c>.</summary>
/// <param name="Fit">The fit that is scored.</param>
/// <param name="LogLikelihood">The posterior of the log density of the observations, given the states.</param>
/// <param name="ParameterCount">The k of AIC.</param>
/// <param name="ObservationCount">The n of AICc.</param>
internal sealed record ModelScore(NamedFit Fit, Summary LogLikelihood, int ParameterCount, int ObservationCount)
{
    /// <summary>The posterior probability of the model, all being equally likely beforehand; null where none is given.</summary>
    public ModelWeight? Probability { get; init; }

    public ModelWeight? AiccWeight { get; init; }

    /// <summary>The posterior mean of AIC, as Thomas and Harwood (2006) use it.</summary>
    public double Aic => 2 * ParameterCount - 2 * LogLikelihood.Mean;

    /// <summary>Null where there are too few observations for the correction.</summary>
    public double? Aicc => ObservationCount > ParameterCount + 1
        ? Aic + 2.0 * ParameterCount * (ParameterCount + 1) / (ObservationCount - ParameterCount - 1)
        : null;

    public ModelWeight? WeightBy(Weighting weighting) => weighting == Weighting.Evidence ? Probability : AiccWeight;

    public static ModelScore Of(NamedFit fit) => new(
        fit,
        Statistics.Summarise(fit.Posterior.Draws.LogLikelihood, fit.Posterior.Draws.Replicate),
        CountParameters(fit.Analysis),
        Observations.Of(fit.Analysis).Count);

    /// <summary>
    /// The parameters that are estimated and bear on the likelihood. The first pups are states, and the sex ratio bears on it
    /// only through data on the whole population, or removals of both sexes.
    /// </summary>
    public static int CountParameters(Analysis analysis)
    {
        bool countsMales = analysis.Data.Streams.Any(stream => stream.Quantity == Quantity.Population)
            || analysis.Removals.Any(
                removal => removal is { BothSexes: true, Ages.First: > 0 } && removal.Year < analysis.LastYear);
        return new ParameterList(analysis).Estimated.Count(parameter => parameter.Name != ParameterNames.FirstPups
            && (countsMales || !parameter.Name.StartsWith(ParameterNames.SexRatio, StringComparison.Ordinal)));
    }
}
