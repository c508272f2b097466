using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>One observation. It refers to the state just after the breeding season of its year.</summary>
internal abstract record Datum(int Year);

/// <summary>An observation as words and figures, which do not depend on the order of rows or regions.</summary>
/// <param name="What">Its kind, place and year: "the 2007 survey of Gulf".</param>
/// <param name="Value">What was observed.</param>
/// <param name="Error">What the table says of its error, where the model uses that.</param>
internal sealed record DatumText(string What, string Value, double? Error = null);

/// <summary>A datum with its stream and its analysis: all that code which names no kind of data can ask of it.</summary>
internal abstract class DataRow
{
    public abstract DataStream Stream { get; }

    public abstract Datum Datum { get; }

    public int Year => Datum.Year;

    /// <summary>The regions whose sum it measures.</summary>
    public abstract IReadOnlyList<int> Regions { get; }

    /// <summary>False for a row that serves as a prior, or says nothing.</summary>
    public abstract bool IsFitted { get; }

    /// <summary>The series that it belongs to, in tables and figures.</summary>
    public abstract string Series { get; }

    public abstract DatumText Text { get; }

    /// <summary>
    /// Its error, if that needs no parameter and is so wide that it can be applied after its regions are filtered apart.
    /// </summary>
    public abstract IErrorModel? DetachedError { get; }

    public abstract IObservationModel Error(VitalRates rates);

    /// <summary>The datum as a new observation of a truth would give it. It needs constant parameters.</summary>
    public abstract Datum Simulate(double truth, VitalRates rates, RandomStream random);

    /// <summary>The same design in another year, for drawing what the model expects between the observations.</summary>
    public abstract DataRow InYear(int year);
}
