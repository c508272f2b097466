using System.CommandLine;
using Rookery.Files;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Files.Phrases;

namespace Rookery.Cli;

/// <summary><c>rookery check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create(CommandContext context)
    {
        var command = new Command("check", "Read an analysis and its tables, say what was understood, and fit nothing.");
        var input = new AnalysisFlags(command);
        command.SetAction(line => Print(input.Load(line), context.Terminal));
        return command;
    }

    private static void Print(Analysis analysis, Terminal terminal)
    {
        terminal.Line($"{analysis.Name}: {Count(analysis.Regions.Count, "region")}, {analysis.FirstYear} to {analysis.LastYear}."
            + (analysis.Simulated ? " The surveys are simulated." : ""));
        terminal.Line();
        terminal.Table(["Region", "Surveys", "First", "Pups", "Last", "Pups"], Surveys(analysis));
        Section("Other data", AnalysisSummary.OtherData(analysis));
        Section("Model", AnalysisSummary.Model(analysis));
        terminal.Line();
        terminal.Table(["Parameter", "Region", "Mean", "SD", "2.5%", "97.5%", "Prior"], Priors(analysis));
        Section("Decisions", analysis.Notes);
        terminal.Warnings(analysis.Warnings);

        void Section(string heading, IEnumerable<string> sentences)
        {
            if (!sentences.Any()) return;
            terminal.Line();
            terminal.Line(heading);
            foreach (string sentence in sentences) terminal.Line($"  {sentence}");
        }
    }

    private static IEnumerable<string[]> Surveys(Analysis analysis)
    {
        var series = analysis.Surveys.ToLookup(survey => AnalysisSummary.Name(analysis, survey.Regions));
        static string[] Cells(Survey? survey) => survey is null ? ["-", "-"] : [$"{survey.Year}", Number(survey.Estimate)];
        return analysis.Regions.Union(series.Select(each => each.Key)).Select(string[] (name) =>
            [name, $"{series[name].Count()}", .. Cells(series[name].FirstOrDefault()), .. Cells(series[name].LastOrDefault())]);
    }

    private static IEnumerable<string[]> Priors(Analysis analysis)
    {
        static string[] Row(string name, string label, Prior prior, string remark = "") => prior is FixedPrior
            ? [name, label, Number(prior.Mean), "0", "", "", $"fixed{remark}"]
            : [name, label, .. new[] { prior.Mean, prior.Sd, prior.Quantile(0.025), prior.Quantile(0.975) }.Select(Number),
                Rounded(prior) + remark];

        foreach (var kind in ParameterCatalogue.Of(analysis))
        {
            if (kind.Name == ParameterNames.FirstPups)
            {
                foreach (var (region, name) in analysis.Regions.Index())
                {
                    string remark = analysis.StartingSurvey(region) is { } survey ? $", from the survey of {survey.Year}" : "";
                    yield return Row(kind.Name, name, FirstPupsPrior.Of(analysis, region), remark);
                }
            }
            else if (analysis.Priors.GetValueOrDefault(kind.Name) is { } prior)
            {
                foreach (var group in prior.Groups)
                {
                    yield return Row(
                        kind.Name, group.Label, group.Prior, prior.RegionalSd is null ? "" : ", the regions' centre");
                }
                if (prior.RegionalSd is { } sd) yield return Row(ParameterNames.RegionSd(kind.Name), "", sd);
            }
            else yield return Row(kind.Name, "", new FixedPrior(kind.Default!.Value), ", by default");
        }
    }

    /// <summary>A prior as its file would write it, to six figures.</summary>
    private static string Rounded(Prior prior)
    {
        static double Round(double value) => double.Parse($"{value:G6}", System.Globalization.CultureInfo.InvariantCulture);
        return prior switch
        {
            ScaledPrior { Inner: BetaPrior { A: 1, B: 1 }, Support: var (lower, upper) } =>
                $"uniform({Round(lower)}, {Round(upper)})",
            ScaledPrior scaled => (scaled.Shift == 0 ? "" : $"{Round(scaled.Shift)} + ")
                + (scaled.Factor == 1 ? "" : $"{Round(scaled.Factor)} * ") + Rounded(scaled.Inner),
            BetaPrior beta => $"{new BetaPrior(Round(beta.A), Round(beta.B))}",
            GammaPrior gamma => $"{new GammaPrior(Round(gamma.Shape), Round(gamma.Scale))}",
            LogNormalPrior log => $"{new LogNormalPrior(Round(log.MeanLog), Round(log.SdLog))}",
            NormalPrior normal => $"{normal with { Location = Round(normal.Location), Scale = Round(normal.Scale) }}",
            _ => $"{prior}",
        };
    }
}
