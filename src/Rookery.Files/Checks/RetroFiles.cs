using Rookery.Assessment;
using Rookery.Inference;

namespace Rookery.Files;

/// <summary>The checkpoints and the tables of <c>rookery retro</c>.</summary>
internal static class RetroFiles
{
    /// <summary>The kind of <see cref="OutputFolder"/> that holds them.</summary>
    public const string Kind = "retro";

    public static byte[] Encode(Peel peel) => UnitBytes.Pack(writer =>
    {
        writer.Write(peel.LeftOut);
        writer.Write(peel.CutOff);
        writer.WriteList(peel.Estimates, row =>
        {
            writer.Write(row.Quantity);
            writer.Write(row.Region);
            writer.Write(row.Year);
            writer.WriteReals(row.Value.Mean, row.Value.Sd, row.Value.Lower, row.Value.Upper, row.Value.Mcse);
            writer.WriteReals(row.Value.LowerMcse, row.Value.UpperMcse);
        });
        writer.WriteList(peel.Forecasts, row =>
        {
            writer.Write(row.Region);
            writer.Write(row.Year);
            writer.Write(row.Ahead);
            writer.WriteReals(row.Observed, row.Mean, row.Lower, row.Upper, row.Below, row.LogDensity, row.Previous);
        });
        writer.Write(peel.Converged);
        writer.WriteList(peel.Warnings, warning =>
        {
            writer.Write(warning.Code);
            writer.Write((int)warning.Severity);
            writer.Write(warning.Place);
            writer.Write(warning.Cause);
            writer.Write(warning.Remedy);
        });
        writer.WriteList(peel.Shortcuts, shortcut =>
        {
            writer.Write(shortcut.Code);
            writer.Write(shortcut.Words);
        });
    });

    public static Peel Decode(byte[] bytes) => UnitBytes.Unpack(bytes, reader =>
    {
        Func<string> text = reader.ReadString;
        Func<int> whole = reader.ReadInt32;
        Func<double> real = reader.ReadDouble;
        return new Peel(
            whole(),
            whole(),
            reader.ReadList(
                () => new Estimate(text(), text(), whole(), new(real(), real(), real(), real(), real(), real(), real()))),
            reader.ReadList(
                () => new SurveyForecast(text(), whole(), whole(), real(), real(), real(), real(), real(), real(), real())),
            reader.ReadBoolean(),
            reader.ReadList(() => new Warning(text(), (Severity)whole(), text(), text(), text())))
        {
            Shortcuts = reader.ReadList(() => new Shortcut(text(), text())),
        };
    });

    public static NamedTables Tables(RetroStudy study)
    {
        ResultTable estimates = new(
                ["peel", "cut_off", "quantity", "region", "year", .. SummaryTables.Columns, .. ResultTable.LimitErrors]),
            predictions = new(
                "peel", "cut_off", "region", "year", "observed", "mean", "lower", "upper", "probability_below", "log_density"),
            revisions = new("quantity", "region", "peel", "year", "peel_mean", "full_mean", "difference", "relative_difference"),
            rhos = new("quantity", "region", "peels", "mohns_rho", "mcse");
        foreach (var peel in study.Peels)
        {
            foreach (var (row, value) in peel.Estimates.Select(row => (row, row.Value)))
            {
                estimates.Add([peel.LeftOut, peel.CutOff, row.Quantity, row.Region, row.Year,
                    .. SummaryTables.Cells(value), .. SummaryTables.LimitErrors(value)]);
            }
            foreach (var row in peel.Forecasts)
            {
                predictions.Add(peel.LeftOut, peel.CutOff, row.Region, row.Year,
                    row.Observed, row.Mean, row.Lower, row.Upper, row.Below, row.LogDensity);
            }
        }
        foreach (var rho in study.Rhos)
        {
            rhos.Add(rho.Quantity, rho.Region, rho.Revisions.Count, rho.Value, rho.Mcse);
            foreach (var row in rho.Revisions)
            {
                revisions.Add(row.Quantity, row.Region, row.LeftOut, row.Year,
                    row.Then.Mean, row.Now.Mean, row.Difference, row.Relative);
            }
        }
        return new()
        {
            ["peels.csv"] = estimates,
            ["revisions.csv"] = revisions,
            ["mohns-rho.csv"] = rhos,
            ["predictions.csv"] = predictions,
        };
    }

    public static void Write(RetroStudy study, CheckFolder folder)
    {
        folder.Write(Tables(study));
        folder.WriteRun(study.Warnings, json =>
        {
            json.WriteNumber("peels", study.Peels.Count - 1);
            json.WriteReal("mohns_rho", study.TotalRho.Value);
            json.WriteBoolean("converged", study.Peels.All(peel => peel.Converged));
            json.WriteShortcuts(study.Peels.SelectMany(peel => peel.Shortcuts).Distinct());
        });
    }
}
