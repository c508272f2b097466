using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>
/// Females examined for the births of <paramref name="Year"/>, by their age at those births. The region is null only
/// where fecundity is the same in all.
/// </summary>
internal sealed record PregnancySample(int Year, int? Region, int Age, int Sampled, int Pregnant) : Datum(Year);

/// <summary>
/// Counts of pregnant females by age: binomial, or beta-binomial, about fecundity times the share that is mature.
/// </summary>
internal sealed class PregnancySamples(IReadOnlyList<PregnancySample> rows) : DataStream<PregnancySample>(rows)
{
    public override string Key => "pregnancies";

    public override string Noun => "pregnancy sample";

    public override int Order => 2;

    public override Quantity Quantity => Quantity.Fecundity;

    public override DataFigure Figure => new(
        "pregnancies", "The share of sampled females that were pregnant, by their age at the birth, and the model's rate.",
        "Share pregnant", "Sample and its 95% limits", IsShare: true);

    public override void Declare(ModelStructure model)
    {
        if (!model.Analysis.SurveyModel.OverdispersedPregnancies) return;
        model.AddParameter(
            Topic.Observation,
            new(ParameterNames.PregnancyConcentration, "larger is nearer binomial", Domain.Positive, Scope.Shared));
    }

    /// <summary>The ages of the last class have one rate, so a year's samples of them are one point.</summary>
    public override DataStream Shown(Analysis analysis) => With(
        from row in Data
        group row by row with { Age = Math.Min(row.Age, analysis.Biology.LastClass), Sampled = 0, Pregnant = 0 } into alike
        orderby alike.Key.Region, alike.Key.Age
        select alike.Key with { Sampled = alike.Sum(row => row.Sampled), Pregnant = alike.Sum(row => row.Pregnant) });

    public override string ErrorsInWords(Analysis analysis) =>
        analysis.SurveyModel.OverdispersedPregnancies ? "beta-binomial" : "binomial";

    protected override PregnancySamples Create(IReadOnlyList<PregnancySample> rows) => new(rows);

    protected override IReadOnlyList<int> Regions(PregnancySample row, Analysis analysis) => [analysis.RegionSampled(row.Region)];

    protected override Func<PregnancySample, bool> Fitted(Analysis analysis) => row => row.Sampled > 0;

    protected override string Series(PregnancySample row, Analysis analysis)
    {
        int oldest = analysis.Biology.LastClass;
        return $"Age {(row.Age < oldest ? $"{row.Age}" : $"{oldest} and older")}"
            + (row.Region is int region && analysis.Regions.Count > 1 ? $", {analysis.Regions[region]}" : "");
    }

    /// <summary>A sample of no region is allowed only where all regions mature alike, so any of them serves.</summary>
    protected override PregnancyError Error(PregnancySample row, VitalRates rates) =>
        PregnancyError.Of(row, row.Region ?? 0, rates);

    protected override PregnancySample Simulate(PregnancySample row, double truth, VitalRates rates, RandomStream random) =>
        row with { Pregnant = Error(row, rates).Draw(truth, random) };

    protected override DatumText Text(PregnancySample row, Analysis analysis) => new(
        $"the {row.Year} pregnancy sample{(row.Region is int region ? $" of {analysis.Regions[region]}" : "")} at age {row.Age}",
        $"{row.Pregnant} of {row.Sampled}");
}
