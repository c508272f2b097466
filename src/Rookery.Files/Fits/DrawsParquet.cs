using Parquet;
using Parquet.Schema;
using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>The file <c>states.parquet</c>: a row for each draw, and a column for each parameter and state.</summary>
internal static class DrawsParquet
{
    public const string Name = "states.parquet";
    private const string ReplicateColumn = "replicate";
    private const string LikelihoodColumn = "log_likelihood";

    /// <summary>Writes the draws numbered in <paramref name="kept"/>.</summary>
    public static async Task Write(Posterior posterior, ParameterList parameters, int[] kept, string path)
    {
        var draws = posterior.Draws;
        DataField[] fields =
        [
            new(ReplicateColumn, typeof(int)),
            .. NumberNames(parameters).Select(name => new DataField(name, typeof(double))),
            .. StateNames(posterior.Analysis).Select(name => new DataField(name, typeof(float))),
        ];
        // Draws are noise to a compressor: it would save a fifth of the space, and take longer than all the rest.
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.None };
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 18);
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file, options);
        writer.CustomMetadata = new Dictionary<string, string> { ["basis"] = SummaryTables.Basis(posterior) };
        using var group = writer.CreateRowGroup();

        int next = 0;
        var numbers = new double[kept.Length];
        var states = new float[kept.Length];
        await group.WriteAsync<int>(fields[next++], Thinning.Pick(draws.Replicate, kept));
        foreach (double[] column in draws.Parameters.Append(draws.LogLikelihood))
            await group.WriteAsync<double>(fields[next++], Thinning.Pick(column, kept, numbers));
        foreach (float[] column in draws.States)
            await group.WriteAsync<float>(fields[next++], Thinning.Pick(column, kept, states));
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
                columns.Add(new T[group.RowCount]);
                await group.ReadAsync(fields[name], columns[^1].AsMemory());
            }
            return [.. columns];
        }

        int[][] replicates = await Columns<int>([ReplicateColumn]);
        double[][] numbers = await Columns<double>(NumberNames(parameters));
        return new(new(analysis), replicates[0], numbers[..^1], numbers[^1], await Columns<float>(StateNames(analysis)));
    }

    private static IEnumerable<string> NumberNames(ParameterList parameters) =>
        parameters.Estimated.Select(parameter => parameter.ToString()).Append(LikelihoodColumn);

    private static string[] StateNames(Analysis analysis)
    {
        var layout = new StateLayout(analysis);
        var names = new string[layout.Count];
        for (int region = 0; region < analysis.Regions.Count; region++)
        {
            string place = analysis.Regions[region];
            foreach (var quantity in layout.Quantities)
            {
                for (int year = analysis.FirstYear; year <= analysis.LastYear; year++)
                    names[layout.Of(quantity, region, year)] = $"{StateLayout.NameOf(quantity)}[{place},{year}]";
            }
            for (int age = 0; age < analysis.Biology.AgeClasses; age++)
                names[layout.OfLastAge(region, age)] = $"last_year_age[{place},{age}]";
        }
        return names;
    }
}
