namespace Rookery.Assessment.Comparison;

/// <summary>Estimates that allow for not knowing which of several models of one population is right.</summary>
internal static class ModelAverage
{
    /// <summary>The rows that every fit has, in the order of the first fit's.</summary>
    public static IReadOnlyList<Estimate> Estimates(IReadOnlyList<(NamedFit Fit, ModelWeight Weight)> models)
    {
        var rows = models.Select(model => model.Fit.Posterior.Estimates.ToDictionary(Key, row => row.Value)).ToList();
        Estimate Average(Estimate row)
        {
            var parts = models.Select((model, index) => (model.Weight, Value: rows[index][Key(row)])).ToList();
            double mean = parts.Sum(part => part.Weight.Value * part.Value.Mean);
            double variance = parts.Sum(part => part.Weight.Value * (Square(part.Value.Sd) + Square(part.Value.Mean - mean)));

            // The error in each model's own mean, and the shift that the error in its weight would cause.
            double error = parts.Sum(part =>
                Square(part.Weight.Value) * (Square(part.Value.Mcse) + Square((part.Value.Mean - mean) * part.Weight.ScoreMcse)));
            var (lower, upper) = Pool(models, fit => fit.DrawsOf(row.Quantity, row.Region, row.Year)).Quantiles(0.025, 0.975);
            return new(row.Quantity, row.Region, row.Year, new(mean, Math.Sqrt(variance), lower, upper, Math.Sqrt(error)));
        }
        return [.. models[0].Fit.Posterior.Estimates.Where(row => rows.All(others => others.ContainsKey(Key(row))))
            .Select(Average)];
    }

    public static MixedDraws Pool(IEnumerable<(NamedFit Fit, ModelWeight Weight)> models, Func<NamedFit, double[]> draws) =>
        new([.. models.Select(model => (draws(model.Fit), model.Weight.Value))]);

    private static (string, string, int) Key(Estimate row) => (row.Quantity, row.Region, row.Year);

    private static double Square(double value) => value * value;
}
