using MathNet.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Numerics;

/// <summary>
/// Maps the real line onto a prior's support, such that the prior lies near a standard normal on that line. Formulas are
/// centred on the prior's mean, since a sharp prior's large terms would otherwise cancel in single precision.
/// </summary>
/// <param name="ValueAt">The parameter, and one less it, at a point of the line.</param>
/// <param name="LogDensityAt">The prior's log density on the line.</param>
internal sealed record UnboundedScale(Func<Term, Rate> ValueAt, Func<Term, Term> LogDensityAt)
{
    // A parameter stays within a factor of exp(20) of its centre, so that no formula of the model overflows. Gamma and
    // normal priors have nothing left long before that on their upper side.
    private const double Reach = 20, LightReach = 12;

    public static UnboundedScale Of(Prior prior) => prior switch
    {
        BetaPrior beta when beta.A > beta.B => Mirrored(Of(new BetaPrior(beta.B, beta.A))),
        BetaPrior beta => Beta(beta),
        GammaPrior gamma => Gamma(gamma),
        LogNormalPrior log => new(z => Rate.Of(Math.Exp(log.MeanLog) * Growth(log.SdLog * z)), StandardNormal),
        NormalPrior normal when double.IsFinite(normal.Lower) && double.IsFinite(normal.Upper) => Interval(normal),
        NormalPrior normal when double.IsFinite(normal.Lower) => HalfLine(normal, normal.Lower),
        NormalPrior normal when double.IsFinite(normal.Upper) => HalfLine(normal, normal.Upper),
        NormalPrior normal => new(z => Rate.Of(normal.Location + normal.Scale * z), StandardNormal),
        ScaledPrior scaled => Stretched(Of(scaled.Inner), scaled.Shift, scaled.Factor),
        _ => throw new ArgumentException($"{prior} has no density.", nameof(prior)),
    };

    private static Term StandardNormal(Term z) => -0.5 * z * z - LogGamma.HalfLogTwoPi;

    private static Term Growth(Term step, double upwards = Reach) => Exp(Clamp(step, -Reach, upwards));

    /// <summary>Roughly the variance of the logarithm of a gamma variable.</summary>
    private static double LogVariance(double shape) => (1 + 0.5 / shape) / shape;

    private static UnboundedScale Mirrored(UnboundedScale inner) =>
        new(z => inner.ValueAt(-z).Opposite, z => inner.LogDensityAt(-z));

    private static UnboundedScale Stretched(UnboundedScale inner, double shift, double factor)
    {
        // 0.8 + 0.2 must end at 1 exactly, or the complement could fall below zero.
        double gap = Math.Abs(1 - shift - factor) < 1e-12 ? 0 : 1 - shift - factor;
        return inner with
        {
            ValueAt = z =>
            {
                var rate = inner.ValueAt(z);
                return new(shift + factor * rate.Value, gap + factor * rate.Complement);
            },
        };
    }

    private static UnboundedScale Beta(BetaPrior prior)
    {
        var (a, b, mean) = (prior.A, prior.B, prior.Mean);
        double width = Math.Sqrt(LogVariance(a) + LogVariance(b));
        double peak = a * Math.Log(mean) + b * Math.Log(1 - mean) - SpecialFunctions.BetaLn(a, b) + Math.Log(width);
        return new(z => Rate.FromOdds(a / b * Growth(width * z)), z =>
        {
            var step = width * z;
            return peak + a * step - (a + b) * IfPositive(step - Reach, step + Math.Log(mean), LogP1(mean * ExpM1(step)));
        });
    }

    private static UnboundedScale Gamma(GammaPrior prior)
    {
        double shape = prior.Shape, width = Math.Sqrt(LogVariance(shape));
        double peak = shape * (Math.Log(shape) - 1) - SpecialFunctions.GammaLn(shape) + Math.Log(width);
        return new(z => Rate.Of(prior.Mean * Growth(width * z, LightReach)), z => peak + shape * (width * z - ExpM1(width * z)));
    }

    private static UnboundedScale HalfLine(NormalPrior prior, double end)
    {
        double mean = prior.Mean, distance = mean - end, width = prior.Sd / Math.Abs(distance);
        double constant = Math.Log(prior.Sd / (prior.Scale * prior.Mass));
        return new(
            z => Rate.Of(end + distance * Growth(width * z, LightReach)),
            z => constant + width * z + StandardNormal((mean - prior.Location + distance * ExpM1(width * z)) / prior.Scale));
    }

    private static UnboundedScale Interval(NormalPrior prior)
    {
        double length = prior.Upper - prior.Lower, centre = (prior.Mean - prior.Lower) / length;
        double width = prior.Sd / (length * centre * (1 - centre));
        double constant = Math.Log(width * length / (prior.Scale * prior.Mass));
        Rate Along(Term z) => Rate.FromOdds(centre / (1 - centre) * Growth(width * z));
        var unit = new UnboundedScale(Along, z =>
        {
            var along = Along(z);
            var beyondReach = Max(Max(width * z, -width * z) - Reach, 0);
            return constant + Log(along.Value * along.Complement) - beyondReach
                + StandardNormal((prior.Lower - prior.Location + length * along.Value) / prior.Scale);
        });
        return Stretched(unit, prior.Lower, length);
    }
}
