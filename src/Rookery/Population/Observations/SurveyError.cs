using Rookery.Numerics;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>The error of one survey or estimate. The methods that take a double need constant parameters.</summary>
internal abstract class SurveyError(double observed) : IObservationModel
{
    private const double LargestSmallCount = 1000;

    /// <summary>What the survey counts for each animal.</summary>
    public Term Scale { get; set; } = 1;

    public double Observed => observed;

    /// <summary>For a count, the squared CV that it has beyond a Poisson's.</summary>
    protected virtual Term? SquaredCv => null;

    public static SurveyError Of(Survey survey, SurveyModel model, ParameterValues parameters)
    {
        int region = survey.Regions[0];
        double y = survey.Estimate;
        Term Cv() => model.Width switch
        {
            ErrorWidth.Cv => parameters[ParameterNames.Cv, region],
            ErrorWidth.Precision => 1 / Term.Sqrt(parameters[Precision, region]),
            _ => model.SeMultiplier * (survey.Cv ?? (y == 0 ? 0 : survey.Se / y) ?? 0),
        };

        // Only a survey that starts a region may have no width.
        ErrorSpread Spread() => model.Width == ErrorWidth.SurveySe ? new(model.SeMultiplier * survey.Se ?? 0, 0) : new(0, Cv());

        SurveyError error = model.Family switch
        {
            ErrorFamily.Normal => new NormalError(y, Spread()),
            ErrorFamily.LogNormal => new LogNormalError(y, Cv()),
            ErrorFamily.StudentT => new StudentError(y, Spread(), parameters[DegreesOfFreedom, region]),
            ErrorFamily.Poisson => new PoissonError(y),
            _ => new NegativeBinomialError(y, parameters[Dispersion, region]),
        };
        if (survey.Year >= model.ScaleFromYear) error.Scale = parameters[SurveyScale, region];
        return error;
    }

    public bool IsCount => this is PoissonError or NegativeBinomialError;

    public bool IsDiscrete => IsCount;

    public bool IsNormal => this is NormalError;

    /// <summary>Two standard errors each way.</summary>
    public (double Value, double Lower, double Upper) Shown =>
        (observed, observed - 2 * Sd(Math.Abs(observed)), observed + 2 * Sd(Math.Abs(observed)));

    public double MeanAt(double truth) => Scale.Value * truth;

    public double SdAt(double truth) => Sd(MeanAt(truth));

    public double CdfAt(double truth) => Cdf(MeanAt(truth));

    public double DrawAt(double truth, RandomStream random) => Draw(MeanAt(truth), random);

    public Term LogDensity(Term truth) => Exact(Scale * truth);

    public Term SmoothLogDensity(Term truth) => Smooth(Scale * truth);

    /// <summary>
    /// A count of a gamma truth is nearly negative binomial (West, Harrison and Migon 1985). A normal truth would all but rule
    /// out a dozen pups after years of none.
    /// </summary>
    public Term? Predictive(Term truth, Term variance)
    {
        if (SquaredCv is not { } own || observed > LargestSmallCount) return null;
        var expected = Term.Max(Scale * truth, 0) + PoissonError.Stray;
        var squaredCv = own + (1 + own) * (Scale * Scale * variance / (expected * expected));
        return new NegativeBinomialError(observed, 1 / Term.Clamp(squaredCv, 1e-6, 1e6)).LogDensity(expected);
    }

    public (Term Score, Term Information) Slope(Term truth, Term variance)
    {
        var (score, information) = SlopeAt(Scale * truth, Scale * Scale * variance);
        return (Scale * score, Scale * Scale * information);
    }

    /// <summary>The SD of a survey with this expected value; for Student-t errors, the scale.</summary>
    public abstract double Sd(double expected);

    /// <summary>The chance of a survey below the observed one, counting half the chance of an equal one.</summary>
    public abstract double Cdf(double expected);

    public abstract double Draw(double expected, RandomStream random);

    protected abstract Term Exact(Term expected);

    protected abstract Term Smooth(Term expected);

    protected abstract (Term Score, Term Information) SlopeAt(Term expected, Term variance);

    /// <summary>An empty region can only be counted as empty.</summary>
    protected Term UnlessEmpty(Term expected, Term logDensity) =>
        Term.IfPositive(expected, logDensity, observed == 0 ? 0 : double.NegativeInfinity);

    /// <summary><see cref="Cdf"/> for an empty region.</summary>
    protected double CdfOfEmpty => 0.5 + 0.5 * Math.Sign(observed);
}

/// <summary>An SD that is either known or a share of the expected value; the other of the two is 0.</summary>
internal readonly record struct ErrorSpread(double Se, Term Cv)
{
    // At this variance a normal density peaks at 1: the exact chance that an empty region is counted as empty.
    private const double LeastVariance = 1 / (2 * Math.PI);

    public bool IsKnown => Se > 0;

    public Term Sd(Term expected) => IsKnown ? Se : Cv * expected;

    /// <summary>The variance, kept above zero as a region dies out.</summary>
    public Term SmoothVariance(Term expected) => IsKnown ? Se * Se : Term.Max(Cv * Cv * (expected * expected), LeastVariance);
}
