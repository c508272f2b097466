using Rookery.Population;

namespace Rookery.Files;

/// <summary>One kind of data in an analysis file: its key, and how it is read, checked, written and summarised.</summary>
internal abstract class StreamFormat
{
    /// <summary>In the order of their streams. A new kind of data is listed here, and nowhere else in this project.</summary>
    public static IReadOnlyList<StreamFormat> All { get; } =
        [new PupSurveyFormat(), new IndependentTotalFormat(), new PregnancySampleFormat(), new FecundityEstimateFormat()];

    /// <summary>A stream of its kind with no rows.</summary>
    public abstract DataStream Empty { get; }

    public string Key => Empty.Key;

    /// <summary>Whether its key names tables, and does not hold the data itself.</summary>
    public virtual bool IsTable => true;

    /// <summary>The formats of an analysis's streams. One with none is a fault, since saving would lose its data.</summary>
    public static IEnumerable<StreamFormat> Of(Analysis analysis) => analysis.Data.Streams.Select(stream =>
        All.FirstOrDefault(format => format.Key == stream.Key)
            ?? throw new NotSupportedException($"The data '{stream.Key}' have no format, and so cannot be saved."));

    /// <summary>
    /// Its rows, once the regions and years are settled. Null for the kinds that settle them, which
    /// <see cref="AnalysisReader"/> has read by then.
    /// </summary>
    public virtual IReadOnlyList<Located<Datum>>? Read(Setting? setting, RegionNames regions, TableFiles tables) => null;

    /// <summary>Refuses rows that the model and its priors could not fit.</summary>
    public virtual void Check(Analysis analysis, IReadOnlyList<Located<Datum>> rows, Findings findings)
    {
    }

    /// <summary>Writes its key under <c>[data]</c>, and its tables.</summary>
    public abstract void Write(Analysis analysis, DataWriter writer);

    /// <summary>What <c>rookery check</c> says of it, beyond the table of surveys.</summary>
    public abstract IEnumerable<string> Summary(Analysis analysis);
}
