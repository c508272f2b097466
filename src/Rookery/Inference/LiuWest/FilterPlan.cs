using System.Globalization;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>All that the runs of one Liu-West fit share.</summary>
internal sealed class FilterPlan
{
    public FilterPlan(Analysis analysis)
    {
        PapersModels.Require(analysis);
        Model = new(analysis, whole: true);
        Precision = new(Model);
        Legs = new LegCompiler(Model, Precision).Compile();
        Priors = [.. Model.Parameters.Scales.Select(scale => new PriorTable(scale))];
        Rows = Parameters + Legs.Max(leg => leg.Carried);

        // The first pups are a state, and the sex ratio is in every year's reported population: to move them would
        // only part a draw from its own path.
        Smoothed = [.. Enumerable.Range(0, Parameters).Where(index => Settings.Discount < 1 && !Precision.Covers(index)
            && Model.Parameters.Estimated[index].Name is not (ParameterNames.FirstPups or ParameterNames.SexRatio))];
    }

    public Model Model { get; }

    public LiuWestSettings Settings => Model.Analysis.LiuWest;

    public IntegratedPrecision Precision { get; }

    public List<Leg> Legs { get; }

    public PriorTable[] Priors { get; }

    public int Parameters => Model.Parameters.Count;

    /// <summary>The most rows that a particle has.</summary>
    public int Rows { get; }

    /// <summary>The parameters that kernel smoothing moves.</summary>
    public int[] Smoothed { get; }

    /// <summary>The parameters on their own scales, from a particle's rows.</summary>
    public double[] ParametersOf(Func<int, float> row)
    {
        var values = ParameterValues.At(Model.Parameters, index => row(index));
        return [.. Enumerable.Range(0, Parameters).Select(index => values[index].Value)];
    }

    /// <summary>For one lane of a batch, which gave no number.</summary>
    public FitException Failure(int year, ReadOnlySpan<float> rows, int lane)
    {
        float[] batch = rows.ToArray();
        var named = Model.Parameters.Estimated.Zip(
            ParametersOf(row => batch[row * Batch.Lanes + lane]),
            (parameter, value) => string.Create(CultureInfo.InvariantCulture, $"{parameter} = {value:G6}"));
        return new(ErrorCode.ComputationFailed,
            $"The model gave no number in {year} for {string.Join(", ", Model.Analysis.Regions)}, "
            + $"at {string.Join(", ", named)}. If a prior allows absurd values, narrow it.");
    }
}
