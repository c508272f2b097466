using Rookery.Inference;

namespace Rookery.Assessment.Comparison;

/// <summary>Estimates that allow for not knowing which of several models of one population is right.</summary>
internal static class ModelAverage
{
    /// <summary>The rows that every fit has, in the order of the first fit's.</summary>
    public static IReadOnlyList<Estimate> Estimates(
        IReadOnlyList<(NamedFit Fit, ModelWeight Weight)> models, StageProgress stage = default)
    {
        var rows = models.Select(model => model.Fit.Posterior.Estimates.ToDictionary(Key, row => row.Value)).ToList();
        var groups = models.Select(model => new ReplicateGroups(model.Fit.Posterior.Draws.Replicate)).ToList();
        Estimate Average(Estimate row)
        {
            var parts = models.Select((model, index) => (model.Weight, Value: rows[index][Key(row)])).ToList();
            var (mean, error) = Weigh(parts.ConvertAll(part => (part.Weight, part.Value.Mean, part.Value.Mcse)));
            double variance = parts.Sum(part => part.Weight.Value * (Square(part.Value.Sd) + Square(part.Value.Mean - mean)));

            double[][] draws = [.. models.Select(model => model.Fit.DrawsOf(row.Quantity, row.Region, row.Year))];
            Chance Below(double level)
            {
                var shares = groups.Zip(draws, (own, values) => own.Below(values, level));
                var (share, mcse) = Weigh([.. shares.Zip(models, (own, model) => (model.Weight, own.Value, own.Mcse))]);
                return new(share, mcse);
            }
            var pooled = new MixedDraws([.. draws.Zip(models, (values, model) => (values, model.Weight.Value))]);
            var value = new Summary(mean, Math.Sqrt(variance), error, Limit.Both(pooled.QuantileFunction(), Below));
            return new(row.Quantity, row.Region, row.Year, value);
        }
        var shared = models[0].Fit.Posterior.Estimates.Where(row => rows.All(others => others.ContainsKey(Key(row))));
        return [.. stage.Each([.. shared]).Select(Average)];
    }

    public static MixedDraws Pool(IEnumerable<(NamedFit Fit, ModelWeight Weight)> models, Func<NamedFit, double[]> draws) =>
        new([.. models.Select(model => (draws(model.Fit), model.Weight.Value))]);

    /// <summary>The error is that of each model's own mean, and the shift that the error in its weight would cause.</summary>
    private static (double Mean, double Mcse) Weigh(List<(ModelWeight Weight, double Mean, double Mcse)> parts)
    {
        double mean = parts.Sum(part => part.Weight.Value * part.Mean);
        double variance = parts.Sum(part =>
            Square(part.Weight.Value) * (Square(part.Mcse) + Square((part.Mean - mean) * part.Weight.ScoreMcse)));
        return (mean, Math.Sqrt(variance));
    }

    private static (string, string, int) Key(Estimate row) => (row.Quantity, row.Region, row.Year);

    private static double Square(double value) => value * value;
}
