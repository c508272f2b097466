using Rookery.Numerics;

namespace Rookery.Assessment;

/// <summary>Moves a prior's mean and SD, keeping its family and its support.</summary>
internal static class PriorMoments
{
    /// <summary>
    /// A telling change in the mean: one SD, but no more than the way to the nearer end of the support. The SD of a very
    /// skewed prior is many times its mean, and a slope carried that far would say nothing.
    /// </summary>
    public static double Stride(Prior prior) =>
        Math.Min(prior.Sd, Math.Min(prior.Mean - prior.Support.Lower, prior.Support.Upper - prior.Mean));

    /// <summary>Exact but for a cut normal, which is right to first order. Null if the family has no such member.</summary>
    public static Prior? Moved(Prior prior, double byMean, double bySd)
    {
        double mean = prior.Mean + byMean, sd = prior.Sd + bySd, squaredCv = sd * sd / (mean * mean);
        double size = mean * (1 - mean) / (sd * sd) - 1, logVariance = Math.Log(1 + squaredCv);
        return prior switch
        {
            _ when !(sd > 0) => null,
            BetaPrior when size > 0 => new BetaPrior(mean * size, (1 - mean) * size),
            GammaPrior when mean > 0 => new GammaPrior(1 / squaredCv, mean * squaredCv),
            LogNormalPrior when mean > 0 => new LogNormalPrior(Math.Log(mean) - 0.5 * logVariance, Math.Sqrt(logVariance)),
            NormalPrior normal => Moved(normal, byMean, bySd),
            ScaledPrior scaled when Moved(scaled.Inner, byMean / scaled.Factor, bySd / scaled.Factor) is { } inner =>
                scaled with { Inner = inner },
            _ => null,
        };
    }

    /// <summary>One step of Newton's method, on the location and the logarithm of the scale.</summary>
    private static NormalPrior? Moved(NormalPrior prior, double byMean, double bySd)
    {
        const double Step = 1e-3;
        NormalPrior At(double shift, double growth) =>
            prior with { Location = prior.Location + shift * prior.Scale, Scale = prior.Scale * Math.Exp(growth) };
        (double Mean, double Sd) Slope(NormalPrior up, NormalPrior down) =>
            ((up.Mean - down.Mean) / (2 * Step), (up.Sd - down.Sd) / (2 * Step));

        var (location, scale) = (Slope(At(Step, 0), At(-Step, 0)), Slope(At(0, Step), At(0, -Step)));
        double determinant = location.Mean * scale.Sd - scale.Mean * location.Sd;
        var moved = At(
            (byMean * scale.Sd - bySd * scale.Mean) / determinant, (bySd * location.Mean - byMean * location.Sd) / determinant);

        // A normal that is cut to a nearly flat piece can hardly be moved, and the step then misses.
        double miss = double.IsNormal(moved.Scale) && double.IsFinite(moved.Location)
            ? Math.Abs(moved.Mean - prior.Mean - byMean) + Math.Abs(moved.Sd - prior.Sd - bySd)
            : double.NaN;
        return miss <= 0.05 * (Math.Abs(byMean) + Math.Abs(bySd)) ? moved : null;
    }
}
