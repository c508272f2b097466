using System.Runtime.CompilerServices;
using Rookery.Assessment;

namespace Rookery;

/// <summary>
/// One function for each command of <c>rookery</c>. Each takes a request, whose properties are the command's flags, and
/// returns a result. It blocks until the work is done, and tells an optional <see cref="TaskObserver"/> how the work goes.
/// </summary>
/// <remarks>
/// Each throws <see cref="InputException"/> for input that cannot be used, <see cref="FitException"/> for a computation that
/// failed, <see cref="IOException"/> for a file that cannot be written, and <see cref="OperationCanceledException"/> when it
/// is cancelled. Messages name a property by its flag, such as <c>--pup-share</c>.
/// </remarks>
public static class Tasks
{
    /// <summary><c>rookery init</c>: writes an analysis file with comments, and its data, ready to fit.</summary>
    public static InitResult Init(InitRequest request, TaskObserver? observer = null, CancellationToken cancellation = default) =>
        TaskContext.Run("init", observer, context => InitTask.Run(Given(request), context), cancellation);

    /// <summary><c>rookery init --example list</c>: the name of each example, with what it is.</summary>
    public static IReadOnlyDictionary<string, string> Examples()
    {
        using var examples = new ExampleLibrary();
        return new SortedDictionary<string, string>(
            examples.All.ToDictionary(name => name, examples.Title), StringComparer.Ordinal);
    }

    /// <summary><c>rookery check</c>: reads an analysis and its tables, and says what was understood.</summary>
    public static CheckResult Check(
        AnalysisSource analysis, CheckRequest? request = null, TaskObserver? observer = null,
        CancellationToken cancellation = default) =>
        TaskContext.Run("check", observer, context => CheckTask.Run(Given(analysis), request ?? new(), context), cancellation);

    /// <summary><c>rookery simulate</c>: draws a population from the priors, and surveys it.</summary>
    public static SimulationResult Simulate(
        AnalysisSource analysis, SimulationRequest? request = null, TaskObserver? observer = null,
        CancellationToken cancellation = default) =>
        TaskContext.Run(
            "simulate", observer, context => SimulationTask.Run(Given(analysis), request ?? new(), context), cancellation);

    /// <summary><c>rookery fit</c>: computes the posterior of an analysis.</summary>
    public static FitResult Fit(
        AnalysisSource analysis, FitRequest? request = null, TaskObserver? observer = null,
        CancellationToken cancellation = default) =>
        (FitResult)RunLong(analysis, request ?? new(), observer, cancellation);

    /// <summary><c>rookery report</c>: makes the report, figures and derived tables of a saved fit again.</summary>
    public static ReportResult Report(
        ReportRequest request, TaskObserver? observer = null, CancellationToken cancellation = default) =>
        TaskContext.Run("report", observer, context => ReportTask.Run(Given(request), context), cancellation);

    /// <summary>
    /// <c>rookery compare</c>: weighs and averages fits of the same data, or adds up fits of separate regions. A path may hold
    /// the wildcards <c>*</c> and <c>?</c>.
    /// </summary>
    public static ComparisonResult Compare(
        IReadOnlyList<FitSource> fits, ComparisonRequest? request = null, TaskObserver? observer = null,
        CancellationToken cancellation = default) =>
        TaskContext.Run("compare", observer, context => ComparisonTask.Run(Given(fits), request ?? new(), context), cancellation);

    /// <summary><c>rookery project</c>: carries a fit into the future, under one or more plans of removals.</summary>
    public static ProjectionResult Project(
        FitSource fit, ProjectionRequest request, TaskObserver? observer = null, CancellationToken cancellation = default) =>
        TaskContext.Run("project", observer, context => ProjectionTask.Run(Given(fit), Given(request), context), cancellation);

    /// <summary><c>rookery quota</c>: finds the yearly catch that a management rule allows.</summary>
    public static QuotaResult Quota(
        FitSource fit, QuotaRequest request, TaskObserver? observer = null, CancellationToken cancellation = default) =>
        TaskContext.Run("quota", observer, context => QuotaTask.Run(Given(fit), Given(request), context), cancellation);

    /// <summary><c>rookery survey-value</c>: says how much each kind of survey would narrow the interval of the total.</summary>
    public static SurveyValueResult SurveyValue(
        FitSource fit, SurveyValueRequest? request = null, TaskObserver? observer = null,
        CancellationToken cancellation = default) =>
        TaskContext.Run(
            "survey-value", observer, context => SurveyValueTask.Run(Given(fit), request ?? new(), context), cancellation);

    /// <summary><c>rookery pregnancy</c>: estimates rates and priors from a table of year, age, sampled and pregnant.</summary>
    public static PregnancyResult Pregnancy(
        string file, PregnancyRequest? request = null, TaskObserver? observer = null, CancellationToken cancellation = default) =>
        TaskContext.Run(
            "pregnancy", observer, context => PregnancyTask.Run(Given(file), request ?? new(), context), cancellation);

    /// <summary><c>rookery sensitivity</c>: shows how much the last year's total depends on each prior.</summary>
    public static SensitivityResult Sensitivity(
        FitSource fit, SensitivityRequest? request = null, TaskObserver? observer = null,
        CancellationToken cancellation = default) =>
        TaskContext.Run(
            "sensitivity", observer, context => SensitivityTask.Run(Given(fit), request ?? new(), context), cancellation);

    /// <summary><c>rookery retro</c>: fits again without the last surveys, and shows how the estimates changed.</summary>
    public static RetroResult Retro(
        AnalysisSource analysis, RetroRequest? request = null, TaskObserver? observer = null,
        CancellationToken cancellation = default) =>
        (RetroResult)RunLong(analysis, request ?? new(), observer, cancellation);

    /// <summary><c>rookery calibrate</c>: tests on simulated data that the intervals contain the true values.</summary>
    public static CalibrationResult Calibrate(
        AnalysisSource analysis, CalibrationRequest? request = null, TaskObserver? observer = null,
        CancellationToken cancellation = default) =>
        (CalibrationResult)RunLong(analysis, request ?? new(), observer, cancellation);

    /// <summary><c>rookery merge</c>: joins the folders of the parts of a run. A path may hold wildcards.</summary>
    /// <returns>A <see cref="FitResult"/>, <see cref="RetroResult"/> or <see cref="CalibrationResult"/>.</returns>
    public static RunResult Merge(
        IReadOnlyList<string> parts, MergeRequest? request = null, TaskObserver? observer = null,
        CancellationToken cancellation = default) =>
        TaskContext.Run("merge", observer, context => MergeTask.Run(Given(parts), request ?? new(), context), cancellation);

    /// <summary>
    /// <c>rookery submit</c>: sends a run of each analysis file to Slurm, and returns without waiting for the jobs. A path may
    /// hold wildcards.
    /// </summary>
    /// <exception cref="SlurmException">Slurm refused a job, or is not installed.</exception>
    public static SubmitResult Submit(
        IReadOnlyList<string> analyses, SubmitRequest request, TaskObserver? observer = null,
        CancellationToken cancellation = default) =>
        TaskContext.Run("submit", observer, context => SubmitTask.Run(Given(analyses), Given(request), context), cancellation);

    /// <summary>
    /// Loads and compiles the engine, by fitting a made-up colony. It changes no result. A program that makes only one short
    /// fit can call it on a spare thread as it starts.
    /// </summary>
    public static void WarmUp() => _ = new DerivedResults(Fitter.WarmUp());

    private static RunResult RunLong(
        AnalysisSource analysis, RunRequest request, TaskObserver? observer, CancellationToken cancellation) =>
        TaskContext.Run(
            request.Command, observer, context => LongRun.Of(request.Command, context).Run(Given(analysis), request),
            cancellation);

    private static T Given<T>(T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);
}
