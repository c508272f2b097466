namespace Rookery.Files;

/// <summary>Settles the units of a survey table's estimates and errors, where only one of the two states any.</summary>
internal static class SurveyUnits
{
    // The CVs that a survey can have.
    private const double LeastCv = 0.002, MostCv = 1.5;

    /// <summary>Gives each cell the power of ten of its unit.</summary>
    public static (List<SurveyCell> Estimates, List<SurveyCell> Errors) Settle(
        Table table, List<SurveyCell> estimates, List<SurveyCell> errors)
    {
        var options = table.Options;
        if (options.Units is int units) estimates = estimates.ConvertAll(cell => cell with { Power = units });
        if (options.SeUnits is int given)
            errors = errors.ConvertAll(cell => cell.Measure == Measure.Cv ? cell : cell with { Power = given });
        var firsts = estimates.DistinctBy(cell => cell.Key).ToDictionary(cell => cell.Key);
        var pairs = errors.Where(cell => cell.Measure != Measure.Cv && cell.Power >= 0 && firsts.ContainsKey(cell.Key))
            .Select(cell => (Error: cell, Estimate: firsts[cell.Key])).Where(pair => pair.Estimate.Power >= 0);
        foreach (var series in pairs.GroupBy(pair =>
            (Region: Names.Key(pair.Error.Region), pair.Estimate.Power, Own: pair.Error.Power)).ToList())
        {
            var (region, power, own) = series.Key;
            bool errorIsBare = own == 0 && power > 0 && options.SeUnits is null;
            if (!errorIsBare && !(power == 0 && own > 0 && options.Units is null)) continue;

            // Limits are in the unit of what they enclose.
            double[] ratios = [.. series.Where(pair => pair.Error.Measure == Measure.Se)
                .Select(pair => Size(pair.Error) / Size(pair.Estimate)).Where(ratio => ratio > 0 && double.IsFinite(ratio))
                .Order()];
            double shared = ratios.Length == 0 ? 0.1 : ratios[ratios.Length / 2], apart = Numeral.Shift(shared, own - power);
            string unit = Units.Name(Math.Max(power, own)), key = errorIsBare ? "se_units" : "units";
            if (IsCv(shared) == IsCv(apart))
            {
                table.Report(ErrorCode.AmbiguousValue, table.HeaderLine,
                    $"The {(errorIsBare ? "estimates" : "SEs")} are in {unit}, "
                        + $"and the {(errorIsBare ? "SEs" : "estimates")} have no unit.",
                    $"If they are in {unit} too, set {options.Setting(key, $"\"{unit}\"")}. If they are in animals, "
                        + $"set {options.Setting(key, "\"ones\"")}.");
            }
            else if (IsCv(shared))
            {
                SurveyCell Scaled(SurveyCell cell) =>
                    cell is { Power: 0, Measure: not Measure.Cv } && Names.Key(cell.Region) == region
                    ? cell with { Power = Math.Max(power, own) } : cell;
                if (errorIsBare) errors = errors.ConvertAll(Scaled);
                else estimates = estimates.ConvertAll(Scaled);
            }
            else
            {
                table.Source.Decide($"the {(errorIsBare ? "SEs" : "estimates")} are in animals, as their size shows.");
            }
        }
        return (estimates, errors);
    }

    /// <summary>
    /// Notes the unit that some cells share. Animals go without saying, unless the estimates are in something else.
    /// </summary>
    public static void Record(IDictionary<string, object> choices, string key, List<SurveyCell> cells, bool inAnimals)
    {
        if (cells.Select(cell => cell.Power).Distinct().ToList() is [int power] && (power > 0 || (power == 0 && inAnimals)))
            choices[key] = Units.Name(power);
    }

    private static bool IsCv(double ratio) => ratio is >= LeastCv and <= MostCv;

    private static double Size(SurveyCell cell) => cell.Written.Numeral.WithPoint ?? cell.Written.Numeral.WithComma ?? double.NaN;
}
