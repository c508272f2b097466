using System.CommandLine;
using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery quota FIT --rule RULE --out DIR</c></summary>
internal sealed class QuotaCommand
{
    private readonly Option<string> rule =
        new("--rule") { Description = "n70, pbr or stable.", HelpName = "RULE", Required = true };

    private readonly Option<int?> years = Flags.WholeNumber(
        "--years", "The horizon, from the fit's last year. Default: 15.", 1, ProjectCommand.MostYears);

    private readonly Option<double?> level = NumberFlag.One(
        "--level", "n70: the share of the largest estimated size to stay above. Default: 0.7.", 0.01, 1);

    private readonly Option<double?> probability = NumberFlag.One(
        "--probability", "The chance with which the aim must be met. Default: 0.8 for n70, 0.5 for stable.", 0.01, 0.999);

    private readonly Option<double?> rmax =
        NumberFlag.One("--rmax", "pbr: the largest rate of increase. Default: 0.12.", 0.001, 1);

    private readonly Option<double?> recovery = NumberFlag.One("--recovery-factor", "pbr: Fr. Default: 0.5.", 0.01, 1);

    private readonly Option<double?> nmin = NumberFlag.One(
        "--nmin-quantile", "pbr: the quantile of the population that is Nmin. Default: 0.2.", 0.001, 0.999);

    private readonly PupShareFlag pupShare = new();

    private readonly LargestToFlag largestTo = new();

    private readonly Option<int?> mixYears = Flags.WholeNumber(
        "--mix-years", "The years of removals that give that default; 0 takes all ages in proportion. Default: 10.", 0, 1000);

    public QuotaCommand(CommandContext context)
    {
        Command = new("quota", "Find the yearly catch that a management rule allows.")
        {
            rule, years, level, probability, rmax, recovery, nmin, pupShare.Option, mixYears, largestTo.Option,
        };
        var flags = new AdviceFlags(Command, context);
        Command.SetAction(line =>
        {
            var chosen = Read(line);
            using var folder = flags.Open(line);
            var (paths, (shares, futureValues)) = flags.Start(line, (analysis, last) =>
            {
                largestTo.Check(line, analysis, last);
                return (pupShare.OfRegions(line, analysis), flags.Tables.FutureValues(line, analysis));
            });
            var advice = new QuotaAdvice(paths, chosen with { RegionPupShares = shares }, futureValues);
            var (record, report) = (flags.Record(paths, advice.Warnings, advice.Notes), new QuotaReport(advice));
            AdviceTables.Write(advice, record, folder.Staging);
            flags.Finish(line, folder, record, report.Page, report.Lead, report.Statements, report.Table, report.MixTable);
        });
    }

    public Command Command { get; }

    private QuotaRule Read(ParseResult line)
    {
        string name = line.GetRequiredValue(rule);
        (RuleKind Kind, Option<double?>[] Unused) chosen = name.ToLowerInvariant() switch
        {
            "n70" => (RuleKind.N70, [rmax, recovery, nmin]),
            "pbr" => (RuleKind.Pbr, [probability]),
            "stable" => (RuleKind.Stable, [level, rmax, recovery, nmin]),
            _ => throw new InputException(
                null, null, $"There is no rule '{name}'.",
                $"{Misspellings.Hint(name, ["n70", "pbr", "stable"])}Use n70, pbr or stable."),
        };
        string unused = Phrases.List(chosen.Unused.Where(flag => line.GetValue(flag) is not null).Select(flag => flag.Name));
        if (unused != "")
            throw new InputException(null, null, $"The rule {name} has no use for {unused}.", "Leave that out.");
        if (pupShare.OfAll(line) is not null && line.GetValue(mixYears) is not null)
            throw new InputException(
                null, null, "--pup-share and --mix-years both set the mix of ages.", "Give only one of them.");

        var usual = new QuotaRule(chosen.Kind);
        return usual with
        {
            Years = line.GetValue(years) ?? usual.Years,
            Level = line.GetValue(level) ?? usual.Level,
            Probability = line.GetValue(probability) ?? usual.Probability,
            Rmax = line.GetValue(rmax) ?? usual.Rmax,
            RecoveryFactor = line.GetValue(recovery) ?? usual.RecoveryFactor,
            NminQuantile = line.GetValue(nmin) ?? usual.NminQuantile,
            PupShare = pupShare.OfAll(line),
            LargestTo = line.GetValue(largestTo.Option),
            MixYears = line.GetValue(mixYears) ?? usual.MixYears,
        };
    }
}
