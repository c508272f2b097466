using Rookery.Files;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Tests.Filters;

public class CovarianceBoundTests
{
    [Theory, InlineData(1, 1), InlineData(2, 1), InlineData(20, 0.1), InlineData(-20, 0.1)]
    public void A_matrix_is_scaled_down_only_if_its_trace_is_beyond_the_bound(double size, double scale)
    {
        Term[,] matrix = { { 4 * size, -size }, { -size, size } };
        Symmetric.Bound(matrix, most: 10);
        foreach (var (unit, found) in new[] { 4, -1, -1, 1 }.Zip(matrix.Cast<Term>()))
            Assert.Equal(unit * size * scale, found.Value, 1e-12);
    }

    /// <summary>Recruits with no fidelity go all one way or all the other, which multiplies the variances every year.</summary>
    [Fact]
    public void The_kalman_likelihood_is_a_number_under_very_eager_movement()
    {
        var model = new Model(AnalysisFile.Load(
            Path.Combine(Workspace.Root, "examples", "uk-grey", "uk-2005-eddf.toml"),
            new() { Pups = Workspace.Shared("field/uk-grey/pups-long.csv") }));
        List<string> regions = ["North Sea", "Inner Hebrides", "Outer Hebrides", "Orkney"];
        var values = new Dictionary<string, double[]>
        {
            [AdultSurvival] = [0.93469],
            [PupSurvival] = [0.68096],
            [Fecundity] = [0.947866],
            [DensityShape] = [0.289206],
            [Capacity] = [43.9195, 2026.86, 29555.6, 277181],
            [MovementDensity] = [91917.9],
            [MovementDistance] = [2.76347],
            [MovementFidelity] = [1.34279e-9],
            [FirstPups] = [2074.67, 4077.46, 25845.7, 5814.5],
        };

        // The variances grow chaotically, so the last digits decide which points would overflow.
        foreach (double nudge in (double[])[0, 1e-5])
        {
            var graph = new Graph();
            Rate[] point = [.. model.Parameters.Estimated.Select(parameter => Rate.Of(graph.Variable(
                values[parameter.Name][parameter.Label == "" ? 0 : regions.IndexOf(parameter.Label)]
                * (1 + nudge * graph.Normal()))))];
            var kalman = KalmanFilter.Record(graph, model.StateSpace(0, new(model.Parameters, at => point[at])), passes: 1);
            Assert.DoesNotContain(Formulas.Draws(graph, [kalman.LogLikelihood()], batches: 64)[0], log => !double.IsFinite(log));
        }
    }
}
