using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Benchmarks;

/// <summary>The inner loops, on one core.</summary>
internal static class Kernel
{
    private static readonly int[] Widths = [.. ((int[])[512, 256, 128]).Where(bits => bits <= Machine.WidestBits)];

    public static void Run(Bench bench)
    {
        string[] names = bench.Quick ? Bench.Peers[..1] : Bench.Peers;
        Markdown.Table(
            "Nanoseconds for one binomial draw, generator included. Both sides draw the same list of (n, p): every binomial in "
            + $"a population simulated from each of {Batch.Lanes} posterior draws, less those that are certain in all of them.",
            ["Analysis", "Pairs", "R's rbinom", .. Widths.Select(bits => $"{bits} bits"), $"Ratio at {Widths[0]}"]);
        foreach (string name in names) Markdown.Row(name, () => Binomial(bench, BinomialsOf(bench.Load(name))));

        Markdown.Table(
            $"Millions of particle-years a second in the guided filter, a particle-year covering all regions: "
            + $"{Batch.Lanes} posterior draws with {FilterPass.ParticlesPerLane} particles each. "
            + "The time includes the Kalman guide, resampling and paths.",
            ["Analysis", .. Widths.Select(bits => $"{bits} bits"), $"{Widths[0]} over {Widths[^1]}"]);
        foreach (string name in names)
        {
            Markdown.Row(name, () =>
            {
                var pass = new FilterPass(bench.Load(name), atPosterior: true);
                double[] rates = Array.ConvertAll(Widths, bits => 1e-6 * pass.ParticleYears / pass.Seconds(bench, bits));
                return [.. rates.Select(rate => $"{rate:F2}"), $"{rates[0] / rates[^1]:F1}"];
            });
        }
    }

    private static string[] Binomial(Bench bench, List<(double Trials, double Chance)[]> rows)
    {
        var graph = new Graph();
        var inputs = graph.Inputs(3 * rows.Count);
        var tape = new Tape(graph, inputs, [Term.Sum(inputs.Chunk(3).Select(row => graph.Binomial(row[0], row[1], row[2])))]);
        float[] values = [.. rows.SelectMany(row => (IEnumerable<double>)
            [.. row.Select(pair => pair.Trials), .. row.Select(pair => pair.Chance), .. row.Select(pair => 1 - pair.Chance)])
            .Select(value => (float)value)];
        int pairs = rows.Count * Batch.Lanes;
        string file = bench.NewPath(), script = Path.Combine(Bench.Root, "benchmarks", "peers", "rbinom.R");
        File.WriteAllLines(file, rows.SelectMany(row => row).Select(pair => $"{pair.Trials},{pair.Chance}").Prepend("n,p"));

        double[] times = bench.MedianOfEach(() => [Theirs(), .. Widths.Select(Ours)]);
        return [$"{pairs:N0}", $"{times[0]:F1}", .. times[1..].Select(time => $"{time:F2}"), $"**{times[0] / times[1]:F0}**"];

        double Theirs() => Bench.Number(Processes.Run(["Rscript", script, file, bench.Quick ? "1" : "10"], 300).Output);

        double Ours(int bits)
        {
            var machine = Machine.Create(bits);
            machine.Reseed(Seed.From(1));
            machine.Run(tape, values);
            return 1e9 * ShortJob.Seconds(bench, () => machine.Run(0)) / pairs;
        }
    }

    /// <summary>
    /// A row for each binomial of the model, with a lane for each of some posterior draws, as a filter meets them.
    /// </summary>
    private static List<(double Trials, double Chance)[]> BinomialsOf(Analysis analysis)
    {
        var draws = Fitter.Fit(analysis, new() { Replicates = 8 }).Draws;
        var model = new Model(analysis, whole: true);
        var lanes = new Recorder[Batch.Lanes];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            int draw = lane * draws.Count / lanes.Length;
            var space = model.StateSpace(0, ParameterValues.Of(model.Parameters, index => draws.Parameters[index][draw]));
            lanes[lane] = new(new(Seed.From(lane)));
            var state = new Term[space.Slots.Count];
            for (int step = 0; step < space.Steps; step++) state = space.Advance(step, state, lanes[lane]).State;
        }
        return [.. Enumerable.Range(0, lanes[0].Seen.Count).Select(place => Array.ConvertAll(lanes, lane => lane.Seen[place]))
            .Where(row => row.Any(pair => pair.Trials * pair.Chance * (1 - pair.Chance) > 0))];
    }

    private sealed class Recorder(RandomStream random) : IChance
    {
        public List<(double Trials, double Chance)> Seen { get; } = [];

        public bool KeepsAnimalsWhole => true;

        public Term Binomial(Term trials, Rate rate)
        {
            Seen.Add((trials.Value, rate.Value.Value));
            return random.Binomial((long)trials.Value, rate.Value.Value);
        }

        public Term Failures(Term successes, Rate rate) =>
            successes.IsZero ? 0 : random.Poisson(random.Gamma(successes.Value) * rate.Complement.Value / rate.Value.Value);

        public Rate[] Vary(YearEffect effect) => effect.At(random.Normal());
    }
}
