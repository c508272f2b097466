using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>One model's years after its fit, as formulas of a posterior draw, the catches and chance.</summary>
internal sealed class Future
{
    private readonly Dictionary<(Quantity, int Region, int Year), Term> states = [];
    private readonly Dictionary<(int Region, int Year), Term> shortfalls = [];
    private readonly List<(Term Input, Func<int, double> OfDraw)> starts = [];
    private readonly Graph graph;
    private readonly int[] own;

    /// <param name="block">The model.</param>
    /// <param name="own">The model's number for each region of an <see cref="Area"/>.</param>
    /// <param name="conditions">The catches, covariates and multipliers.</param>
    /// <param name="to">The last year.</param>
    /// <param name="graph">Takes the formulas.</param>
    public Future(PathBlock block, int[] own, Conditions conditions, int to, Graph graph)
    {
        (this.graph, this.own) = (graph, own);
        var (analysis, draws) = (block.Analysis, block.Posterior.Draws);
        var parameters = Array.ConvertAll(
            draws.Parameters, column => new Rate(Start(draw => column[draw]), Start(draw => 1 - column[draw])));
        var rates = new VitalRates(analysis, new(block.Parameters, index => parameters[index]), conditions);
        var chance = new RandomChance(graph);

        var last = new Year(rates, analysis.LastYear, chance);
        var herds = new Herd[analysis.Regions.Count];
        for (int region = 0; region < herds.Length; region++) herds[region] = Restore(region, last, draws);

        var quantities = rates.Structure.Outputs.Union([Quantity.SurveyedPups]).ToList();
        for (int year = last.Number; year <= to; year++)
        {
            if (year > last.Number) new Year(rates, year, chance).Advance(herds);
            foreach (var herd in herds)
            {
                foreach (var quantity in quantities) states[(quantity, herd.Region, year)] = herd.Measure(quantity, rates, year);
                shortfalls[(herd.Region, year - 1)] = herd.Shortfall;
            }
        }
    }

    /// <summary>The inputs that a posterior draw fills.</summary>
    public IReadOnlyList<(Term Input, Func<int, double> OfDraw)> Starts => starts;

    public Term Of(Quantity quantity, Area area, int year) =>
        Term.Sum(area.Regions.Select(region => states[(quantity, own[region], year)]));

    /// <summary>The pups and females that were to die after a year's breeding season, and were not there.</summary>
    public Term Shortfall(Area area, int year) => Term.Sum(area.Regions.Select(region => shortfalls[(own[region], year)]));

    /// <summary>A region's state in the fit's last year, each variable in the way that it declares.</summary>
    private Herd Restore(int region, Year last, Draws draws)
    {
        var (herd, layout) = (new Herd(region, last.Biology.AgeClasses), draws.Layout);
        foreach (var variable in last.Rates.Structure.States)
        {
            Term Saved(int index)
            {
                float[] column = variable.SavedAs is { } quantity
                    ? draws.Of(quantity, region, last.Number)
                    : draws.States[layout.OfLast(region, layout.LastState.PlaceOf(variable, index))];

                // An approximate fit's counts need not be whole.
                return Start(variable.IsCount ? draw => Math.Max(Math.Round(column[draw]), 0) : draw => column[draw]);
            }

            var values = herd[variable];
            for (int index = 0; index < values.Length; index++)
                values[index] = variable.Redraw?.Invoke(last, region) ?? Saved(index);
        }

        return herd;
    }

    private Term Start(Func<int, double> ofDraw)
    {
        starts.Add((graph.Input(), ofDraw));
        return starts[^1].Input;
    }
}
