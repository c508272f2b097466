using MathNet.Numerics.RootFinding;
using Rookery.Numerics;
using static Rookery.Files.PriorParser;

namespace Rookery.Files;

/// <summary>An estimate with 95% limits, as a report states it, and the distributions that fit it.</summary>
internal sealed class StatedInterval
{
    /// <summary>A gamma of this shape is all but normal: its limits lie within 1% of the same distance from its mean.</summary>
    public const double NearlyNormalShape = 10_000;

    public StatedInterval(double mean, double lower, double upper)
    {
        if (!(lower < mean && mean < upper))
        {
            throw Refuse(
                "The estimate is not between its limits.", "Give a lower limit below it and an upper limit above it.");
        }
        if (!(upper - lower > 1e-3 * Math.Abs(mean) && upper - lower is > 1e-20 and < 1e20))
            throw Refuse("The limits are too close together, or too far apart, to fit.", "Check them.");
        (Mean, Lower, Upper) = (mean, lower, upper);
    }

    public double Mean { get; }

    public double Lower { get; }

    public double Upper { get; }

    /// <summary>
    /// The shifted gamma with this mean and both limits. A gamma leans right, so limits that do not get a nearly
    /// normal one of the same width.
    /// </summary>
    public ScaledPrior ShiftedGamma()
    {
        static double Lean(double shape)
        {
            var gamma = new GammaPrior(shape, 1);
            return (gamma.Quantile(0.975) - shape) / (shape - gamma.Quantile(0.025));
        }

        double lean = (Upper - Mean) / (Mean - Lower);
        if (lean >= Lean(1))
        {
            throw Refuse(
                "The upper limit is too far above the estimate, compared with the lower one, for a shifted gamma to fit.",
                "Check the limits, or give an SE in their place.");
        }
        double shape = lean <= Lean(NearlyNormalShape)
            ? NearlyNormalShape
            : Math.Exp(Brent.FindRoot(log => Lean(Math.Exp(log)) - lean, 0, Math.Log(NearlyNormalShape), 1e-9));
        double scale = (Upper - Lower) / Width(new GammaPrior(shape, 1));
        return new(Mean - shape * scale, 1, new GammaPrior(shape, scale));
    }

    /// <summary>The member of a family, by its SD, whose 95% limits lie as far apart as these.</summary>
    public Prior MatchWidth(Func<double, Prior> withSd, double widestSd)
    {
        double width = Upper - Lower;
        double Excess(double share) => Width(withSd(share * width)) / width - 1;
        double widest = Math.Min(1, widestSd / width);
        return widest > 0.1 && Excess(widest) > 0 && Brent.TryFindRoot(Excess, 0.1, widest, 1e-9, 100, out double found)
            ? withSd(found * width)
            : throw Refuse("No distribution of that family has that mean and such wide limits.", "Give its mean and SD instead.");
    }

    private static double Width(Prior prior) => prior.Quantile(0.975) - prior.Quantile(0.025);
}
