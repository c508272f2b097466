using Rookery.Assessment;
using Rookery.Files;
using Rookery.Inference;
using Rookery.Reports;

namespace Rookery;

/// <summary>A unit of work is one series. The plan's last analysis is the fitted one.</summary>
internal sealed class CalibrationTask(TaskContext context) : StudyRun(context)
{
    public const string Name = "calibrate", SeriesFlag = "--series", FitSetFlag = "--fit-set";

    private const int DefaultSeries = 500, FewSeries = 100;

    protected override string UnitName => "simulation";

    protected override FitOptions Defaults => Calibrator.DefaultOptions;

    public override RunResult ResultOf(SavedRun saved) => new CalibrationResult(
        saved.Content(Context, saved.ReadTables), saved,
        () => (saved["passed"].GetBoolean(), saved["series"].GetInt32(), saved["failed_series"].GetInt32()));

    protected override RunPlan Plan(AnalysisSource source, RunRequest request, FitOptions options)
    {
        var own = (CalibrationRequest)request;
        Context.Limits.Whole(SeriesFlag, own.Series, 1, 100_000);
        int count = own.Series ?? DefaultSeries;
        Dictionary<string, string> settings = new() { [SeriesFlag] = $"{count}" };
        List<Analysis> analyses = [source.Load(own.Overrides)];
        if (own.FitSet.Count > 0)
        {
            settings[FitSetFlag] = string.Join('\n', own.FitSet);
            analyses.Add(source.Load(own.Overrides with { Set = [.. own.Overrides.Set, .. own.FitSet] }));
        }
        RunPlan plan = new(Name, analyses, options, count) { Settings = settings };

        // Models that cannot be compared are refused here, and not on a cluster.
        CalibratorOf(plan);
        return plan;
    }

    protected override Func<int, IProgress<FitProgress>, byte[]> Worker(RunPlan plan, SamplerPlan? tuned, int units)
    {
        var calibrator = CalibratorOf(plan);
        return (unit, progress) => CalibrationFiles.Encode(calibrator.Run(unit, progress, Context.Token));
    }

    protected override RunResult Conclude(RunPlan plan, IEnumerable<byte[]> units, Destination destination)
    {
        var study = new CalibrationStudy(CalibratorOf(plan).Quantities, [.. units.Select(CalibrationFiles.Decode)]);
        var (analysis, method) = (plan.Analysis with { Simulated = true }, plan.Options.Method);
        string[] wrong = plan.Settings.GetValueOrDefault(FitSetFlag)?.Split('\n') ?? [];
        List<Warning> warnings = [.. analysis.Warnings, .. Doubts(study, wrong)];
        destination.Write(
            folder => CalibrationFiles.Write(study, wrong, warnings, new(folder, analysis, method, plan.Options.Seed)));
        destination.WriteReport(() => CalibrationReport.Of(study, analysis, method, warnings));
        var content = Context.Content(
            destination.Root,
            () => warnings,
            () => CheckFolder.Marked(CalibrationFiles.Tables(study), analysis, method),
            () => StudySummary.Of(
                analysis, method, "how often intervals hold the truth", [CalibrationReport.Table(study, analysis)],
                [study.ToString()]));
        return new CalibrationResult(content, saved: null, () => (study.Passed, study.Series.Count, study.Failures));
    }

    private static Calibrator CalibratorOf(RunPlan plan) => new(plan.Analysis, plan.Analyses[^1], plan.Options);

    private static IEnumerable<Warning> Doubts(CalibrationStudy study, string[] wrong)
    {
        if (wrong.Length > 0)
        {
            yield return Warning.Check(
                "wrong-on-purpose", "--fit-set",
                $"The fitted model differs on purpose from the simulated one: {string.Join("; ", wrong)}.",
                "Leave out --fit-set to test the model itself.");
        }

        if (study.Failures + study.Unconverged > 0)
        {
            yield return Warning.Caution(
                "series-not-fitted", "",
                (study.Failures > 0 ? $"{study.Failures} of the fits failed, and have no ranks. " : "")
                + (study.Unconverged > 0
                    ? $"{study.Unconverged} of the fits did not converge, and are ranked like the rest. "
                    : "")
                + "The ranks may be uneven for that reason alone.",
                "See series.csv for the causes.");
        }

        if (study.Passed && study.Series.Count < FewSeries)
        {
            yield return Warning.Check(
                "few-series", "--series", $"With only {study.Series.Count} series, only gross faults would show.",
                $"Use {DefaultSeries}.");
        }
    }
}
