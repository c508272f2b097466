using System.CommandLine;
using System.CommandLine.Parsing;
using Rookery.Assessment;
using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary>The argument and flags that all the commands of advice take, and the steps with which they begin and end.</summary>
internal sealed class AdviceFlags
{
    private readonly CommandContext context;
    private readonly AnalysisFlags input;
    private readonly FitFlags fitting;
    private readonly OutputFlags output;
    private readonly Option<bool> noReport = Flags.NoReport();
    private readonly Option<int?> paths =
        Flags.WholeNumber("--paths", "The number of futures to simulate. Default: 10000.", 1000, 1_000_000);

    public AdviceFlags(Command command, CommandContext context)
    {
        this.context = context;
        output = new(command);
        Tables = new(command);
        command.Add(paths);
        command.Add(noReport);
        input = new(
            command, new("FIT") { Description = "The folder of a fit or a comparison, or an analysis file to fit first." });
        fitting = new(command);
    }

    public FutureTables Tables { get; }

    public OutputFolder Open(ParseResult line) => output.Open(line);

    /// <summary>
    /// Reads or fits the models. Other input is read by <paramref name="prepare"/>, so that it is refused before a fit.
    /// </summary>
    public (Paths Paths, T Prepared) Start<T>(ParseResult line, Func<Analysis, int, T> prepare)
    {
        var (path, options) = (line.GetRequiredValue(input.File), fitting.Read(line));
        FittedModels fits;
        T prepared;
        if (File.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is not (".csv" or ".json" or ".html" or ".parquet"))
        {
            var analysis = input.Load(line);
            prepared = prepare(analysis, analysis.LastYear);
            var posterior = Fitter.Fit(analysis, options, context.Terminal, context.Token);

            // The draws and warnings that its folder would keep, so that both ways give one answer.
            fits = new(new DerivedResults(Thinning.AsSaved(posterior)).Posterior);
        }
        else
        {
            fits = ComparisonFolder.IsOne(path) ? ReadAverage(path) : new(FitFolder.Read(path));
            RefuseFlagsOfFitting(line);
            prepared = prepare(fits.Analysis, fits.LastYear);
        }
        var chosen = new PathOptions { Seed = options.Seed, Threads = options.Threads, Cancellation = context.Token };
        return (new(fits, chosen with { Count = line.GetValue(paths) ?? chosen.Count }), prepared);
    }

    public AdviceRecord Record(Paths from, IEnumerable<Warning> warnings, IEnumerable<string> notes) =>
        new(from, [.. from.Fits.Warnings.Union(Tables.Warnings).Union(warnings)], [.. notes.Union(Tables.Notes)]);

    /// <summary>Adds the report to the tables, puts all in place, and prints the answer.</summary>
    public void Finish(
        ParseResult line, OutputFolder folder, AdviceRecord record, Func<AdviceRecord, Report> page,
        string lead, IEnumerable<string> sentences, params IEnumerable<TextTable> tables)
    {
        if (!line.GetValue(noReport)) ReportWriter.Write(page(record), folder.Staging, context.Terminal.Warning);
        context.Token.ThrowIfCancellationRequested();
        folder.Commit();

        var (terminal, fits) = (context.Terminal, record.Paths.Fits);
        foreach (string note in Tables.Notes.Distinct()) terminal.Note(note);
        terminal.Line(fits.Name + (fits.Simulated ? ", from SIMULATED data" : "") + (fits.Approximate ? ", approximate" : ""));
        terminal.Line(AdviceReport.Reservation(record) + lead);
        foreach (var table in tables.Where(table => table.Rows.Count > 0))
        {
            terminal.Line();
            terminal.Table(table.Columns, table.Rows);
        }
        terminal.Line();
        foreach (string sentence in sentences.Concat(record.Notes.Except(Tables.Notes))) terminal.Line(sentence);
        terminal.Line($"Results are in {folder.Root}.");
        terminal.Warnings(record.Warnings);
    }

    private static FittedModels ReadAverage(string path)
    {
        var (models, warnings) = ComparisonFolder.ReadAverage(path);
        return new(models) { AverageWarnings = warnings };
    }

    private static void RefuseFlagsOfFitting(ParseResult line)
    {
        string given = Phrases.List(
            from result in line.CommandResult.Children.OfType<OptionResult>()
            where !result.Implicit
                && result.Option.Name is "--pups" or "--data-dir" or "--set" or "--method" or "--ess" or "--replicates"
            select result.Option.Name);
        if (given != "")
            throw new InputException(
                null, null, $"{given} cannot change a finished fit.", "Give its analysis file in place of the folder.");
    }
}
