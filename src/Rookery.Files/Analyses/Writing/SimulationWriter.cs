using Rookery.Population;

namespace Rookery.Files;

/// <summary>Writes a simulation: its truth, its data, and an analysis file that fits them.</summary>
internal static class SimulationWriter
{
    public const string StatesFile = "true-states.csv";
    public const string ParametersFile = "true-parameters.csv";

    /// <summary>Returns the path of the analysis file.</summary>
    public static string Write(Simulation simulation, string folder)
    {
        var analysis = simulation.Analysis;
        if (!analysis.Name.EndsWith("simulated", StringComparison.Ordinal))
            analysis = analysis with { Name = $"{analysis.Name}-simulated" };
        string path = AnalysisWriter.Write(analysis, folder);
        Truth(simulation).Write(folder);
        return path;
    }

    public static NamedTables Truth(Simulation simulation)
    {
        var parameters = new ResultTable("parameter", "region", "value");
        foreach (var (parameter, value) in new ParameterList(simulation.Analysis).Estimated.Zip(simulation.Parameters))
            parameters.Add(parameter.Name, parameter.Label, value);
        return new() { [StatesFile] = States(simulation), [ParametersFile] = parameters };
    }

    /// <summary>The sum over the regions of a number of animals.</summary>
    public static double Total(Simulation simulation, Quantity quantity, int year)
    {
        var layout = new StateLayout(simulation.Analysis);
        return Enumerable.Range(0, simulation.Analysis.Regions.Count)
            .Sum(region => (double)simulation.States[layout.Of(quantity, region, year)]);
    }

    /// <summary>Keyed as a fit's <c>estimates.csv</c> is, so that the two can be joined.</summary>
    private static ResultTable States(Simulation simulation)
    {
        var analysis = simulation.Analysis;
        var layout = new StateLayout(analysis);
        var table = new ResultTable("quantity", "region", "year", "value");
        foreach (var quantity in layout.Quantities)
        {
            string name = StateLayout.NameOf(quantity);
            foreach (var (region, label) in analysis.Regions.Index())
            {
                for (int year = analysis.StartYear(region); year <= analysis.LastYear; year++)
                    table.Add(name, label, year, simulation.States[layout.Of(quantity, region, year)]);
            }
            if (quantity is Quantity.PupSurvival or Quantity.Fecundity) continue;
            for (int year = analysis.FirstYear; year <= analysis.LastYear; year++)
                table.Add(name, "Total", year, (float)Total(simulation, quantity, year));
        }
        return table;
    }
}
