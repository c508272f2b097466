using Rookery.Assessment;

namespace Rookery.Files;

/// <summary>The checkpoints and the tables of <c>rookery calibrate</c>.</summary>
internal static class CalibrationFiles
{
    public static byte[] Encode(RankedSeries series) => UnitBytes.Pack(writer =>
    {
        writer.WriteList(series.Ranks, ranked => writer.WriteReals(ranked.Truth, ranked.Rank, ranked.Mean, ranked.Sd));
        writer.Write(series.MinEss);
        writer.Write(series.Replicates);
        writer.Write(series.Converged);
        writer.Write(series.Message);
    });

    public static RankedSeries Decode(byte[] bytes) => UnitBytes.Unpack(bytes, reader => new RankedSeries(
        reader.ReadList(
            () => new RankedTruth(reader.ReadDouble(), (int)reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())),
        reader.ReadDouble(), reader.ReadInt32(), reader.ReadBoolean(), reader.ReadString()));

    public static NamedTables Tables(CalibrationStudy study)
    {
        ResultTable checks = new("parameter", "region", "series", "coverage_50", "coverage_95", "p_value", "passed"),
            ranks = new("series", "parameter", "region", "rank", "truth", "mean", "sd"),
            fits = new("series", "failed", "converged", "min_ess", "replicates", "message");
        foreach (var check in study.Checks)
        {
            checks.Add(check.Name, check.Region, check.Ranks.Count, check.Coverage(0.5), check.Coverage(0.95),
                check.PValue, study.Passes(check));
        }
        foreach (var (index, series) in study.Series.Index())
        {
            fits.Add(index + 1, series.Failed, series.Converged, series.MinEss, series.Replicates, series.Message);
            foreach (var (check, ranked) in study.Checks.Zip(series.Ranks))
                ranks.Add(index + 1, check.Name, check.Region, ranked.Rank, ranked.Truth, ranked.Mean, ranked.Sd);
        }
        return new() { ["calibration.csv"] = checks, ["ranks.csv"] = ranks, ["series.csv"] = fits };
    }

    public static void Write(CalibrationStudy study, string[] fitSet, IReadOnlyList<Warning> warnings, CheckFolder folder)
    {
        folder.Write(Tables(study));
        folder.WriteRun(warnings, json =>
        {
            json.WriteBoolean("passed", study.Passed);
            json.WriteNumber("level", CalibrationStudy.Level);
            json.WriteNumber("series", study.Series.Count);
            json.WriteNumber("failed_series", study.Failures);
            json.WriteNumber("unconverged_series", study.Unconverged);
            json.WriteNumber("ranked_draws", Calibrator.RankedDraws);
            json.WriteTexts("fit_set", fitSet);
        });
    }
}
