using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>The CV of a survey, where it or its precision is estimated. The region is empty when all share it.</summary>
internal sealed record SurveyCv(string Region, Summary Cv)
{
    public static IReadOnlyList<SurveyCv> Of(Posterior posterior)
    {
        var parameters = new ParameterList(posterior.Analysis).Estimated;
        List<SurveyCv> rows = [];
        for (int index = 0; index < parameters.Count; index++)
        {
            if (parameters[index] is not { Name: ParameterNames.Precision or ParameterNames.Cv } parameter) continue;
            double[] values = posterior.Draws.Parameters[index];
            if (parameter.Name == ParameterNames.Precision)
                values = Array.ConvertAll(values, precision => 1 / Math.Sqrt(precision));
            rows.Add(new(parameter.Label, posterior.Draws.Summarise(values)));
        }
        return rows;
    }
}
