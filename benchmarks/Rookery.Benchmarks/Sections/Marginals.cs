using Rookery.Assessment;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Benchmarks;

/// <summary>
/// Looks for a part of the posterior that every seed misses. The marginal density of a parameter at x is the evidence of a fit
/// with it fixed at x, times its prior at x, over the whole evidence. That owes nothing to the draws, so it can check them.
/// </summary>
internal static class Marginals
{
    private static readonly double[] Edges = [0.001, 0.025, 0.16, 0.5, 0.84, 0.975, 0.999];

    public static void Run(Bench bench)
    {
        Markdown.Table(
            "The chance that a parameter lies in a range: from the draws of a default fit, and from fits with it fixed at the "
            + "two Gauss-Legendre points of the range. Monte Carlo errors are in brackets, and leave out that of the quadrature.",
            "Fit", "Range", "From the draws, %", "From fixed values, %", "Gap, in errors", "Converged");
        foreach (var hard in HardFit.Chosen(bench, HardFit.Set))
            Markdown.Attempt(() => Compare(bench, hard), cause => Markdown.Row(hard.Name, cause));
        KnownMisses.Run(bench);
    }

    private static void Compare(Bench bench, HardFit hard)
    {
        var analysis = hard.Source(bench).Load();
        var whole = Bench.FitHere(analysis, new());
        var (column, parameter) = new ParameterList(analysis).Estimated.Index().Single(own => own.Item.Name == hard.Parameter);
        double[] values = whole.Draws.Parameters[column];
        double[] edges = [.. (bench.Quick ? Edges[2..5] : Edges).Select(edge => Statistics.Quantile(values, edge))];

        List<Piece> all = [];
        foreach (var (from, to) in edges.Zip(edges[1..]))
        {
            double middle = (from + to) / 2, half = (to - from) / 2, offset = half / Math.Sqrt(3);
            Piece[] pieces = [At(middle - offset, half, all.Count), At(middle + offset, half, all.Count + 1)];
            all.AddRange(pieces);
            Print(hard.Name, from, to, pieces);
        }
        Print($"**{hard.Name}**", edges[0], edges[^1], all);

        // Each fit has a seed of its own, so that their errors are independent.
        Piece At(double value, double width, int number)
        {
            var priors = new Dictionary<string, ParameterPrior>(analysis.Priors)
            {
                [parameter.Name] = ParameterPrior.Shared(new FixedPrior(value), analysis.Regions.Count),
            };
            var fit = Bench.FitHere(analysis with { Priors = priors }, new() { Seed = 2 + number });
            double chance = width * Math.Exp(fit.LogEvidence + parameter.Prior.LogDensity(value) - whole.LogEvidence);
            return new(chance, chance * fit.LogEvidenceMcse, fit.Converged);
        }

        void Print(string name, double from, double to, IReadOnlyList<Piece> pieces)
        {
            var drawn = whole.Draws.Summarise(Array.ConvertAll(values, value => value >= from && value < to ? 1.0 : 0));
            double chance = pieces.Sum(piece => piece.Chance);
            double error = pieces.Select(piece => piece.Mcse).Append(chance * whole.LogEvidenceMcse).Aggregate(double.Hypot);
            Markdown.Row(
                name, $"`{parameter.Name}` {from:G4} to {to:G4}", Markdown.WithError(100 * drawn.Mean, 100 * drawn.Mcse, "F2"),
                Markdown.WithError(100 * chance, 100 * error, "F2"),
                $"**{(drawn.Mean - chance) / double.Hypot(drawn.Mcse, error):F1}**",
                whole.Converged && pieces.All(piece => piece.Converged) ? "all" : "**not all**");
        }
    }

    /// <summary>What one fixed-value fit adds to the chance of its range.</summary>
    private sealed record Piece(double Chance, double Mcse, bool Converged);
}
