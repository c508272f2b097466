using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>
/// One kind of data, with its rows. Each row measures the sum of a <see cref="Population.Quantity"/> over some regions, with an
/// error that has a density, a draw and a CDF. Fitting, simulation and every check loop over streams and name none.
/// </summary>
internal abstract class DataStream : IModelPart
{
    /// <summary>Its key under <c>[data]</c>, which no other stream has.</summary>
    public abstract string Key { get; }

    /// <summary>What one row is called: "pregnancy sample".</summary>
    public abstract string Noun { get; }

    /// <summary>Its place among the streams. That fixes the order of a year's observations, and so of random numbers.</summary>
    public virtual int Order => int.MaxValue;

    public abstract Quantity Quantity { get; }

    /// <summary>
    /// Whether its rows are a series of counts, which <c>retro</c> peels and predicts and the predictive check tests.
    /// </summary>
    public virtual bool IsAbundanceSeries => false;

    /// <summary>Whether it measures numbers of animals, so that a year in which it has a row is not a forecast.</summary>
    public bool MeasuresSize => Quantity is Quantity.Pups or Quantity.SurveyedPups or Quantity.Population;

    /// <summary>Null where a row estimates its quantity directly, and is drawn on that quantity's own figure.</summary>
    public virtual DataFigure? Figure => null;

    /// <summary>Its rows as its figure shows them, which may pool some.</summary>
    public virtual DataStream Shown(Analysis analysis) => this;

    /// <summary>Every row, those that are not in the likelihood included.</summary>
    public abstract IEnumerable<DataRow> Rows(Analysis analysis);

    public abstract IReadOnlyList<Datum> Data { get; }

    /// <summary>The same kind of stream with other rows.</summary>
    public abstract DataStream With(IEnumerable<Datum> rows);

    /// <summary>Declares the parameters of its errors.</summary>
    public virtual void Declare(ModelStructure model)
    {
    }

    /// <summary>The distribution of its errors, as a methods section would name it: "binomial".</summary>
    public abstract string ErrorsInWords(Analysis analysis);
}

/// <summary>How a stream whose rows are not on their quantity's scale is drawn against its fit.</summary>
/// <param name="Name">The figure's file name.</param>
/// <param name="Caption">What it shows.</param>
/// <param name="Axis">The label of the values.</param>
/// <param name="Points">The label of the observations and their bars.</param>
/// <param name="IsShare">Whether the values lie from 0 to 1.</param>
internal sealed record DataFigure(string Name, string Caption, string Axis, string Points, bool IsShare = false);

/// <summary>
/// The base of each kind of data. To add a kind, derive from this and put an instance in <see cref="Analysis.Data"/>.
/// </summary>
internal abstract class DataStream<T>(IReadOnlyList<T> rows) : DataStream where T : Datum
{
    public override IReadOnlyList<T> Data => rows;

    public sealed override DataStream With(IEnumerable<Datum> rows) => Create([.. rows.Cast<T>()]);

    public sealed override IEnumerable<DataRow> Rows(Analysis analysis)
    {
        var isFitted = new Lazy<Func<T, bool>>(() => Fitted(analysis));
        return rows.Select(row => new Row(this, row, analysis, isFitted));
    }

    protected abstract DataStream<T> Create(IReadOnlyList<T> rows);

    protected abstract IReadOnlyList<int> Regions(T row, Analysis analysis);

    protected abstract IObservationModel Error(T row, VitalRates rates);

    protected abstract T Simulate(T row, double truth, VitalRates rates, RandomStream random);

    protected abstract DatumText Text(T row, Analysis analysis);

    protected virtual Func<T, bool> Fitted(Analysis analysis) => _ => true;

    protected virtual string Series(T row, Analysis analysis) => $"{analysis.NameOf(Regions(row, analysis))} ({Noun})";

    protected virtual IErrorModel? DetachedError(T row, Analysis analysis) => null;

    private sealed class Row(DataStream<T> stream, T row, Analysis analysis, Lazy<Func<T, bool>> isFitted) : DataRow
    {
        public override DataStream Stream => stream;

        public override Datum Datum => row;

        public override IReadOnlyList<int> Regions => field ??= stream.Regions(row, analysis);

        public override bool IsFitted => isFitted.Value(row);

        public override string Series => stream.Series(row, analysis);

        public override DatumText Text => stream.Text(row, analysis);

        public override IErrorModel? DetachedError => stream.DetachedError(row, analysis);

        public override IObservationModel Error(VitalRates rates) => stream.Error(row, rates);

        public override Datum Simulate(double truth, VitalRates rates, RandomStream random) =>
            stream.Simulate(row, truth, rates, random);

        public override DataRow InYear(int year) => new Row(stream, row with { Year = year }, analysis, isFitted);
    }
}
