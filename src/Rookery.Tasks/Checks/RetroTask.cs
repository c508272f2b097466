using Rookery.Assessment;
using Rookery.Files;
using Rookery.Inference;
using Rookery.Reports;

namespace Rookery;

/// <summary>The units of work are whole fits: unit N leaves out the last N survey years.</summary>
internal sealed class RetroTask(TaskContext context) : StudyRun(context)
{
    public const string Name = RetroFiles.Kind, PeelsFlag = "--peels";

    private const int DefaultPeels = 5;

    protected override string UnitName => "fit";

    public override RunResult ResultOf(SavedRun saved) => new RetroResult(
        saved.Content(Context, saved.ReadTables), saved,
        () => (saved["mohns_rho"].Real(), saved["peels"].GetInt32(), saved["converged"].GetBoolean()));

    protected override RunPlan Plan(AnalysisSource source, RunRequest request, FitOptions options)
    {
        int? peels = ((RetroRequest)request).Peels;
        Context.Limits.Whole(PeelsFlag, peels, 1, 1000);
        var analysis = source.Load(request.Overrides);
        int years = Peel.SurveyYears(analysis).Length, count = peels ?? Math.Clamp(years - 1, 1, DefaultPeels);
        if (count >= years)
        {
            throw Refuse.Value(
                $"{analysis.Name} fits the surveys of {Phrases.Count(years, "year")}, too few to leave out {count} and keep one.",
                years > 1 ? $"Give --peels at most {years - 1}." : "Add surveys: two years of them must follow the start.");
        }
        Dictionary<string, string> settings = new() { [PeelsFlag] = $"{count}" };
        return new(Name, [analysis], options, count + 1) { Settings = settings };
    }

    protected override SamplerPlan? Tune(RunPlan plan) => Fitter.Tune(plan.Analysis, plan.Options, Context, Context.Token);

    /// <summary>The fit to all the data follows the plan, and the tuning of each peel starts from it.</summary>
    protected override Func<int, IProgress<FitProgress>, byte[]> Worker(RunPlan plan, SamplerPlan? tuned, int units)
    {
        var options = plan.Options with { Threads = Math.Max(plan.Options.Threads / units, 1) };
        return (unit, progress) => RetroFiles.Encode(
            Peel.Fit(plan.Analysis, unit, options, progress, unit == 0 ? MemoryStore.Of(tuned) : null, tuned, Context.Token));
    }

    protected override RunResult Conclude(RunPlan plan, IEnumerable<byte[]> units, Destination destination)
    {
        var (analysis, method) = (plan.Analysis, plan.Options.Method);
        var study = new RetroStudy(analysis, [.. units.Select(RetroFiles.Decode)]);
        destination.Write(folder => RetroFiles.Write(study, new(folder, analysis, method, plan.Options.Seed)));
        destination.WriteReport(() => RetroReport.Of(study, method));
        var content = Context.Content(
            destination.Root,
            () => study.Warnings,
            () => CheckFolder.Marked(RetroFiles.Tables(study), analysis, method),
            () => StudySummary.Of(
                analysis, method, "revisions of the total population",
                [RetroReport.RevisionTable(study), RetroReport.RhoTable(study)], [RetroReport.Lead(study)]));
        return new RetroResult(
            content, saved: null, () => (study.TotalRho.Value, study.Peels.Count - 1, study.Peels.All(peel => peel.Converged)));
    }
}
