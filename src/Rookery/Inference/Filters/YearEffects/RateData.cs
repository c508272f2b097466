using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>
/// Finds the observations of a step that measure a rate with a year effect, such as pregnancy samples, by running the step
/// with those rates as variables. Their likelihood is far from a parabola, so it is integrated with the effect's prior.
/// </summary>
internal sealed class RateData : IChance
{
    private readonly Differentiator differentiator;
    private readonly List<(int Event, int Place, Term Value)> rates = [];
    private readonly List<(int Observation, int Event, Func<Rate[], Term> LogDensity)> found = [];
    private int events;

    public RateData(Graph graph, IStateSpace model, int step, Term[] state)
    {
        differentiator = new(graph);
        foreach (var (index, (addends, error, isOfRate)) in model.Advance(step, state, this).Observations.Index())
        {
            var truth = Step.Sum(addends);
            if (!isOfRate || differentiator.Gradient(truth) is not [var (variable, slope)]) continue;
            var (number, place, value) = rates[variable];
            var intercept = truth - slope * value;
            found.Add((index, number, varied => error.SmoothLogDensity(intercept + slope * varied[place].Value)));
        }
    }

    public bool KeepsAnimalsWhole => false;

    /// <summary>Whether the step's observation of this number is one of them.</summary>
    public bool Holds(int observation) => found.Exists(each => each.Observation == observation);

    /// <summary>The log likelihood of the rates of the step's event of this number; null if nothing measures them.</summary>
    public Func<Rate[], Term>? Of(int number)
    {
        var own = found.FindAll(each => each.Event == number);
        return own.Count == 0 ? null : varied => Term.Sum(own.Select(each => each.LogDensity(varied)));
    }

    public Term Binomial(Term trials, Rate rate) => Counted(ExpectedChance.Instance.Binomial(trials, rate));

    public Term Failures(Term successes, Rate rate) => Counted(ExpectedChance.Instance.Failures(successes, rate));

    public Term[] Disperse(Dispersal dispersal) => Array.ConvertAll(ExpectedChance.Instance.Disperse(dispersal), Counted);

    public Rate[] Vary(YearEffect effect) => Counted<Rate[]>([.. effect.Baselines.Select((baseline, place) =>
    {
        rates.Add((events, place, differentiator.Perturb(baseline.Value, rates.Count)));
        return Rate.Of(rates[^1].Value);
    })]);

    private T Counted<T>(T result)
    {
        events++;
        return result;
    }
}
