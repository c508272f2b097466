using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Numerics.Batch;

namespace Rookery.Tests.Filters;

/// <summary>Runs what the filters record, for models that have no parameters.</summary>
internal static class Formulas
{
    public static double[] Values(Graph graph, params Term[] terms) => [.. Draws(graph, terms, batches: 1).Select(own => own[0])];

    /// <summary>For each term, its value in every lane of so many batches.</summary>
    public static double[][] Draws(Graph graph, Term[] terms, int batches)
    {
        var (tape, machine) = (new Tape(graph, [], terms), Machine.Create());
        double[][] drawn = Array.ConvertAll(terms, _ => new double[batches * Lanes]);
        machine.Reseed(Seed.From(1));
        for (int batch = 0; batch < batches; batch++)
        {
            machine.Run(tape, []);
            for (int at = 0; at < terms.Length * Lanes; at++)
                drawn[at / Lanes][batch * Lanes + at % Lanes] = machine.Output(at / Lanes)[at % Lanes];
        }
        return drawn;
    }

    /// <summary>Independent runs of the guided filter: each one's log estimate, and the columns that its path kept.</summary>
    public static (double[] LogEstimates, float[][] Paths) Filter(
        IStateSpace model, int columns, int particles, int batches, bool exact = true)
    {
        var graph = new Graph();
        var kalman = KalmanFilter.Record(graph, model, model.HasYearEffects ? TuningSettings.Kalman.MostPasses : 1);
        var tape = new FilterTape(graph, [], model, kalman, logPrior: 0, columns, exact);
        var (filter, machine, random) = (new ParticleFilter(), Machine.Create(), new RandomStream(Seed.From(2)));
        machine.Reseed(Seed.From(1));
        int width = columns + 1;
        var (estimates, paths) = (new double[batches * Lanes], new float[batches * Lanes * width]);
        for (int first = 0; first < estimates.Length; first += Lanes)
        {
            Assert.Null(filter.Run(
                machine, random, tape, [], particles, estimates.AsSpan(first, Lanes),
                paths.AsSpan(first * width, Lanes * width)));
        }
        return (estimates, [.. paths.Chunk(width)]);
    }
}
