using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Assessment.Advice;

internal enum SurveyKind { Pups, Total, Pregnancy }

/// <summary>The surveys to weigh, all in one year.</summary>
internal sealed record SurveyPlans(int Year)
{
    /// <summary>The CV of a region's pup survey; null for errors like those of its latest.</summary>
    public double? PupCv { get; init; }

    public IReadOnlyList<double> TotalCvs { get; init; } = [0.05, 0.1, 0.2];

    /// <summary>Numbers of females of the oldest class to examine.</summary>
    public IReadOnlyList<int> PregnancySamples { get; init; } = [100];
}

/// <summary>What one survey is expected to do to the interval of the total population in its year.</summary>
internal sealed record SurveyWorth(SurveyKind Kind, Area Area, IntervalReduction IntervalReduction)
{
    /// <summary>Null where the model's own errors hold, or regions differ.</summary>
    public double? Cv { get; init; }

    public int? Sampled { get; init; }
}

/// <summary>Surveys each path's future in several ways, and finds how much each way would tell of the total.</summary>
internal sealed class SurveyValue
{
    private const int SurveysOfAPath = 2;

    private readonly float[][] pups, fecundity;
    private readonly float[] population;

    public SurveyValue(Paths paths, SurveyPlans plans, FutureValues futureValues, StageProgress stage = default)
    {
        (Paths, Plans) = (paths, plans);
        var (total, regions) = (Fits.Areas[^1], Fits.Areas.SkipLast(1).ToList());
        var recorded = Scenario.Recorded(Fits);
        var projector = new Projector(paths, plans.Year, futureValues, recorded.Removals, "survey-value", future =>
        [
            future.Of(Quantity.Population, total, plans.Year),
            .. regions.Select(region => future.Of(Quantity.SurveyedPups, region, plans.Year)),
            .. regions.Select(region => future.Of(Quantity.Fecundity, region, plans.Year)),
        ]);
        float[][] columns = projector.Run(recorded.Removals, stage.Between(0, 0.05));
        (population, pups, fecundity) = (columns[0], columns[1..^regions.Count], columns[^regions.Count..]);
        Total = paths.Summarise(population);
        List<Removal> taken = [.. recorded.Removals.Where(removal => removal.Year < plans.Year)];
        Notes = taken.Count == 0
            ? projector.Notes
            : [$"The removals that the analysis records for {Scenario.Span(taken)} are taken.", .. projector.Notes];
        Warnings = projector.Warnings;

        var counts = new double[regions.Count][];
        var counted = stage.Between(0.05, 0.3).Counter(counts.Length);
        paths.WorkerPool.For(counts.Length, (region, _) =>
        {
            counts[region] = CountPups(region);
            counted();
        });
        double[] truths = Observe("truths", _ => (path, _) => population[path]);
        IntervalReduction Reduction(double[][] data) => IntervalReduction.Of(truths, data, paths.Options.Cancellation);
        SurveyWorth OfPups(Area area) =>
            new(SurveyKind.Pups, area, Reduction([.. area.Regions.Select(region => counts[region])]))
            {
                Cv = area.Regions.Select(region => PupCv(Fits.Analysis, region)).Distinct().ToList() is [var same] ? same : null,
            };
        List<Func<SurveyWorth>> work =
        [
            () => OfPups(total),
            .. regions.Where(_ => regions.Count > 1).Select(region => (Func<SurveyWorth>)(() => OfPups(region))),
            .. plans.TotalCvs.Select(cv =>
                (Func<SurveyWorth>)(() =>
                    new(SurveyKind.Total, total, Reduction([EstimateTotal(cv)])) { Cv = cv })),
            .. plans.PregnancySamples.Select(size =>
                (Func<SurveyWorth>)(() =>
                    new(SurveyKind.Pregnancy, total, Reduction(Examine(size))) { Sampled = size })),
        ];
        var worths = new SurveyWorth[work.Count];
        var valued = stage.Between(0.3, 1).Counter(work.Count);
        paths.WorkerPool.For(work.Count, (index, _) =>
        {
            worths[index] = work[index]();
            valued();
        });
        Worths = worths;
    }

    private delegate double Observer(int path, RandomStream random);

    public Paths Paths { get; }

    public FittedModels Fits => Paths.Fits;

    public SurveyPlans Plans { get; }

    /// <summary>The total population in the surveys' year, without them.</summary>
    public Summary Total { get; }

    public IReadOnlyList<SurveyWorth> Worths { get; }

    public IReadOnlyList<string> Notes { get; }

    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>
    /// As asked; or that of the region's latest survey, widened as in the fit; null if errors come from parameters.
    /// </summary>
    private double? PupCv(Analysis analysis, int region)
    {
        var model = analysis.SurveyModel;
        if (Plans.PupCv is not null || model.IsCount || model.Width is ErrorWidth.Cv or ErrorWidth.Precision) return Plans.PupCv;
        double? CvOf(Survey survey) =>
            model.Width == ErrorWidth.SurveySe && survey.Se > 0 ? survey.Se / survey.Estimate : survey.Cv;
        var latest = analysis.Surveys.Where(survey => survey.Estimate > 0 && CvOf(survey) > 0)
            .OrderBy(survey => (survey.Regions.Contains(region), survey.Regions.Count == 1, survey.Year)).LastOrDefault();
        return latest is not null
            ? model.SeMultiplier * CvOf(latest)
            : throw new InputException(
                ErrorCode.MissingSetting, null, null,
                "No survey of this fit shows how precise the next would be.", "Give --pup-cv.");
    }

    private double[] CountPups(int region) => Observe($"pups {region}", block =>
    {
        int own = Fits.RegionIn(block.Analysis, region);
        var survey = new Survey(Plans.Year, [own], 1, Cv: PupCv(block.Analysis, own));
        var model = block.Analysis.SurveyModel;
        if (survey.Cv is not null)
        {
            var family = model.IsCount ? ErrorFamily.Normal : model.Family;
            model = model with { Family = family, Width = ErrorWidth.SurveyCv, SeMultiplier = 1 };
        }
        return (path, random) =>
        {
            var error = SurveyError.Of(survey, model, ParametersOf(block, path));
            return error.Draw(error.Scale.Value * pups[region][path], random) + TieBreak(random);
        };
    });

    /// <summary>An unbiased estimate with this CV, whose likelihood is a gamma in the truth, as a fit takes it to be.</summary>
    private double[] EstimateTotal(double cv) => Observe("total", _ => (path, random) =>
        population[path] * (1 / (cv * cv) + 1) / random.Gamma(1 / (cv * cv) + 2) + TieBreak(random));

    /// <summary>One sample if fecundity is the same in all regions, and otherwise equal shares of it from each.</summary>
    private double[][] Examine(int females)
    {
        int samples = fecundity.All(column => column.AsSpan().SequenceEqual(fecundity[0])) ? 1 : fecundity.Length;
        return [.. Enumerable.Range(0, samples).Select(region => Observe($"pregnancies {region}", block =>
        {
            var analysis = block.Analysis;
            if (analysis.Data.Of<PregnancySample>().Count == 0) analysis = analysis with { SurveyModel = new() };
            int own = Fits.RegionIn(analysis, region), size = (region + 1) * females / samples - region * females / samples;
            var sample = new PregnancySample(Plans.Year, own, analysis.Biology.LastClass, size, 0);
            var conditions = new Conditions(analysis);
            return (path, random) =>
                PregnancyError.Of(sample, own, new(analysis, ParametersOf(block, path), conditions))
                    .Draw(fecundity[region][path], random)
                + TieBreak(random);
        }))];
    }

    // Equal counts would be sorted in the order of their paths, which tells their models apart.
    private static double TieBreak(RandomStream random) => 1e-3 * random.Uniform();

    private static ParameterValues ParametersOf(PathBlock block, int path) =>
        ParameterValues.Of(block.Parameters, index => block.Posterior.Draws.Parameters[index][block.Draws[path - block.First]]);

    private double[] Observe(string purpose, Func<PathBlock, Observer> observer)
    {
        var random = new RandomStream(Paths.SeedFor(purpose));
        var values = new double[SurveysOfAPath * Paths.Count];
        foreach (var block in Paths.Blocks)
        {
            var observe = observer(block);
            for (int index = SurveysOfAPath * block.First; index < SurveysOfAPath * (block.First + block.Draws.Length); index++)
            {
                Paths.Options.Cancellation.ThrowIfCancellationRequested();
                values[index] = observe(index / SurveysOfAPath, random);
            }
        }
        return values;
    }
}
