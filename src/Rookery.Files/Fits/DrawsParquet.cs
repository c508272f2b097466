using Parquet;
using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>The file <c>states.parquet</c>: a row for each draw, and a column for each parameter and state.</summary>
internal static class DrawsParquet
{
    public const string Name = "states.parquet";
    private const string ReplicateColumn = "replicate";
    private const string LikelihoodColumn = "log_likelihood";

    /// <summary>Writes the draws that <see cref="Thinning"/> keeps.</summary>
    public static void Write(Posterior posterior, ParameterList parameters, string path, CancellationToken token)
    {
        var draws = Thinning.AsSaved(posterior).Draws;
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 18);
        var parquet = new PlainParquet(file, draws.Count);
        parquet.Add(ReplicateColumn, draws.Replicate);
        foreach (var (name, column) in NumberNames(parameters).Zip(draws.Parameters.Append(draws.LogLikelihood)))
            parquet.Add(name, column);
        foreach (var (name, column) in draws.Layout.Names().Zip(draws.States))
        {
            token.ThrowIfCancellationRequested();
            parquet.Add(name, column);
        }
        parquet.Finish("basis", SummaryTables.Basis(posterior));
    }

    public static async Task<Draws> Read(Analysis analysis, ParameterList parameters, string path)
    {
        using var file = File.OpenRead(path);
        await using var reader = await ParquetReader.CreateAsync(file);
        using var group = reader.OpenRowGroupReader(0);
        var fields = reader.Schema.GetDataFields().ToDictionary(field => field.Name);

        async Task<T[][]> Columns<T>(IEnumerable<string> names) where T : struct
        {
            List<T[]> columns = [];
            foreach (string name in names)
            {
                Interruption.Check();
                columns.Add(new T[group.RowCount]);
                await group.ReadAsync(fields[name], columns[^1].AsMemory());
            }
            return [.. columns];
        }

        int[][] replicates = await Columns<int>([ReplicateColumn]);
        double[][] numbers = await Columns<double>(NumberNames(parameters));
        var layout = new StateLayout(analysis);
        return new(layout, replicates[0], numbers[..^1], numbers[^1], await Columns<float>(layout.Names()));
    }

    private static IEnumerable<string> NumberNames(ParameterList parameters) =>
        parameters.Estimated.Select(parameter => parameter.ToString()).Append(LikelihoodColumn);
}
