using Rookery.Assessment.Comparison;

namespace Rookery.Files;

/// <summary>The fits that the user named, compared.</summary>
/// <param name="Comparison">The result.</param>
/// <param name="Folders">The folder of each fit, by its name in the comparison.</param>
internal sealed record ComparedFits(FitComparison Comparison, IReadOnlyDictionary<string, string> Folders)
{
    /// <summary>Reads the fits, and then begins a stage in which it compares them.</summary>
    public static ComparedFits Open(IReadOnlyList<string> paths, Weighting weighting, bool sum, Func<StageProgress> begin)
    {
        var fits = Named(paths, Read(paths));
        var comparison = new FitComparison(fits, weighting, sum, begin());
        static string Model(NamedFit fit) => string.Concat(AnalysisWriter.Files(fit.Analysis with { Name = "", Periods = [] }));
        foreach (var same in fits.GroupBy(Model).Where(same => same.Count() > 1 && comparison.NoWeights is null))
        {
            comparison.Warn(Warning.Caution(
                "model-counted-twice", Prose.List(same.Select(fit => fit.Name)),
                "These are fits of one model, which is therefore counted more than once.",
                "Give only one of them. To pool runs of one model, use 'rookery merge'."));
        }
        return new(comparison, fits.Select(fit => fit.Name).Zip(paths).ToDictionary());
    }

    private static string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static List<Posterior> Read(IReadOnlyList<string> paths)
    {
        List<Posterior> posteriors = [];
        List<InputProblem> problems = [];
        HashSet<string> seen = [];
        foreach (string path in paths)
        {
            try
            {
                posteriors.Add(FitFolder.Read(path));
                if (!seen.Add(FullPath(path))) problems.Add(new(ErrorCode.RepeatedSetting, path, null,
                    "This fit is given twice.", "Give each fit once."));
            }
            catch (InputException error)
            {
                problems.AddRange(error.Problems);
            }
        }
        return problems.Count == 0 ? posteriors : throw new InputException(problems);
    }

    /// <summary>By analysis; those that share its name are told apart by their folders.</summary>
    private static List<NamedFit> Named(IReadOnlyList<string> paths, List<Posterior> posteriors)
    {
        string[] names = [.. posteriors.Select(posterior => posterior.Analysis.Name)];
        foreach (var detail in new Func<string, string>[] { path => Path.GetFileName(FullPath(path)), path => path })
        {
            names = [.. names.Select((name, index) =>
                names.Count(name) == 1 ? name : $"{posteriors[index].Analysis.Name} ({detail(paths[index])})")];
        }
        return [.. names.Zip(posteriors, (name, posterior) => new NamedFit(name, posterior))];
    }
}
