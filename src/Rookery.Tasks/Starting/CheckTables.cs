using System.Globalization;
using Rookery.Files;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery;

/// <summary>What was read of an analysis's surveys and priors.</summary>
internal static class CheckTables
{
    public static ResultTable Surveys(Analysis analysis)
    {
        var table = new ResultTable("region", "surveys", "first_year", "first_pups", "last_year", "last_pups");
        var series = analysis.Surveys.ToLookup(survey => AnalysisSummary.Name(analysis, survey.Regions));
        foreach (string name in analysis.Regions.Union(series.Select(each => each.Key)))
        {
            var (first, last) = (series[name].FirstOrDefault(), series[name].LastOrDefault());
            table.Add(name, series[name].Count(), first?.Year, first?.Estimate, last?.Year, last?.Estimate);
        }
        return table;
    }

    public static ResultTable Priors(Analysis analysis)
    {
        var table = new ResultTable("parameter", "region", "mean", "sd", "lower", "upper", "prior");
        void Add(string name, string label, Prior prior, string remark = "")
        {
            table.Add(prior is FixedPrior
                ? [name, label, prior.Mean, 0.0, null, null, $"fixed{remark}"]
                : [name, label, prior.Mean, prior.Sd, prior.Quantile(0.025), prior.Quantile(0.975), Rounded(prior) + remark]);
        }

        foreach (var kind in ParameterCatalogue.Of(analysis))
        {
            if (kind.Name == ParameterNames.FirstPups)
            {
                foreach (var (region, name) in analysis.Regions.Index())
                {
                    string remark = analysis.StartingSurvey(region) is { } survey ? $", from the survey of {survey.Year}" : "";
                    Add(kind.Name, name, FirstPupsPrior.Of(analysis, region), remark);
                }
            }
            else if (analysis.Priors.GetValueOrDefault(kind.Name) is { } prior)
            {
                foreach (var group in prior.Groups)
                    Add(kind.Name, group.Label, group.Prior, prior.RegionalSd is null ? "" : ", the regions' centre");
                if (prior.RegionalSd is { } sd) Add(ParameterNames.RegionSd(kind.Name), "", sd);
            }
            else Add(kind.Name, "", new FixedPrior(kind.Default!.Value), ", by default");
        }
        return table;
    }

    /// <summary>A prior as its file would write it, to six figures.</summary>
    private static string Rounded(Prior prior)
    {
        static double Round(double value) => double.Parse($"{value:G6}", CultureInfo.InvariantCulture);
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
