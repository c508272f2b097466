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

        // An approximate fit's numbers need not be whole.
        Term Count(float[] column) => Start(draw => Math.Max(Math.Round(column[draw]), 0));
        var last = new Year(rates, analysis.LastYear, chance);
        var herds = new Herd[analysis.Regions.Count];
        for (int region = 0; region < herds.Length; region++)
        {
            float[] fecundity = draws.Of(Quantity.Fecundity, region, last.Number);
            var herd = herds[region] = new(region, analysis.Biology.AgeClasses)
            {
                Born = Count(draws.Of(Quantity.Pups, region, last.Number)),
                Fecundity = Start(draw => fecundity[draw]),

                // No datum of the fit bears on the luck of its last pups, so a fresh draw is a draw from its posterior.
                PupLuck = last.Luck(VitalRate.PupSurvival),
            };
            for (int age = 0; age < herd.Ages.Length; age++)
                herd.Ages[age] = Count(draws.States[draws.Layout.OfLastAge(region, age)]);
        }

        var quantities = Enum.GetValues<Quantity>();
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

    private Term Start(Func<int, double> ofDraw)
    {
        starts.Add((graph.Input(), ofDraw));
        return starts[^1].Input;
    }
}
