using Rookery.Numerics;
using static Rookery.Population.ParameterNames;

namespace Rookery.Population;

/// <summary>An estimate of the pups in one region, or in several together.</summary>
internal sealed record Survey(int Year, IReadOnlyList<int> Regions, double Estimate, double? Se = null, double? Cv = null)
    : Datum(Year);

/// <summary>
/// Pup surveys, with the errors of the <see cref="SurveyModel"/>. The one that starts a region is its prior, and is not fitted.
/// </summary>
internal sealed class PupSurveys(IReadOnlyList<Survey> rows) : DataStream<Survey>(rows)
{
    public override string Key => "pups";

    public override string Noun => "survey";

    public override int Order => 0;

    public override Quantity Quantity => Quantity.SurveyedPups;

    public override bool IsAbundanceSeries => true;

    public override void Declare(ModelStructure model)
    {
        void Add(ParameterKind kind) => model.AddParameter(Topic.Observation, kind);

        var errors = model.Analysis.SurveyModel;
        if (!errors.IsCount && errors.Width == ErrorWidth.Cv) Add(new(Cv, "CV of a survey", Domain.Positive));
        if (!errors.IsCount && errors.Width == ErrorWidth.Precision)
            Add(new(Precision, "one over the squared CV of a survey", Domain.Positive));
        if (errors.Family == ErrorFamily.StudentT)
            Add(new(DegreesOfFreedom, "degrees of freedom of survey errors", Domain.Positive, Scope.Shared, 4));
        if (errors.Family == ErrorFamily.NegativeBinomial)
            Add(new(Dispersion, "size of the negative binomial: larger is nearer Poisson", Domain.Positive));
        if (errors.ScaleFromYear is not null)
            Add(new(SurveyScale, "what the new survey method counts for each pup", Domain.Positive));
    }

    public override string ErrorsInWords(Analysis analysis) => analysis.SurveyModel.Family switch
    {
        ErrorFamily.Normal => "normal errors",
        ErrorFamily.LogNormal => "lognormal errors",
        ErrorFamily.StudentT => "Student-t errors",
        ErrorFamily.Poisson => "Poisson errors",
        _ => "negative binomial errors",
    };

    protected override PupSurveys Create(IReadOnlyList<Survey> rows) => new(rows);

    protected override IReadOnlyList<int> Regions(Survey row, Analysis analysis) => row.Regions;

    protected override Func<Survey, bool> Fitted(Analysis analysis) =>
        analysis.FittedSurveys().ToHashSet(ReferenceEqualityComparer.Instance).Contains;

    protected override string Series(Survey row, Analysis analysis) => analysis.NameOf(row.Regions);

    protected override SurveyError Error(Survey row, VitalRates rates) =>
        SurveyError.Of(row, rates.Analysis.SurveyModel, rates.Parameters);

    protected override Survey Simulate(Survey row, double truth, VitalRates rates, RandomStream random)
    {
        double estimate = Error(row, rates).DrawAt(truth, random);

        // A lognormal survey keeps its CV, which its SE gave by way of the old estimate.
        return rates.Analysis.SurveyModel is { Family: ErrorFamily.LogNormal, Width: ErrorWidth.SurveySe }
            && (row.Cv ?? row.Se / row.Estimate) is double cv
            ? row with { Estimate = estimate, Se = cv * estimate, Cv = cv }
            : row with { Estimate = estimate };
    }

    protected override DatumText Text(Survey row, Analysis analysis) => new(
        $"the {row.Year} survey of {analysis.ListOf(row.Regions)}",
        $"{row.Estimate:G9}",
        analysis.SurveyModel switch
        {
            { IsCount: false, Width: ErrorWidth.SurveySe } model => model.SeMultiplier * row.Se,
            { IsCount: false, Width: ErrorWidth.SurveyCv } model => model.SeMultiplier * row.Cv,
            _ => null,
        });
}
