using Rookery.Numerics;
using static Rookery.Numerics.Term;

namespace Rookery.Population;

/// <summary>
/// One multinomial draw for the movers of each herd. A mover stays with weight <c>home</c>, and goes to another herd with weight
/// <c>pull * nearness * max(fitness there - fitness here, 0)</c>.
/// </summary>
/// <param name="Movers">By herd, as are the next three.</param>
/// <param name="Fitness">What a herd's region offers.</param>
/// <param name="Home">Above zero.</param>
/// <param name="Pull">On the herd's own movers.</param>
/// <param name="Nearness">From one herd to another.</param>
internal sealed record Dispersal(Term[] Movers, Term[] Fitness, Term[] Home, Term[] Pull, Func<int, int, Term> Nearness)
{
    /// <summary>
    /// Between more herds than this, the filters follow only how many settle in each. Following every flow, as they do between
    /// fewer, costs the cube of their number.
    /// </summary>
    public const int MostHerdsApart = 6;

    public int Count => Movers.Length;

    /// <summary>The expected number that settle in each herd, and what a linear model needs of them.</summary>
    public Settlers[] Expected()
    {
        var herds = Enumerable.Range(0, Count);
        Term[] totals = [.. herds.Select(Total)], shares = [.. herds.Select(from => Movers[from] * Pull[from] / totals[from])];
        return [.. herds.Select(herd =>
        {
            Term staying = Home[herd] / totals[herd], stayers = Movers[herd] * staying;
            Term arrivals = 0, arrivalsByFitness = 0, better = 0;
            foreach (int other in herds.Where(other => other != herd))
            {
                arrivals += shares[other] * Gain(other, herd);
                arrivalsByFitness += shares[other] * Rises(other, herd);
                better += Rises(herd, other);
            }
            return new Settlers(
                stayers + arrivals, stayers * Max(1 - staying, 0) + arrivals, staying,
                arrivalsByFitness + shares[herd] * staying * better);
        })];
    }

    /// <summary>How many settle in each herd. Each multinomial is a chain of binomials.</summary>
    /// <param name="chance">Draws the binomials.</param>
    /// <param name="favours">Multiply the weight of each destination.</param>
    public Term[] Draw(IChance chance, Term[]? favours = null)
    {
        var settled = new Term[Count];
        for (int from = 0; from < Count; from++)
        {
            var rates = new Rate[Count];
            var others = Home[from] * (favours?[from] ?? 1);
            for (int to = Count - 1; to >= 0; to--)
            {
                if (to == from) continue;
                var weight = Pull[from] * (favours?[to] ?? 1) * Gain(from, to);
                rates[to] = Rate.FromOdds(weight / others);
                others += weight;
            }

            var staying = Movers[from];
            for (int to = 0; to < Count; to++)
            {
                if (to == from) continue;
                var leaving = chance.Binomial(staying, rates[to]);
                (settled[to], staying) = (settled[to] + leaving, staying - leaving);
            }
            settled[from] += staying;
        }
        return settled;
    }

    /// <summary>The mean of some value of each herd, over where one herd's movers settle.</summary>
    public Term Mean(int from, Term[] values) =>
        (Home[from] * values[from] + Pull[from] * Sum(values.Select((value, to) => value * Gain(from, to)))) / Total(from);

    private Term Total(int from) => Home[from] + Pull[from] * Sum(Enumerable.Range(0, Count).Select(to => Gain(from, to)));

    // A pair's two directions share one difference.
    private Term Gain(int from, int to) => from == to ? 0
        : Nearness(from, to) * (from < to ? Max(Lead(to, from), 0) : Max(Lead(from, to), 0) - Lead(from, to));

    private Term Rises(int from, int to) =>
        Nearness(from, to) * (from < to ? IfPositive(Lead(to, from), 1, 0) : IfPositive(Lead(from, to), 0, 1));

    private Term Lead(int herd, int other) => Fitness[herd] - Fitness[other];
}

/// <summary>Those that settle in one herd, with the other herds held as they are.</summary>
/// <param name="Mean">Their expected number.</param>
/// <param name="Variance">That of binomial stayers and Poisson arrivals.</param>
/// <param name="ByMovers">The mean's slope by the herd's own movers.</param>
/// <param name="ByFitness">Its slope by the herd's own fitness, where no one herd draws much of another's movers.</param>
internal readonly record struct Settlers(Term Mean, Term Variance, Term ByMovers, Term ByFitness);
