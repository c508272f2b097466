using Rookery.Numerics;
using static Rookery.Inference.TuningSettings.Proposals;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// Fits mixtures of normals to points that lie near a standard normal, by expectation-maximisation (Dempster, Laird and Rubin
/// 1977): each point is shared among the components by their densities, and each takes the moments of its share.
/// </summary>
internal sealed class MixtureFit
{
    private readonly int size;
    private readonly double ess;
    private readonly List<float[]> batches;

    /// <param name="batches">Each has a row for each coordinate, and then a row of ones.</param>
    /// <param name="ess">How many independent points they are worth.</param>
    public MixtureFit(List<float[]> batches, double ess)
    {
        (this.batches, this.ess, size) = (batches, ess, batches[0].Length / Lanes - 1);
        var products = new Products(size);
        foreach (float[] batch in batches) products.Add(batch, batch.AsSpan(size * Lanes));
        var (mean, covariance) = products.Moments();
        Overall = new(1, mean, covariance);
    }

    /// <summary>The one normal with the points' mean and covariance.</summary>
    public Gaussian Overall { get; }

    /// <summary>Splits components until there are as many as are wanted, or as the points can support.</summary>
    public List<Gaussian> Grow(int wanted, Machine machine, RandomStream random)
    {
        wanted = Math.Min(wanted, (int)(ess / (PointsEachNumber * (size + 1) * (size + 2) / 2)));
        List<Gaussian> components = [Overall];
        for (int reached = 1; reached < wanted; reached *= 2)
        {
            for (int added = Math.Min(components.Count, wanted - components.Count); added > 0; added--)
            {
                var heaviest = components.MaxBy(component => component.Weight)!;
                (components[components.IndexOf(heaviest)], var other) = heaviest.Split(random);
                components.Add(other);
            }
            for (int round = 0; round < (2 * reached < wanted ? 1 : 2) * RoundsEachSplit; round++)
            {
                components = Improve(components, machine);
            }
        }
        return components;
    }

    private List<Gaussian> Improve(List<Gaussian> components, Machine machine)
    {
        var graph = new Graph();
        var point = graph.Inputs(size);
        Term[] logShares = [.. components.Select(component =>
            Math.Log(component.Weight) - component.LogVolume(0, size) - 0.5 * Gaussian.Square(component.Whiten(point)))];
        var (shares, sum, _) = LogSumExp.Of(logShares);
        var tape = new Tape(graph, point, [.. shares.Select(share => share * (1 / sum))]);

        Products[] products = [.. components.Select(_ => new Products(size))];
        foreach (float[] batch in batches)
        {
            machine.Run(tape, batch.AsSpan(0, size * Lanes));
            for (int index = 0; index < products.Length; index++) products[index].Add(batch, machine.Output(index));
        }
        List<Gaussian> improved = [.. products.Where(own => ShareOf(own) * ess > 2).Select(Component)];
        return improved.Count > 0 ? improved : [Overall];
    }

    private double ShareOf(Products products) => products.Weight / (batches.Count * Lanes);

    /// <summary>A component with few points behind it borrows from the overall shape, so that it cannot collapse.</summary>
    private Gaussian Component(Products products)
    {
        double borrowed = 2 * size / (2 * size + ShareOf(products) * ess);
        var (mean, covariance) = products.Moments();
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                covariance[row, column] += borrowed * (Overall.Covariance[row, column] - covariance[row, column]);
            }
        }
        return new(ShareOf(products), mean, covariance);
    }
}
