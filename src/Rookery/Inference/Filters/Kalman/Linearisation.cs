using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Inference;

/// <summary>Sorts the derivatives of one run of a model's step into a <see cref="LinearStep"/>.</summary>
internal static class Linearisation
{
    /// <summary>
    /// Gives each distinct uncertain quantity a row. Its derivatives by the states of other blocks are dropped.
    /// </summary>
    /// <param name="linear">Has its noises, and no rows as yet.</param>
    /// <param name="watched">The results of the run.</param>
    /// <param name="differentiator">Its variables are the state's slots, and then the noises.</param>
    /// <param name="states">The row of each slot in the step before.</param>
    public static void Fill(LinearStep linear, List<Addend> watched, Differentiator differentiator, Place?[] states)
    {
        var junctionColumns = new Dictionary<(int Block, int Junction), int>();
        linear.Places = new Place?[watched.Count];
        for (int source = 0; source < watched.Count; source++)
        {
            var (index, value) = watched[source];
            var gradient = differentiator.Gradient(value);
            if (gradient.Length == 0) continue;
            var block = linear.Blocks[index];
            int row = block.Origin.FindIndex(value.IsSame);
            linear.Places[source] = new(index, row < 0 ? block.Rows : row);
            if (row >= 0) continue;

            foreach (var (variable, slope) in gradient)
            {
                if (variable >= states.Length)
                    linear.Noises[variable - states.Length].Effects.Add((new(index, block.Rows), slope));
            }
            block.Transition.Rows.Add(ByColumns(gradient, index));
            block.Sources.Add(source);
            block.Origin.Add(value);
        }

        List<Partial> ByColumns(Partial[] gradient, int block)
        {
            var entries = new List<Partial>();
            foreach (var (variable, slope) in gradient)
            {
                if (variable < 0) entries.Add(new(JunctionColumn(block, ~variable), slope));
                else if (variable < states.Length && states[variable] is { } place && place.Block == block)
                    entries.Add(new(place.Row, slope));
            }
            return entries;
        }

        int JunctionColumn(int block, int junction)
        {
            if (junctionColumns.TryGetValue((block, junction), out int column)) return column;
            var transition = linear.Blocks[block].Transition;
            transition.Junctions.Add(ByColumns(differentiator.Junctions[junction], block));
            return junctionColumns[(block, junction)] = transition.Columns + transition.Junctions.Count - 1;
        }
    }
}
