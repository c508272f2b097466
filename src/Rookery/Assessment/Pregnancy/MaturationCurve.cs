using MathNet.Numerics;

namespace Rookery.Assessment.Pregnancy;

/// <summary>The share pregnant as <c>Maximum * logistic(Rate * (age - Centre))</c>, with the centre fixed.</summary>
/// <param name="Centre">The age, as the table counts it, at which the curve is at half of its maximum.</param>
/// <param name="Maximum">The share pregnant among mature females.</param>
/// <param name="Rate">The curve's steepness.</param>
/// <param name="MaximumSe">Null where two ages leave no residual to measure it by.</param>
/// <param name="RateSe">Likewise.</param>
/// <param name="SumOfSquares">The weighted sum of squared residuals.</param>
internal sealed record MaturationCurve(
    double Centre, double Maximum, double Rate, double? MaximumSe, double? RateSe, double SumOfSquares)
{
    // Beyond these the curve is level, or a step, to within any sample's error.
    private const double LowestRate = 0.01, HighestRate = 20;

    public static double CentreOf(AgesAt ages) => ages == AgesAt.Birth ? 4.5 : 3.5;

    public double At(double age) => Maximum * SpecialFunctions.Logistic(Rate * (age - Centre));

    /// <summary>
    /// Least squares on the rate at each age, weighted by the root of its sample size. Null where the rates do not settle
    /// the curve's steepness: one age, no rise with age, or a rise that is complete between two ages.
    /// </summary>
    public static MaturationCurve? Fit(IReadOnlyList<PregnancyRate> byAge, double centre)
    {
        if (byAge.Count < 2) return null;
        double Sum(Func<PregnancyRate, double> term) => byAge.Sum(age => Math.Sqrt(age.Sampled) * term(age));
        double Shape(PregnancyRate age, double rate) => SpecialFunctions.Logistic(rate * (age.Age - centre));
        double Slope(PregnancyRate age, double rate) => Shape(age, rate) * Shape(age, -rate) * (age.Age - centre);

        // The curve is linear in its maximum, which leaves a search over the rate alone.
        double Maximum(double rate) => Sum(age => age.Rate * Shape(age, rate)) / Sum(age => Math.Pow(Shape(age, rate), 2));
        double OverResiduals(double rate, Func<PregnancyRate, double, double> term)
        {
            double maximum = Maximum(rate);
            return Sum(age => term(age, age.Rate - maximum * Shape(age, rate)));
        }
        double Squares(double rate) => OverResiduals(rate, (_, residual) => residual * residual);

        double[] grid = Generate.LogSpaced(400, Math.Log10(LowestRate), Math.Log10(HighestRate));
        int best = Enumerable.Range(0, grid.Length).MinBy(index => Squares(grid[index]));
        if (Math.Min(Squares(grid[0]), Squares(grid[^1])) - Squares(grid[best]) < 1e-10) return null;
        double rate = FindRoots.OfFunction(
            trial => OverResiduals(trial, (age, residual) => residual * Slope(age, trial)),
            grid[best - 1], grid[best + 1], 1e-11);

        double top = Maximum(rate), squares = Squares(rate);
        if (byAge.Count == 2) return new(centre, top, rate, null, null, squares);
        double onMaximum = Sum(age => Math.Pow(Shape(age, rate), 2)), onRate = Sum(age => Math.Pow(top * Slope(age, rate), 2));
        double shared = Sum(age => Shape(age, rate) * top * Slope(age, rate));
        double scale = squares / (byAge.Count - 2) / (onMaximum * onRate - shared * shared);
        return new(centre, top, rate, Math.Sqrt(scale * onRate), Math.Sqrt(scale * onMaximum), squares);
    }
}
