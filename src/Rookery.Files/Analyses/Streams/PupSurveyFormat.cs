using Rookery.Population;

namespace Rookery.Files;

/// <summary>
/// <c>data.pups</c>. Its many layouts are read by <see cref="SurveySettings"/>, and give the regions and years.
/// </summary>
internal sealed class PupSurveyFormat : StreamFormat
{
    public override DataStream Empty { get; } = new PupSurveys([]);

    public override void Write(Analysis analysis, DataWriter writer)
    {
        bool ses = analysis.Surveys.Any(survey => survey.Se is not null);
        bool cvs = analysis.Surveys.Any(survey => survey.Cv is not null);
        T[] Columns<T>(T[] first, T se, T cv) => [.. first, .. ses ? [se] : Array.Empty<T>(), .. cvs ? [cv] : Array.Empty<T>()];
        writer.Table(
            Key, analysis.Simulated ? "pups-simulated" : "pups", Columns(["year", "region", "estimate"], "se", "cv"),
            analysis.Surveys,
            survey => Columns<object?>([survey.Year, writer.Label(survey.Regions), survey.Estimate], survey.Se, survey.Cv));
    }

    public override IEnumerable<string> Summary(Analysis analysis) => [];
}
