using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery quota FIT --rule RULE --out DIR</c></summary>
internal static class QuotaCommand
{
    public static Command Create(CommandContext context)
    {
        var rule = new Option<string>("--rule") { Description = "n70, pbr or stable.", HelpName = "RULE", Required = true };
        var years = Flags.WholeNumber("--years", "How many years to look ahead from the fit's last year. Default: 15.");
        var level = NumberFlag.One("--level", "For n70: the share of the largest estimated size to stay above. Default: 0.7.");
        var probability = NumberFlag.One(
            "--probability", "The chance with which the target must be met. Default: 0.8 for n70, 0.5 for stable.");
        var rmax = NumberFlag.One("--rmax", "For pbr: the largest rate of increase. Default: 0.12.");
        var recovery = NumberFlag.One("--recovery-factor", "For pbr: the recovery factor, Fr. Default: 0.5.");
        var nmin = NumberFlag.One("--nmin-quantile", "For pbr: the quantile of the population to take as Nmin. Default: 0.2.");
        var pupShare = new PupShareFlag();
        var mixYears = Flags.WholeNumber(
            "--mix-years", "How many years of removals count as recent. With 0, all ages are taken in proportion. Default: 10.");
        var largestTo = Flags.LargestTo();
        var command = new Command("quota", "Find the yearly catch that a management rule allows.")
        {
            rule, years, level, probability, rmax, recovery, nmin, pupShare.Option, mixYears, largestTo,
        };
        var flags = new AdviceFlags(command);
        command.SetAction(line =>
        {
            var shares = pupShare.Read(line);
            var request = flags.Fill(line, new QuotaRequest
            {
                Rule = Flags.Choice(
                    line.GetRequiredValue(rule), "rule", "Use n70, pbr or stable.",
                    ("n70", ManagementRule.N70), ("pbr", ManagementRule.Pbr), ("stable", ManagementRule.Stable)),
                Years = line.GetValue(years),
                Level = line.GetValue(level),
                Probability = line.GetValue(probability),
                Rmax = line.GetValue(rmax),
                RecoveryFactor = line.GetValue(recovery),
                NminQuantile = line.GetValue(nmin),
                PupShare = shares.OfAll,
                RegionPupShares = shares.OfRegions,
                MixYears = line.GetValue(mixYears),
                LargestTo = line.GetValue(largestTo),
            });
            context.Terminal.Print(Tasks.Quota(flags.Fit(line), request, context.Observer, context.Token));
        });
        return command;
    }
}
