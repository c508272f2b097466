using Rookery.Population;

namespace Rookery.Inference;

/// <summary>
/// How one observation stands against some draws of a posterior. It need not have been in the fit, if its year is.
/// </summary>
internal sealed class RowFit
{
    private readonly IObservationModel[] errors;
    private readonly double[] truths;

    /// <param name="row">The observation.</param>
    /// <param name="rates">From <see cref="RatesOf"/>, which chooses the draws.</param>
    /// <param name="draws">The posterior.</param>
    public RowFit(DataRow row, VitalRates[] rates, Draws draws)
    {
        (errors, truths) = (Array.ConvertAll(rates, row.Error), new double[rates.Length]);
        foreach (int region in row.Regions)
        {
            float[] column = draws.Of(row.Stream.Quantity, region, row.Year);
            for (int index = 0; index < Count; index++) truths[index] += column[DrawAt(index, Count, draws)];
        }
    }

    public int Count => truths.Length;

    /// <summary>The rates of all the draws, or of an evenly spaced choice of them.</summary>
    public static VitalRates[] RatesOf(Analysis analysis, ParameterList parameters, Draws draws, int mostDraws = int.MaxValue)
    {
        var (count, conditions) = (Math.Min(draws.Count, mostDraws), new Conditions(analysis));
        return [.. Enumerable.Range(0, count).Select(index => DrawAt(index, count, draws))
            .Select(draw =>
            new VitalRates(analysis, ParameterValues.Of(parameters, at => draws.Parameters[at][draw]), conditions))];
    }

    public IObservationModel Error(int draw) => errors[draw];

    public double Truth(int draw) => truths[draw];

    public double Expected(int draw) => errors[draw].MeanAt(truths[draw]);

    public double Cdf(int draw) => errors[draw].CdfAt(truths[draw]);

    public double LogDensity(int draw) => errors[draw].LogDensity(truths[draw]).Value;

    /// <summary>The posterior predictive chance of a number below the observed one.</summary>
    public double PredictiveCdf() => Enumerable.Range(0, Count).Average(Cdf);

    private static int DrawAt(int index, int count, Draws draws) => (int)((long)index * draws.Count / count);
}
