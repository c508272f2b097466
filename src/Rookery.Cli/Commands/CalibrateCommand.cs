using System.CommandLine;
using System.Globalization;
using Rookery.Assessment;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery calibrate</c>. A unit of work is one series; the plan's last analysis is the fitted one.</summary>
internal sealed class CalibrateCommand : LongCommand
{
    private const int DefaultSeries = 500, FewSeries = 100;

    private readonly Option<int?> series =
        Flags.WholeNumber("--series", $"The series to simulate. Default: {DefaultSeries}.", 1, 100_000);

    private readonly Option<string[]> fitSet = new("--fit-set")
    {
        Description = "Make the fitted model wrong on purpose, as in --fit-set priors.cv=0.03. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    public CalibrateCommand(CommandContext context)
        : base("calibrate", "Test on simulated series that intervals hold the truth.", context, Calibrator.DefaultOptions)
    {
        Command.Add(series);
        Command.Add(fitSet);
    }

    protected override string UnitName => "simulation";

    public override Action Finish(RunPlan plan, Func<int, Checkpoints> holder, string folder, bool report)
    {
        var study = new CalibrationStudy(
            CalibratorOf(plan).Quantities,
            [.. Enumerable.Range(0, plan.Units!.Value).Select(unit => CalibrationFiles.Decode(holder(unit).Require(unit)))]);
        var (analysis, options) = (plan.Analysis with { Simulated = true }, plan.Options);
        string[] wrong = plan.Settings.GetValueOrDefault(fitSet.Name)?.Split('\n') ?? [];
        List<Warning> warnings = [.. analysis.Warnings, .. Doubts(study, wrong)];
        CalibrationFiles.Write(study, wrong, warnings, new(folder, analysis, options.Method, options.Seed));
        if (report)
            ReportWriter.Write(CalibrationReport.Of(study, analysis, options.Method, warnings), folder, Context.Terminal.Warning);
        return () => CheckSummary.Print(
            Context.Terminal, analysis, options.Method, "how often intervals hold the truth",
            [CalibrationReport.Table(study, analysis)], [study.ToString()], warnings);
    }

    protected override RunPlan Plan(ParseResult line, Analysis analysis, FitOptions options)
    {
        int count = line.GetValue(series) ?? DefaultSeries;
        string[] wrong = line.GetValue(fitSet) ?? [];
        Dictionary<string, string> settings = new() { [series.Name] = count.ToString(CultureInfo.InvariantCulture) };
        if (wrong.Length > 0) settings[fitSet.Name] = string.Join('\n', wrong);
        Analysis[] analyses = wrong.Length == 0 ? [analysis] : [analysis, LoadAnalysis(line, wrong)];
        RunPlan plan = new(Command.Name, analyses, options, count) { Settings = settings };

        // Models that cannot be compared are refused now, and not on a cluster.
        CalibratorOf(plan);
        return plan;
    }

    protected override void Compute(RunPlan plan, IReadOnlyList<int> units, Checkpoints checkpoints)
    {
        var calibrator = CalibratorOf(plan);
        ComputeEach(plan, units, checkpoints, unit => CalibrationFiles.Encode(calibrator.Run(unit, Context.Token)));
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
