using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Inference;
using Rookery.Reports;

namespace Rookery;

/// <summary>The steps with which every task of advice begins and ends. It holds the output folder until it is disposed.</summary>
internal sealed class AdviceRun : IDisposable
{
    public const int MostYears = 200;

    private readonly AdviceRequest request;
    private readonly TaskContext context;
    private readonly FitOptions options;

    public AdviceRun(AdviceRequest request, TaskContext context)
    {
        context.Limits.Whole("--paths", request.Paths, 1000, 1_000_000);
        context.Limits.Year("--resample-from", request.ResampleFrom);
        (this.request, this.context, options, Tables) = (request, context, request.Options(new(), context.Limits), new(request));
        Destination = Destination.Open(request, context);
    }

    public FutureTables Tables { get; }

    public Destination Destination { get; }

    /// <summary>Refuses a year before the earliest, or too far past the fit's last.</summary>
    public static void RequireYear(string flag, int year, int earliest, int last)
    {
        if (year >= earliest && year <= last + MostYears) return;
        throw Refuse.Value(
            $"{flag} is {year}, and the fit ends in {last}.", $"Give a year from {earliest} to {last + MostYears}.");
    }

    /// <summary>Refuses a last year for the largest size that lies outside the fit.</summary>
    public static void RequireLargestTo(int? year, Analysis analysis, int last)
    {
        if (year < analysis.FirstYear || year > last)
        {
            throw Refuse.Value(
                $"--largest-to is {year}, which is not a year of the fit.", $"Give a year from {analysis.FirstYear} to {last}.");
        }
    }

    /// <summary>
    /// Reads or fits the models. Other input is read by <paramref name="prepare"/>, which is given the analysis and the last
    /// year, so that it is refused before a fit.
    /// </summary>
    public (Paths Paths, T Prepared) Start<T>(FitSource source, Func<Analysis, int, T> prepare)
    {
        FittedModels fits;
        T prepared;
        context.BeginReading();
        if (source.IsAnalysisFile)
        {
            var analysis = AnalysisFile.Load(source.Path!, request.Overrides);
            prepared = prepare(analysis, analysis.LastYear);

            // Only the draws that its folder would keep, so that both ways give one answer.
            fits = new(Thinning.AsSaved(Fitter.Fit(analysis, options, context, context.Token)));
        }
        else
        {
            fits = source.ReadOneOrAverage();
            RefuseSettingsOfFitting();
            prepared = prepare(fits.Analysis, fits.LastYear);
        }
        var chosen = new PathOptions { Seed = options.Seed, Threads = options.Threads, Cancellation = context.Token };
        return (new(fits, chosen with { Count = request.Paths ?? chosen.Count }), prepared);
    }

    public AdviceRecord Record(Paths from, IEnumerable<Warning> warnings, IEnumerable<string> notes) =>
        new(from, [.. from.Fits.Warnings.Union(Tables.Warnings).Union(warnings)], [.. notes.Union(Tables.Notes)]);

    /// <summary>Adds the report to the tables that were written, and puts all in place.</summary>
    public ResultContent Finish(
        AdviceRecord record, Func<NamedTables> tables, Func<AdviceRecord, Report> page,
        string lead, IEnumerable<string> sentences, params IEnumerable<TextTable> shown)
    {
        Destination.WriteReport(() => page(record));
        Destination.Commit();
        foreach (string note in Tables.Notes.Distinct()) context.Note(note);
        return context.Content(request.Out, () => record.Warnings, tables, () =>
        {
            var fits = record.Paths.Fits;
            var printout = new Printout()
                .Line(fits.Name + (fits.Simulated ? ", from SIMULATED data" : "") + (fits.Approximate ? ", approximate" : ""))
                .Line(AdviceReport.Reservation(record) + lead);
            foreach (var table in shown.Where(table => table.Rows.Count > 0)) printout.Line().Table(table.Columns, table.Rows);
            return printout.Line().Lines(sentences).Lines(record.Notes.Except(Tables.Notes)).WhereResultsAre(request.Out);
        });
    }

    public void Dispose() => Destination.Dispose();

    private void RefuseSettingsOfFitting()
    {
        List<string> given = [.. AnalysisSource.FlagsOf(request.Overrides)];
        if (request.Method is not null) given.Add("--method");
        if (request.Ess is not null) given.Add("--ess");
        if (request.Replicates is not null) given.Add("--replicates");
        if (given.Count > 0)
        {
            throw Refuse.Conflict(
                $"{Phrases.List(given)} cannot change a finished fit.", "Give its analysis file in place of the folder.");
        }
    }
}
