using System.CommandLine;
using Rookery.Assessment;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery sensitivity</c>.</summary>
internal sealed class SensitivityCommand
{
    private const string Section = "priors.";

    private readonly Argument<string> fit = new("FIT") { Description = "The folder that 'rookery fit' wrote." };
    private readonly Option<bool> refit =
        new("--refit") { Description = "Fit again under --prior, even where reweighting would do." };
    private readonly Option<bool> noReport = Flags.NoReport();
    private readonly Option<int?> ess =
        Flags.WholeNumber("--ess", "The effective sample size of a refit. Default: 2000.", 1, 10_000_000);
    private readonly ThreadsFlag threads = new();

    private readonly Option<string[]> priors = new("--prior")
    {
        Description = "Another prior to try, as in --prior \"fecundity=beta(mean=0.8,sd=0.05)\". Several are tried together.",
        HelpName = "NAME=PRIOR",
    };

    private readonly CommandContext context;
    private readonly OutputFlags output;

    public SensitivityCommand(CommandContext context)
    {
        this.context = context;
        Command = new("sensitivity", "Show how far the last year's total depends on each prior, and try other priors.") { fit };
        output = new(Command);
        foreach (var option in new Option[] { priors, refit, ess, threads.Option, noReport }) Command.Add(option);
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private void Run(ParseResult line)
    {
        string[] changes = [.. (line.GetValue(priors) ?? []).Select(change => change.Trim())
            .Select(change => change.StartsWith(Section, StringComparison.Ordinal) ? change : Section + change)];
        if (line.GetValue(refit) && changes.Length == 0)
            throw new InputException(null, null, "--refit has no other prior to fit.", "Name one with --prior.");
        var posterior = FitFolder.Read(line.GetRequiredValue(fit));
        var other = changes.Length == 0 ? null : AnalysisInputs.WithPriors(posterior.Analysis, changes);
        var options = new FitOptions { Method = posterior.Method, Seed = posterior.Seed };
        options = options with { Ess = line.GetValue(ess) ?? options.Ess, Threads = threads.Read(line) };

        using var folder = output.Open(line);
        var sensitivity = new PriorSensitivity(posterior, options.Threads);
        AlternativePrior? alternative = null;
        IEnumerable<Warning> fresh = [];
        try
        {
            alternative = other is null ? null : AlternativePrior.Of(
                posterior, other, analysis =>
                    Fitter.Fit(analysis, options, context.Terminal, context.Token), line.GetValue(refit));
            fresh = (alternative?.Refit?.WarningDetails ?? other?.Warnings ?? []).Except(posterior.WarningDetails);
        }
        catch (FitException failure)
        {
            fresh = [FitDoubts.RefitFailed(failure)];
        }

        List<Warning> warnings =
        [
            .. posterior.Analysis.Warnings.Union(posterior.WarningDetails),
            .. fresh.Select(warning => warning.Within("With the other priors")),
        ];

        SensitivityFiles.Write(sensitivity, alternative, changes, warnings, folder.Staging);
        if (!line.GetValue(noReport))
            ReportWriter.Write(
                SensitivityReport.Of(sensitivity, alternative, changes, warnings), folder.Staging, context.Terminal.Warning);
        context.Token.ThrowIfCancellationRequested();
        folder.Commit();
        CheckSummary.Print(
            context.Terminal, posterior.Analysis, posterior.Method,
            $"how the total of {posterior.Analysis.LastYear} changes with each prior",
            [SensitivityReport.Table(sensitivity)], SensitivityReport.Findings(sensitivity, alternative), warnings);
        context.Terminal.Note($"Wrote {line.GetRequiredValue(output.Out)}.");
    }
}
