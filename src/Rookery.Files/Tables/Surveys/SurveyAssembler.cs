namespace Rookery.Files;

/// <summary>Reads the numbers in a survey table's cells, and puts each estimate together with its SE or CV.</summary>
internal static class SurveyAssembler
{
    /// <summary>Adds to the choices any units that were detected.</summary>
    public static List<SurveyRow> Assemble(Table table, List<SurveyCell> cells, Table? errors, IDictionary<string,
        object> choices)
    {
        var estimates = cells.FindAll(cell => cell.Measure == Measure.Estimate && IsCounted(table, cell));
        var spreads = cells.FindAll(cell => cell.Measure != Measure.Estimate && !table.IsMissing(cell.Row, cell.Column));
        if (errors is not null && spreads.Count > 0)
            table.Source.Decide($"its own errors are replaced by those in {Path.GetFileName(errors.Path)}.");
        if (errors is not null) spreads = ErrorCells(errors, cells);
        var holder = errors ?? table;
        CheckCvs(holder, spreads);
        (estimates, spreads) = SurveyUnits.Settle(table, estimates, spreads);
        SurveyUnits.Record(choices, "units", estimates, inAnimals: false);
        SurveyUnits.Record(choices, "se_units", spreads.FindAll(cell => cell.Measure != Measure.Cv),
            estimates.Exists(cell => cell.Power > 0));
        if (table.Options.LimitLevel is not null && table.Problems.Count == 0
            && !spreads.Exists(cell => cell.Measure >= Measure.Lower))
        {
            table.Report(ErrorCode.MissingColumn, table.HeaderLine, "No confidence limits were found.",
                "Give them the headers \"lower\" and \"upper\", or name them in the table's columns.lower and columns.upper.");
        }

        // An error belongs to the estimate in its own row. Failing that, the nth error of a year and region belongs to its
        // nth estimate.
        var waiting = spreads.GroupBy(cell => cell.Key).ToDictionary(group => group.Key, group => group.ToList());
        var estimateRows = errors is null
            ? cells.Where(cell => cell.Measure == Measure.Estimate).Select(cell => cell.Row.Line).ToHashSet() : [];
        var rows = new List<SurveyRow>();
        foreach (var cell in estimates)
        {
            int before = table.Problems.Count + (errors?.Problems.Count ?? 0);
            var near = waiting.GetValueOrDefault(cell.Key) ?? [];
            var (seCell, cvCell) = (Take(Measure.Se), Take(Measure.Cv));
            double? estimate = Value(table, cell), se = Value(holder, seCell), cv = Value(holder, cvCell);
            foreach (int column in cell.Added) estimate += Value(table, cell with { Column = column });
            double? fromLimits = SeOfLimits(holder, estimate, Take(Measure.Lower), Take(Measure.Upper), Take(Measure.Interval));
            if (estimate > 0 && se > 20 * estimate && seCell!.Written.Numeral.IsAmbiguous && holder.Marks.Mark is null)
            {
                holder.Report(ErrorCode.AmbiguousValue, seCell.Row.Line,
                    $"The SE {Names.Quote(seCell.Written.Text)} is far above its estimate if the comma separates thousands.",
                    $"Set {holder.Marks.Either}.");
            }
            if (estimate is { } value && before == table.Problems.Count + (errors?.Problems.Count ?? 0))
                rows.Add(new(cell.Year, cell.Region, value, se ?? (cv is null ? fromLimits : null), cv, table.Path,
                    cell.Row.Line)
                { Cell = cell });

            SurveyCell? Take(Measure measure)
            {
                int index = near.FindIndex(other =>
                    other.Measure == measure && (other.Row.Line == cell.Row.Line || !estimateRows.Contains(other.Row.Line)));
                if (index < 0) return null;
                var taken = near[index];
                near.RemoveAt(index);
                return taken;
            }
        }

        var estimated = estimates.Select(cell => cell.Key).ToHashSet();
        foreach (var cell in waiting.Values.SelectMany(left => left).Where(cell => cell.Measure < Measure.Lower))
        {
            if (Value(holder, cell) is null) continue;
            string where = cell.Region.Length > 0 ? $" in {cell.Region}" : "";
            string what = $"{(cell.Measure == Measure.Se ? "SE" : "CV")} for {cell.Year}{where}";
            if (estimated.Contains(cell.Key) && !estimateRows.Contains(cell.Row.Line))
                holder.Report(ErrorCode.RepeatedData, cell.Row.Line, $"This is a second {what}.", "Keep one.");
            else
                holder.Source.Warn("error-without-estimate", $"The {what} has no estimate, and is skipped.",
                    "Add the estimate, if there is one.", cell.Row.Line);
        }
        return rows;
    }

    /// <summary>Whether a cell has a value, and so has each that is added to it, unless a gap is known to be a zero.</summary>
    private static bool IsCounted(Table table, SurveyCell cell)
    {
        int[] gaps = [.. cell.Added.Prepend(cell.Column).Where(column => table.IsMissing(cell.Row, column))];
        if (gaps.Length == 0 || gaps.Length > cell.Added.Count) return gaps.Length == 0;
        if (table.Options.SiteGaps == SiteGaps.Zero) return true;
        table.Source.Warn("site-gap", $"The row is left out, since it has no number {table.Where(gaps[0])} to add.",
            $"If a gap means no pups, set {table.Options.Setting("site_gaps", "\"zero\"")}.", cell.Row.Line);
        return false;
    }

    /// <summary>The SE of a normal distribution whose central interval is as wide as the limits.</summary>
    private static double? SeOfLimits(Table table, double? estimate, SurveyCell? low, SurveyCell? high, SurveyCell? both)
    {
        if ((low ?? high ?? both) is not { } any) return null;
        if (low is null && high is null && LimitLabel.Pair(any.Written) is [var first, var second])
        {
            SurveyCell Holding(Cell limit) =>
                any with { Row = any.Row with { Cells = [.. any.Row.Cells.Select(cell => cell == any.Written ? limit : cell)] } };
            (low, high) = (Holding(first), Holding(second));
        }
        if (low is null || high is null)
        {
            table.Report(ErrorCode.BadCell, any.Row.Line,
                $"The survey of {any.Year} has only one confidence limit, {Names.Quote(any.Written.Text)}.",
                "Give a lower and an upper limit, or neither.");
            return null;
        }
        if ((Value(table, low), Value(table, high)) is not (double lower, double upper)) return null;
        int level = table.Options.LimitLevel!.Value;
        double width = 2 * new Numerics.NormalPrior(0, 1).Quantile(0.5 + level / 200.0);
        table.Source.Decide($"a survey with {level}% limits and no other error has an SE of the distance between them divided by "
            + $"{Phrases.Number(width)}.");
        if (estimate is null || (lower <= estimate && estimate <= upper)) return (upper - lower) / width;
        table.Report(ErrorCode.BadCell, any.Row.Line,
            $"The limits {Phrases.Number(lower)} and {Phrases.Number(upper)} do not enclose the estimate "
                + $"{Phrases.Number(estimate.Value)}.",
            "Correct them, or check their columns and units.");
        return null;
    }

    /// <summary>
    /// The errors in a second file: its columns of SEs or CVs, or else all its values, laid out like the estimates.
    /// </summary>
    private static List<SurveyCell> ErrorCells(Table errors, List<SurveyCell> estimates)
    {
        var cells = SurveyCounts.Regroup(errors, MergedCounts.Join(errors, new SurveyLayout(errors).Cells()));
        string[] regions = [.. estimates.Select(cell => cell.Region).Distinct()];

        // With no estimates beside it, "se_Gulf" was taken for a region.
        var labels = cells.Select(cell => cell.Region).Distinct().Where(region => Names.IndexOf(regions, region) < 0)
            .Select(SeriesLabel.Parse).Where(label => label.IsError).ToDictionary(label => label.Text);
        cells = cells.ConvertAll(cell =>
            labels.TryGetValue(cell.Region, out var label) ? cell with { Region = label.Region, Measure = label.Measure } : cell);
        cells = cells.Any(cell => cell.Measure != Measure.Estimate) ? cells.FindAll(cell => cell.Measure != Measure.Estimate)
            : cells.ConvertAll(cell => cell with { Measure = Measure.Se });
        errors.Source.Decide("its values are the errors of the estimates.");
        cells.RemoveAll(cell => errors.IsMissing(cell.Row, cell.Column));

        var firsts = cells.DistinctBy(cell => cell.Region).ToList();
        if (regions is [string only] && firsts is [var first] && (only.Length == 0 || first.Region.Length == 0))
            return cells.ConvertAll(cell => cell with { Region = only });
        foreach (var stranger in firsts.Where(cell => regions.Length > 0 && Names.IndexOf(regions, cell.Region) < 0))
        {
            errors.Report(ErrorCode.UnknownName, stranger.Row.Line,
                $"The table of estimates has no region {Names.Quote(stranger.Region)}.",
                Names.Suggest(stranger.Region, regions));
            cells.RemoveAll(cell => cell.Region == stranger.Region);
        }
        return cells;
    }

    /// <summary>
    /// Refuses CVs that are mostly too large to be fractions, since they are then percentages that do not say so.
    /// </summary>
    private static void CheckCvs(Table table, List<SurveyCell> spreads)
    {
        var bare = spreads.FindAll(cell => cell is { Measure: Measure.Cv, Power: 0 } && !cell.Written.Numeral.IsPercent);
        var large = bare.FindAll(cell =>
            cell.Written.Numeral is { WithPoint: null or > 2, WithComma: null or > 2 } && cell.Written.IsNumber);
        if (2 * large.Count <= bare.Count) return;
        table.Report(ErrorCode.AmbiguousValue, large[0].Row.Line, $"A CV of {large[0].Written.Text} looks like a percentage.",
            "Write CVs as fractions, such as 0.12, or add \"%\" to their header.");
    }

    private static double? Value(Table table, SurveyCell? cell)
    {
        if (cell is null) return null;
        if (cell.Added.Count > 0 && table.IsMissing(cell.Row, cell.Column)) return 0;
        var numeral = cell.Written.Numeral;
        int power = cell.Measure == Measure.Cv ? (numeral.IsPercent ? 0 : Math.Min(cell.Power, 0)) : cell.Power;
        if (power < 0 && cell.Measure != Measure.Cv)
        {
            table.Report(ErrorCode.BadLayout, table.HeaderLine,
                $"{Names.Quote(table.Header[cell.Column])} is in per cent, not in animals.",
                "If it holds CVs, give it the header \"CV %\". If not, remove it.");
            return null;
        }
        var quantity = cell.Measure == Measure.Cv || power > 0 ? NumberKind.Other
            : cell.Measure != Measure.Estimate ? NumberKind.Error : NumberKind.Count;
        if (table.Read(cell.Row, cell.Column, quantity) is not { } value) return null;
        if (power != 0)
        {
            string what =
                cell.Measure switch { Measure.Estimate => "estimates", Measure.Se => "SEs", Measure.Cv => "CVs", _ => "limits" };
            table.Source.Decide($"the "
                + $"{what}{(cell.Region.Length > 0 && table.Options.Units is null ? $" of {Names.Quote(cell.Region)}" : "")} are "
                + $"in {Units.Name(power)}.");
        }
        if (quantity == NumberKind.Count && numeral.IsAmbiguous && value % 1 != 0 && table.Options.Decimal is null && value < 100)
        {
            table.Source.Warn("decimal-counts",
                $"Counts such as 1{table.Marks.Mark}234 are read as decimals, like other numbers in the file.",
                $"If they are in thousands, set {table.Options.Setting("units", "\"thousands\"")}. "
                    + $"If the mark separates thousands, "
                    + $"set {table.Options.Setting("decimal", table.Marks.Mark == ',' ? "\".\"" : "\",\"")}.");
        }
        value = Numeral.Shift(value, power);
        if (value <= Limits.Count) return value;
        table.Report(ErrorCode.BadCell, cell.Row.Line,
            $"{Names.Quote(cell.Written.Text)} is above the limit of {Limits.Count:N0}.", "Correct it.");
        return null;
    }
}
