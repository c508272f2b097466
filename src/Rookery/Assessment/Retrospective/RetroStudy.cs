using Rookery.Population;

namespace Rookery.Assessment;

/// <summary>The estimate for a peel's cut-off year as it was then, and as it is with all the data.</summary>
internal sealed record Revision(string Quantity, string Region, int LeftOut, int Year, Summary Then, Summary Now)
{
    /// <summary>
    /// Its average over series from the prior is zero, since each posterior mean is the expectation of later ones.
    /// </summary>
    public double Difference => Then.Mean - Now.Mean;

    public double Relative => Now.Mean > 0 ? Difference / Now.Mean : double.NaN;
}

/// <summary>The mean relative revision (Mohn 1999). Above zero, estimates have been revised down.</summary>
internal sealed record MohnsRho(string Quantity, string Region, IReadOnlyList<Revision> Revisions)
{
    public double Value => Revisions.Average(revision => revision.Relative);

    /// <summary>Peels err independently. The full fit's errors in the several years are taken to be wholly alike.</summary>
    public double Mcse => double.Hypot(
        Math.Sqrt(Revisions.Sum(revision => Math.Pow(revision.Then.Mcse / revision.Now.Mean, 2))),
        Revisions.Sum(revision => (1 + revision.Relative) * revision.Now.Mcse / revision.Now.Mean)) / Revisions.Count;
}

/// <summary>How well some surveys were predicted.</summary>
internal sealed record ForecastSkill(int Ahead, IReadOnlyList<SurveyForecast> Forecasts)
{
    public int Inside => Forecasts.Count(forecast => forecast.Inside);

    /// <summary>The share by which the predictions together exceed the surveys together.</summary>
    public double Bias => Forecasts.Sum(forecast => forecast.Mean) / Forecasts.Sum(forecast => forecast.Observed) - 1;

    /// <summary>
    /// The summed absolute error, over that of expecting each area's last survey again. Below 1 the model does better.
    /// </summary>
    public double ErrorRatio => Error(forecast => forecast.Mean) / Error(forecast => forecast.Previous);

    private double Error(Func<SurveyForecast, double> guess) =>
        Forecasts.Where(forecast => !double.IsNaN(forecast.Previous))
            .Sum(forecast => Math.Abs(guess(forecast) - forecast.Observed));
}

/// <summary>A retrospective analysis: how estimates changed as the last surveys came in.</summary>
internal sealed class RetroStudy
{
    /// <param name="analysis">With all of its data.</param>
    /// <param name="peels">By the number of years left out, from 0.</param>
    public RetroStudy(Analysis analysis, IReadOnlyList<Peel> peels)
    {
        (Analysis, Peels) = (analysis, peels);
        if (peels.Skip(1).All(peel => peel.Failed))
            throw new FitException(ErrorCode.ComputationFailed, $"Every fit to fewer years failed. {peels[1].Warnings[0].Cause}");
        var now = peels[0].Estimates.ToDictionary(row => (row.Quantity, row.Region, row.Year), row => row.Value);
        Rhos =
        [
            .. from peel in peels.Skip(1)
               from row in peel.Estimates
               where row.Year == peel.CutOff
               let full = now[(row.Quantity, row.Region, row.Year)]
               group new Revision(row.Quantity, row.Region, peel.LeftOut, row.Year, row.Value, full)
                   by (row.Quantity, row.Region) into revisions
               select new MohnsRho(revisions.Key.Quantity, revisions.Key.Region, [.. revisions]),
        ];
        Skill = [.. peels.SelectMany(peel => peel.Forecasts).GroupBy(forecast => forecast.Ahead).OrderBy(group => group.Key)
            .Select(group => new ForecastSkill(group.Key, [.. group]))];
    }

    public static IReadOnlyList<string> Quantities { get; } =
        [StateLayout.NameOf(Quantity.Population), StateLayout.NameOf(Quantity.Pups)];

    public Analysis Analysis { get; }

    public IReadOnlyList<Peel> Peels { get; }

    public IReadOnlyList<MohnsRho> Rhos { get; }

    /// <summary>That of the total population.</summary>
    public MohnsRho TotalRho => Rhos.First(rho => rho.Quantity == Quantities[0] && rho.Region == Estimate.Total);

    /// <summary>By how many survey years ahead the prediction was made.</summary>
    public IReadOnlyList<ForecastSkill> Skill { get; }

    public IReadOnlyList<Warning> Warnings =>
    [
        .. Analysis.Warnings,
        .. from peel in Peels
           from warning in peel.Warnings
           group peel by warning into same
           let fits = same.Select(peel => peel.LeftOut == 0 ? "all the data" : $"the data to {peel.CutOff}")
           select same.Key.Within($"With {Prose.List(fits)}"),
        .. LateStarts(),
    ];

    private IEnumerable<Warning> LateStarts()
    {
        string late = Prose.List(Analysis.Regions.Where((_, region) => Analysis.StartYear(region) > Peels[^1].CutOff));
        if (late == "") yield break;
        yield return Warning.Check(
            "region-not-predicted", late, "A fit that stops before a region starts does not predict its surveys.",
            "Use fewer --peels to judge every region.");
    }
}
