namespace Rookery.Population;

/// <summary>The distribution of a survey about the true number of pups.</summary>
internal enum ErrorFamily { Normal, LogNormal, StudentT, Poisson, NegativeBinomial }

/// <summary>Where the width of normal, lognormal and Student-t errors comes from.</summary>
internal enum ErrorWidth
{
    /// <summary>
    /// Each survey's <see cref="Survey.Se"/>. Lognormal errors use its CV if it has one, else SE over estimate.
    /// </summary>
    SurveySe,

    /// <summary>Each survey's <see cref="Survey.Cv"/>, times the true number.</summary>
    SurveyCv,

    /// <summary>The parameter <c>cv</c>, times the true number.</summary>
    Cv,

    /// <summary>The true number over the root of the parameter <c>precision</c>.</summary>
    Precision,
}

/// <summary>The options of the observation model.</summary>
internal sealed record SurveyModel
{
    public ErrorFamily Family { get; init; }

    public ErrorWidth Width { get; init; }

    /// <summary>Multiplies each survey's own SE or CV.</summary>
    public double SeMultiplier { get; init; } = 1;

    /// <summary>From this year on, a survey measures the parameter <c>survey_scale</c> times the pups.</summary>
    public int? ScaleFromYear { get; init; }

    /// <summary>Whether a survey below zero is accepted, as simulated normal errors can give.</summary>
    public bool AllowNegative { get; init; }

    /// <summary>Whether pregnancy samples are beta-binomial, with the parameter <c>pregnancy_concentration</c>.</summary>
    public bool OverdispersedPregnancies { get; init; }

    public bool IsCount => Family is ErrorFamily.Poisson or ErrorFamily.NegativeBinomial;
}
