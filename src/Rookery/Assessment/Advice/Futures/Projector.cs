using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>
/// Runs paths forward, one to a lane. Every run of one projector has the same random numbers, whatever its removals.
/// </summary>
internal sealed class Projector
{
    private const long MostNumbers = 300_000_000;

    private readonly Paths paths;
    private readonly Seed seed;
    private readonly List<Compiled> models = [];
    private readonly List<(int Model, int First, int Lanes, float[] Starts)> batches = [];

    /// <param name="paths">Where the futures start.</param>
    /// <param name="to">The last year.</param>
    /// <param name="futureValues">Future covariates and multipliers.</param>
    /// <param name="catches">A removal of every year, region and class that a run may take, from the fits' last year on.</param>
    /// <param name="purpose">Names the random numbers.</param>
    /// <param name="outputs">What a run returns.</param>
    public Projector(
        Paths paths, int to, FutureValues futureValues, IReadOnlyList<Removal> catches, string purpose,
        Func<Future, IEnumerable<Term>> outputs)
    {
        (this.paths, seed) = (paths, paths.SeedFor(purpose));
        foreach (var block in paths.Blocks)
        {
            var (analysis, graph) = (block.Analysis, new Graph());
            int[] own = [.. Enumerable.Range(0, analysis.Regions.Count).Select(region => paths.Fits.RegionIn(analysis, region))];
            Removal[] earlier =
                [.. analysis.Removals.Where(removal => removal.Year >= analysis.LastYear && removal.Year < paths.Fits.LastYear)];
            IEnumerable<Removal> Own(IEnumerable<Removal> removals) =>
                earlier.Concat(removals.Select(removal => removal with { Region = own[removal.Region] }));

            var conditions = new FutureConditions(analysis with { Removals = [.. Own(catches)] }, futureValues, own, graph);
            var future = new Future(block, own, conditions, to, graph);
            var tape =
                new Tape(graph, [.. future.Starts.Select(start => start.Input), .. conditions.Inputs], [.. outputs(future)]);
            if ((long)(tape.OutputRows.Length + future.Starts.Count) * paths.Count > MostNumbers)
                throw new InputException(
                    ErrorCode.TooLarge, null, null,
                    "So many paths, years and regions would not fit in memory.", "Give fewer --paths.");
            AddBatches(block, future);
            models.Add(new(tape, removals => conditions.Amounts(Own(removals))));
            Notes = [.. Notes.Union(conditions.Resampler.Notes(to))];
            Warnings = [.. Warnings.Union(conditions.Resampler.Warnings(to))];
        }
    }

    /// <summary>What was assumed of the future, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; } = [];

    public IReadOnlyList<Warning> Warnings { get; } = [];

    /// <summary>Each output's value in each path.</summary>
    public float[][] Run(IReadOnlyList<Removal> removals, StageProgress stage = default)
    {
        float[][] amounts = [.. models.Select(model => model.Amounts(removals))];
        var columns = new float[models[0].Tape.OutputRows.Length][];
        for (int column = 0; column < columns.Length; column++)
            columns[column] = GC.AllocateUninitializedArray<float>(paths.Count);
        var count = stage.Counter(batches.Count);
        paths.WorkerPool.For(batches.Count, (index, worker) =>
        {
            var ((model, first, lanes, starts), machine) = (batches[index], worker.Machine);
            int rows = starts.Length / Batch.Lanes;
            machine.Load(models[model].Tape);
            machine.Reseed(seed.For(index));
            starts.CopyTo(machine.Inputs(0, rows));
            for (int slot = 0; slot < amounts[model].Length; slot++) machine.Inputs(rows + slot, 1).Fill(amounts[model][slot]);
            machine.Run(0);
            for (int column = 0; column < columns.Length; column++)
            {
                var values = machine.Output(column)[..lanes];
                if (values.Contains(float.NaN)) throw new FitException(ErrorCode.ComputationFailed,
                    "The model gave no number for a future year.");
                values.CopyTo(columns[column].AsSpan(first));
            }
            count();
        });
        return columns;
    }

    private void AddBatches(PathBlock block, Future future)
    {
        for (int first = 0; first < block.Draws.Length; first += Batch.Lanes)
        {
            paths.Options.Cancellation.ThrowIfCancellationRequested();
            int lanes = Math.Min(Batch.Lanes, block.Draws.Length - first);
            var starts = new float[future.Starts.Count * Batch.Lanes];
            for (int row = 0; row < future.Starts.Count; row++)
            {
                var ofDraw = future.Starts[row].OfDraw;
                for (int lane = 0; lane < Batch.Lanes; lane++)
                    starts[row * Batch.Lanes + lane] = (float)ofDraw(block.Draws[first + Math.Min(lane, lanes - 1)]);
            }
            batches.Add((models.Count, block.First + first, lanes, starts));
        }
    }

    private sealed record Compiled(Tape Tape, Func<IEnumerable<Removal>, float[]> Amounts);
}
