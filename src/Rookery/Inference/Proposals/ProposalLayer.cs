using Rookery.Numerics;
using static Rookery.Inference.TuningSettings;

namespace Rookery.Inference;

/// <summary>
/// One fitted distribution, as data. Each block has a triangular map that straightens its coordinates, and a mixture for them
/// once they are straight. A null map changes nothing.
/// </summary>
/// <param name="Share">Of a <see cref="Proposal"/>'s draws.</param>
/// <param name="Maps">By block.</param>
/// <param name="Mixtures">By block.</param>
internal sealed record ProposalLayer(double Share, MapCoefficients?[] Maps, StudentMixture[] Mixtures)
{
    /// <summary>Wide enough to cover the priors, which lie near a standard normal on the unbounded scale.</summary>
    public static ProposalLayer Standard(Space space) => new(1, new MapCoefficients?[space.Blocks],
    [
        .. Enumerable.Range(0, space.Blocks).Select(block =>
        {
            var standard = Gaussian.Standard(space.Given(block) + space.Size(block));
            return new StudentMixture([standard], standard, space.Given(block), FreedomOf(space, block));
        }),
    ]);

    /// <summary>Fits to equally weighted particles that are worth <paramref name="ess"/> independent points.</summary>
    public static ProposalLayer Fit(ParameterParticles particles, double ess, int components, WorkerPool workers, Seed seed)
    {
        var space = particles.Space;
        var (maps, mixtures) = (new TriangularMap[space.Blocks], new StudentMixture[space.Blocks]);
        workers.For(space.Blocks, (block, worker) => maps[block] = TriangularMap.Fit(particles, block, ess, worker.Machine));
        workers.For(space.Blocks, (block, worker) =>
        {
            int given = space.Given(block);
            var points = particles.Map(worker.Machine, space.WithShared(block), point =>
                [.. given > 0 ? maps[0].Apply(point[..given]).Values : [], .. maps[block].Apply(point).Values, 1]);
            var fit = new MixtureFit(points, ess);
            int wanted = space.Size(block) == 0 ? 1
                : block == 0 && !space.Tangled && components > 1 ? Math.Max(components, Proposals.SharedComponents)
                : components;
            var fitted = fit.Grow(wanted, worker.Machine, new(seed.For(block)));
            if (block == 0) fitted.Add(fit.Overall.Widened(Proposals.WideShare, Proposals.Widening));
            mixtures[block] = new(fitted, fit.Overall, given, FreedomOf(space, block));
        });
        return new(1, Array.ConvertAll(maps, map => map.Coefficients), mixtures);
    }

    private static double FreedomOf(Space space, int block) =>
        block > 0 ? Proposals.PartFreedom + Proposals.PartFreedomEach * space.Blocks
        : space.Tangled ? Proposals.TangledFreedom
        : Proposals.SharedFreedom;
}

/// <summary>
/// A <see cref="ProposalLayer"/> as formulas. A point needs only its shared coordinates and those of the block.
/// </summary>
internal sealed class LayerFormulas(Space space, ProposalLayer layer)
{
    private readonly TriangularMap[] maps = [.. layer.Maps.Select((map, block) => new TriangularMap(space, block, map))];

    public ProposalLayer Layer => layer;

    /// <summary>A block's straightened coordinates after the straightened shared ones, and the log Jacobian of its own.</summary>
    public (Term[] Values, Term LogJacobian) Straighten(Term[] point, int block)
    {
        var (own, logJacobian) = maps[block].Apply([.. space.WithShared(block).Select(coordinate => point[coordinate])]);
        return (block == 0 ? own : [.. Straighten(point, 0).Values, .. own], logJacobian);
    }

    /// <summary>A block's coordinates, from a point's shared ones and the block's straightened values.</summary>
    public Term[] Bend(Term[] point, int block, Term[] values) => maps[block].Undo(point[..space.Given(block)], values);

    /// <summary>Of a block, given the shared coordinates.</summary>
    public Term LogDensity(Term[] point, int block)
    {
        var (values, logJacobian) = Straighten(point, block);
        return layer.Mixtures[block].LogDensity(values) + logJacobian;
    }

    /// <inheritdoc cref="LogDensity"/>
    public Term[] Draw(Graph graph, Term[] point, int block) =>
        Bend(point, block, layer.Mixtures[block].Draw(graph, block == 0 ? [] : Straighten(point, 0).Values));
}
