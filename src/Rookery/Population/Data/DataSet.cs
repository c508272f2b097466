namespace Rookery.Population;

/// <summary>The streams of an analysis, one of each kind, in a fixed order.</summary>
internal sealed class DataSet
{
    private DataSet(IReadOnlyList<DataStream> streams) => Streams = streams;

    public static DataSet Empty { get; } = new([]);

    /// <summary>Those that have rows, and the pup surveys, whose parameters a model has even before they are read.</summary>
    public IReadOnlyList<DataStream> Streams { get; }

    public IReadOnlyList<T> Of<T>() where T : Datum
    {
        foreach (var stream in Streams)
        {
            if (stream is DataStream<T> typed) return typed.Data;
        }

        return [];
    }

    /// <summary>With a stream in place of the one of its kind.</summary>
    public DataSet With(DataStream stream) => new(
    [
        .. Streams.Where(other => other.Key != stream.Key).Append(stream)
            .Where(each => each.Data.Count > 0 || each is PupSurveys)
            .OrderBy(each => each.Order).ThenBy(each => each.Key, StringComparer.Ordinal),
    ]);
}
