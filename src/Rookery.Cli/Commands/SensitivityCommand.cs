using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery sensitivity FIT --out DIR</c></summary>
internal static class SensitivityCommand
{
    public static Command Create(CommandContext context)
    {
        var fit = new Argument<string>("FIT") { Description = "The folder that 'rookery fit' wrote." };
        var priors = Flags.Texts(
            "--prior", "NAME=PRIOR",
            "Another prior to try, as in --prior \"fecundity=beta(mean=0.8,sd=0.05)\". Several are tried together.");
        var refit = Flags.Switch("--refit", "Fit again with --prior, even if reweighting the draws would be enough.");
        var ess = Flags.WholeNumber("--ess", "The effective sample size of such a fit. Default: 2000.");
        var threads = Flags.Threads();
        var command = new Command(
            "sensitivity", "Show how much the last year's total depends on each prior, and try other priors.")
        {
            fit, priors, refit, ess, threads,
        };
        var output = new OutputFlags(command);
        command.SetAction(line =>
        {
            var request = output.Fill(line, new SensitivityRequest
            {
                Priors = line.All(priors),
                Refit = line.GetValue(refit),
                Ess = line.GetValue(ess),
                Threads = line.GetValue(threads),
            });
            context.Terminal.Print(Tasks.Sensitivity(line.GetRequiredValue(fit), request, context.Observer, context.Token));
            context.Terminal.Note($"Wrote {request.Out}.");
        });
        return command;
    }
}
