using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>The prior on a region's first pups: the user's, or a normal about its starting survey, cut at zero.</summary>
internal static class FirstPupsPrior
{
    public static Prior Of(Analysis analysis, int region)
    {
        if (analysis.Priors.GetValueOrDefault(ParameterNames.FirstPups)?.GroupOf(region) is { } given) return given.Prior;
        var survey = analysis.StartingSurvey(region) ?? throw new InputException(
            ErrorCode.DataDoNotSuitModel, null, null,
            $"{analysis.Regions[region]} has no survey of its own to start from.", "Give it a prior on first_pups.");

        var model = analysis.SurveyModel;
        double pups = survey.Estimate;
        double PriorMean(string name) => analysis.Priors[name].GroupOf(region)!.Prior.Mean;
        double sd = model switch
        {
            // A count of zero leaves room for a few pups, as a count of one does.
            { Family: ErrorFamily.Poisson } => Math.Sqrt(Math.Max(pups, 1)),
            { Family: ErrorFamily.NegativeBinomial } =>
                Math.Sqrt(Math.Max(pups, 1) + pups * pups / PriorMean(ParameterNames.Dispersion)),
            { Width: ErrorWidth.SurveySe } => model.SeMultiplier * (survey.Se ?? 0),
            { Width: ErrorWidth.SurveyCv } => model.SeMultiplier * (survey.Cv ?? 0) * Math.Abs(pups),
            { Width: ErrorWidth.Cv } => PriorMean(ParameterNames.Cv) * Math.Abs(pups),
            _ => Math.Abs(pups) / Math.Sqrt(PriorMean(ParameterNames.Precision)),
        };
        return sd > 0 ? new NormalPrior(pups, sd, Lower: 0) : new FixedPrior(Math.Max(pups, 0));
    }
}
