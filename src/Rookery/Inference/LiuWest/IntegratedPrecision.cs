using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>
/// Integrates out each survey precision that has a gamma prior and normal errors. Given a particle's pups so far, such a
/// precision is again gamma, so the particle carries a shape and a rate, and the next survey has Student's t distribution.
/// </summary>
internal sealed class IntegratedPrecision
{
    private readonly Model model;
    private readonly int[] parameters;

    public IntegratedPrecision(Model model)
    {
        this.model = model;
        var estimated = model.Parameters.Estimated;
        bool conjugate = model.Analysis.SurveyModel.Family == ErrorFamily.Normal
            && model.Analysis.Priors.GetValueOrDefault(ParameterNames.Precision)?.RegionalSd is null;
        parameters = [.. Enumerable.Range(0, estimated.Count)
            .Where(index => conjugate && estimated[index] is { Name: ParameterNames.Precision, Prior: GammaPrior })];
    }

    /// <summary>The shape and the rate of each precision before any survey.</summary>
    public Term[] Priors => [.. parameters.Select(index => (GammaPrior)model.Parameters.Estimated[index].Prior)
        .SelectMany(prior => (Term[])[prior.Shape, 1 / prior.Scale])];

    public bool Covers(int parameter) => parameters.Contains(parameter);

    public bool Covers(Survey survey) => PlaceOf(survey) >= 0;

    /// <summary>The error of a survey, given the shapes and rates so far, which then take that survey in.</summary>
    public IErrorModel Learn(Survey survey, Term expected, Span<Term> beliefs)
    {
        var own = beliefs.Slice(2 * PlaceOf(survey), 2);
        var error = new StudentError(survey.Estimate, new(0, Term.Sqrt(own[1] / own[0])), 2 * own[0]);

        // An empty region that is counted as empty says nothing of the precision. The cap only keeps a float finite.
        var residual = survey.Estimate / Term.Max(expected, 1e-6) - 1;
        own[0] += survey.Estimate == 0 ? Term.IfPositive(expected, 0.5, 0) : 0.5;
        own[1] += Term.IfPositive(expected, Term.Min(0.5 * residual * residual, 1e12), 0);
        return error;
    }

    /// <summary>Draws the precisions given a whole path, into its parameters, and returns their surveys' log density.</summary>
    public double Draw(double[] drawn, ReadOnlySpan<float> path, RandomStream random)
    {
        if (parameters.Length == 0) return 0;
        var values = ParameterValues.Of(model.Parameters, index => drawn[index]);
        SurveyError Error(Survey survey) => SurveyError.Of(survey, model.Analysis.SurveyModel, values);

        var beliefs = Priors;
        var seen = new List<(Survey Survey, double Pups)>();
        foreach (var survey in model.Analysis.FittedSurveys().Where(Covers))
        {
            double pups = 0;
            foreach (int region in survey.Regions) pups += path[model.Layout.Of(Quantity.SurveyedPups, region, survey.Year)];
            Learn(survey, Error(survey).Scale * pups, beliefs);
            seen.Add((survey, pups));
        }
        for (int place = 0; place < parameters.Length; place++)
            drawn[parameters[place]] = random.Gamma(beliefs[2 * place].Value) / beliefs[2 * place + 1].Value;
        return seen.Sum(one => Error(one.Survey).LogDensity(one.Pups).Value);
    }

    private int PlaceOf(Survey survey) => parameters.Length == 0
        ? -1
        : Array.IndexOf(parameters, model.Parameters.Source(ParameterNames.Precision, survey.Regions[0]).Index ?? -1);
}
