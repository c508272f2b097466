namespace Rookery.Inference;

/// <summary>
/// The Monte Carlo error of a mean, from the scatter of independent replicates. If replicate r of R has the sum s(r) over
/// draws of weight n(r), the mean is m = Σs / Σn, and its variance is R / (R - 1) Σ(s - m n)² / (Σn)², as in cluster sampling.
/// Take the values about an origin near their mean, so that the squares do not cancel.
/// </summary>
internal struct ReplicateScatter
{
    private double squares, products, weightSquares;
    private int replicates;

    public double Sum { get; private set; }

    public double Weight { get; private set; }

    public readonly double Mean => Sum / Weight;

    /// <summary>Counts one replicate.</summary>
    public void Add(double sum, double weight)
    {
        Sum += sum;
        Weight += weight;
        squares += sum * sum;
        products += sum * weight;
        weightSquares += weight * weight;
        replicates++;
    }

    public void Absorb(in ReplicateScatter other)
    {
        Sum += other.Sum;
        Weight += other.Weight;
        squares += other.squares;
        products += other.products;
        weightSquares += other.weightSquares;
        replicates += other.replicates;
    }

    /// <param name="sd">Of the values. One replicate shows no scatter, and is counted as one draw.</param>
    public readonly double Error(double sd)
    {
        if (replicates < 2) return sd;
        double deviationSquares = Math.Max(squares - 2 * Mean * products + Mean * Mean * weightSquares, 0);
        return Math.Sqrt(deviationSquares * replicates / (replicates - 1)) / Weight;
    }
}
