using System.Text;

namespace Rookery.Inference;

/// <summary>
/// A <see cref="SamplerPlan"/> as bytes, without loss: its records' fields in order, with each list after its length. A plan is
/// only an aid, so one in another layout is not read, and the fit tunes afresh.
/// </summary>
internal static class PlanCodec
{
    // Raise it with any change to what is written, or to what a plan means.
    private const int Layout = 2;

    public static byte[] Encode(SamplerPlan plan)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        writer.Write(Layout);
        new Writer(writer).Plan(plan);
        writer.Flush();
        return bytes.ToArray();
    }

    /// <summary>Null for another layout. The caller has checked that the bytes are whole.</summary>
    public static SamplerPlan? Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes), Encoding.UTF8);
        return reader.ReadInt32() == Layout ? new Reader(reader).Plan() : null;
    }

    private sealed class Writer(BinaryWriter writer)
    {
        public void Plan(SamplerPlan plan)
        {
            Many(plan.Coordinates, writer.Write);
            writer.Write(plan.Passes);
            Many(plan.Adjustments, adjustment => Maybe(adjustment, Adjustment));
            Many(plan.Kalman.Layers, Layer);
            Many(plan.Kalman.Candidates, writer.Write);
            writer.Write(plan.Kalman.StartBatches);
            Many(plan.Kalman.Steps, Step);
            Many(plan.Kalman.Moves, Move);
            Many(plan.Correction.Particles, writer.Write);
            Many(plan.Correction.Candidates, writer.Write);
            Many(plan.Correction.Powers, writer.Write);
            writer.Write(plan.Correction.IsHopeless);
            writer.Write(plan.Restarts);
            Many(plan.Shortcuts, shortcut => Array.ForEach([shortcut.Code, shortcut.Words], writer.Write));
        }

        private void Many<T>(IReadOnlyList<T> items, Action<T> write)
        {
            writer.Write(items.Count);
            foreach (var item in items) write(item);
        }

        private void Maybe<T>(T? item, Action<T> write) where T : class => Many(item is null ? [] : [item], write);

        private void Numbers(params ReadOnlySpan<double> numbers)
        {
            foreach (double number in numbers) writer.Write(number);
        }

        private void Pair((double, double) pair) => Numbers(pair.Item1, pair.Item2);

        private void Regression(Regression regression)
        {
            writer.Write(regression.Intercept);
            Many(regression.Slopes, writer.Write);
        }

        private void Adjustment(LikelihoodAdjustment adjustment)
        {
            Many(adjustment.Spreads, Pair);
            writer.Write(adjustment.Degree);
            Regression(adjustment.Fit);
            Pair(adjustment.Range);
        }

        private void Layer(ProposalLayer layer)
        {
            writer.Write(layer.Share);
            Many(layer.Maps, map => Maybe(map, Map));
            Many(layer.Mixtures, Mixture);
        }

        private void Map(MapCoefficients map)
        {
            Many(map.Spreads, Pair);
            Many(map.Choice.Order, writer.Write);
            writer.Write(map.Choice.Degree);
            writer.Write(map.Choice.HasCubes);
            Many(map.Means, Regression);
            Many(map.Widenings, slopes => Many(slopes, writer.Write));
            Many(map.Skews, skew => Numbers(skew.Median, skew.Scale, skew.LowerPower, skew.UpperPower));
        }

        private void Mixture(StudentMixture mixture)
        {
            Many(mixture.Components, Gaussian);
            Gaussian(mixture.Overall);
            writer.Write(mixture.Given);
            writer.Write(mixture.Freedom);
        }

        private void Gaussian(Gaussian gaussian)
        {
            writer.Write(gaussian.Weight);
            Many(gaussian.Mean, writer.Write);
            foreach (double entry in gaussian.Covariance) writer.Write(entry);
        }

        private void Step(TemperingStep step)
        {
            writer.Write(step.Power);
            Many(step.Moves, Move);
        }

        private void Move(Move move) => Numbers((int)move.Kind, move.Step);
    }

    private sealed class Reader(BinaryReader reader)
    {
        public SamplerPlan Plan() => new(
            Many(reader.ReadString), Whole(), Many(() => Maybe(Adjustment)),
            new(Many(Layer), Many(Whole), Whole(), Many(Step), Many(Move)),
            new(Many(Whole), Many(Whole), Many(Number), reader.ReadBoolean()),
            Whole(), Many(() => new Shortcut(reader.ReadString(), reader.ReadString())));

        private int Whole() => reader.ReadInt32();

        private double Number() => reader.ReadDouble();

        private T[] Many<T>(Func<T> read)
        {
            var items = new T[Whole()];
            for (int index = 0; index < items.Length; index++) items[index] = read();
            return items;
        }

        private T? Maybe<T>(Func<T> read) where T : class => Many(read).SingleOrDefault();

        private (double, double) Pair() => (Number(), Number());

        private Regression Regression() => new(Number(), Many(Number));

        private LikelihoodAdjustment Adjustment() => new(Many(Pair), Whole(), Regression(), Pair());

        private ProposalLayer Layer() => new(Number(), Many(() => Maybe(Map)), Many(Mixture));

        private MapCoefficients Map() => new(
            Many(Pair), new(Many(Whole), Whole(), reader.ReadBoolean()), Many(Regression), Many(() => Many(Number)),
            Many(() => new YeoJohnson(Number(), Number(), Number(), Number())));

        private StudentMixture Mixture() => new(Many(Gaussian), Gaussian(), Whole(), Number());

        private Gaussian Gaussian()
        {
            var (weight, mean) = (Number(), Many(Number));
            var covariance = new double[mean.Length, mean.Length];
            for (int entry = 0; entry < covariance.Length; entry++)
                covariance[entry / mean.Length, entry % mean.Length] = Number();
            return new(weight, mean, covariance);
        }

        private TemperingStep Step() => new(Number(), Many(Move));

        private Move Move() => new((MoveKind)Number(), (float)Number());
    }
}
