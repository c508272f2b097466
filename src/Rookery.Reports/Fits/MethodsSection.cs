using System.Globalization;
using System.Text.RegularExpressions;
using Rookery.Files;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Reports.Numbers;

namespace Rookery.Reports;

/// <summary>What was fitted to what, and how, written from the options really used.</summary>
internal static partial class MethodsSection
{
    public static Section Of(FitView fit) => new(
        "Methods",
        new Paragraph(string.Join(' ', ModelDescription.Of(fit.Analysis, fit.Parameters))),
        new Paragraph(string.Join(' ', Data(fit.Analysis))),
        new Paragraph(string.Join(' ', Fitting(fit.Posterior))),
        new TextTable("The priors as stated, and the values that were fixed.", ["Parameter", "Prior or value"], [.. Priors(fit)])
        { Folded = fit.Parameters.Count > 40 },
        new TextTable(
            "How the data were read and prepared.", ["Decision"], [.. fit.Analysis.Notes.Select(note => new[] { note })])
        { Folded = true },
        new TextTable("Measures of the run.", ["Measure", "Value"],
            [.. fit.Posterior.Diagnostics.Select(entry => new[] { entry.Key, TextTable.Cell(entry.Value) })])
        { Folded = true },
        new TextTable("The files that were read.", ["File", "SHA-256"],
            [.. fit.Analysis.Inputs.Select(file => new[] { file.Name, file.Sha256 })])
        { Folded = true });

    private static IEnumerable<string> Data(Analysis analysis)
    {
        var model = analysis.SurveyModel;
        var fitted = analysis.FittedSurveys();
        yield return $"It was fitted to {Count(fitted.Count, analysis.Simulated ? "simulated pup survey" : "pup survey")}, "
            + $"with {Errors(model)}.";
        int started = analysis.Surveys.Count - fitted.Count, joint = fitted.Count(survey => survey.Regions.Count > 1);
        if (joint > 0) yield return $"Of these, {joint} covered several regions together.";
        if (started > 0)
        {
            string where = started < analysis.Regions.Count ? $"In {Count(started, "region")} the"
                : started > 1 ? "Each region's"
                : "The";
            yield return $"{where} first survey set the prior on its starting pups, and was not used again.";
        }
        if (started < analysis.Regions.Count)
            yield return $"{(started > 0 ? "Elsewhere the" : "The")} starting pups had a stated prior.";
        if (model.ScaleFromYear is int year)
            yield return $"From {year}, surveys were taken to count the pups times a factor, survey_scale.";

        string others = List(
            from stream in analysis.Data.Streams
            where stream is not PupSurveys
            select $"{Count(stream.Data.Count, stream.Noun)} ({stream.ErrorsInWords(analysis)})");
        if (others != "") yield return $"The likelihood also held {others}.";
    }

    private static string Errors(SurveyModel model)
    {
        if (model.IsCount) return model.Family == ErrorFamily.Poisson ? "Poisson errors" : "negative binomial errors";
        string family =
            model.Family switch { ErrorFamily.Normal => "normal", ErrorFamily.LogNormal => "lognormal", _ => "Student-t" };
        string times = model.SeMultiplier == 1 ? "" : $", multiplied by {model.SeMultiplier}";
        return $"{family} errors whose size came from " + model.Width switch
        {
            ErrorWidth.SurveySe => $"each survey's standard error{times}",
            ErrorWidth.SurveyCv => $"each survey's CV{times}",
            ErrorWidth.Cv => "a constant CV (the parameter cv)",
            _ => "a constant CV (one over the square root of the parameter precision)",
        };
    }

    private static IEnumerable<string> Fitting(Posterior posterior)
    {
        var filter = posterior.Analysis.LiuWest;
        string smoothing = filter.Discount < 1
            ? $"kernel smoothing at a discount of {filter.Discount}, which can bias it"
            : "no kernel smoothing";
        string method = posterior.Method switch
        {
            FitMethod.Exact => "Monte Carlo with a particle filter, which has no error but that of sampling",
            FitMethod.Kalman => "a Gaussian approximation to the model, so every result is approximate",
            _ => $"the particle filter of Thomas and Harwood (2008), with {Fixed(filter.Particles, 0)} particles a run, "
                + $"resampling on the weights to the power {filter.ResamplingPower}, and {smoothing}",
        };
        yield return $"The posterior was computed by Rookery {posterior.Version ?? Product.Version} with seed {posterior.Seed}, "
            + $"by the method “{MethodNames.Of(posterior.Method)}”: {method}.";
        yield return $"It pools {Count(posterior.Replicates, "independent replicate")}"
            + (double.IsFinite(posterior.MinEss)
                ? $", and the smallest effective sample size is {Fixed(posterior.MinEss, 0)}."
                : ".");
        yield return "The Monte Carlo standard error of the last year's population is "
            + $"{Count(posterior.LastTotal.Mcse, "seal")}.";
        yield return $"The log evidence is {Fixed(posterior.LogEvidence, 2)} (Monte Carlo error "
            + $"{Significant(posterior.LogEvidenceMcse, 2)}).";
        yield return "Every year's estimate uses all of the data. Intervals run from the 2.5% to the 97.5% quantile, "
            + "and totals are summed draw by draw.";
    }

    private static IEnumerable<string[]> Priors(FitView fit)
    {
        foreach (var kind in ParameterCatalogue.Of(fit.Analysis))
        {
            if (fit.Analysis.Priors.GetValueOrDefault(kind.Name) is not { } prior)
            {
                if (kind.Default is double value) yield return [kind.Name, Text(new FixedPrior(value))];
                continue;
            }
            foreach (var group in prior.Groups)
                yield return [group.Label == "" ? kind.Name : $"{kind.Name}[{group.Label}]", Text(group.Prior)];
            if (prior.RegionalSd is { } spread) yield return [ParameterNames.RegionSd(kind.Name), Text(spread)];
        }
    }

    /// <summary>Cuts the sixteen digits that a prior given by its moments has in its shapes.</summary>
    private static string Text(Prior prior) => (prior is FixedPrior ? "fixed at " : "")
        + Fraction().Replace(prior.ToString(), number => $"{double.Parse(number.Value, CultureInfo.InvariantCulture):G7}");

    [GeneratedRegex(@"\d+\.\d+(E[+-]\d+)?")]
    private static partial Regex Fraction();
}
