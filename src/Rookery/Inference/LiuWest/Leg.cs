using Rookery.Numerics;

namespace Rookery.Inference;

/// <summary>
/// One leg of a particle's way through the years, compiled. The first runs from the prior to the first year with data, and
/// each later one is a year. A particle's rows, which are the tapes' inputs, are its parameters on the unbounded scale and
/// then what it carries. The first thing that it carries is the log likelihood of the independent totals so far.
/// </summary>
/// <param name="Year">The year in which the leg ends.</param>
/// <param name="Random">Gives the log weight of the leg's data, then what is carried on, then the traced values.</param>
/// <param name="LookAhead">Gives the log weight after a year at expected values; null where the year has no data.</param>
/// <param name="RowsBefore">A particle's rows at the start of the leg.</param>
/// <param name="Carried">The rows that it carries at the end.</param>
/// <param name="Traced">The column of the path that each traced value is added to.</param>
internal sealed record Leg(int Year, Tape Random, Tape? LookAhead, int RowsBefore, int Carried, int[] Traced)
{
    /// <summary>
    /// Gamma draws are repeated until every lane has one, so that one lane's random numbers depend on the others.
    /// </summary>
    public bool CouplesLanes { get; } = Random.Code.Any(instruction => instruction.Op == Op.Gamma);
}
