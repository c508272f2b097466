using Rookery.Assessment.Comparison;
using Rookery.Files;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;
using Rookery.Reports;

namespace Rookery.Published;

/// <summary>Fits each example once, at the default settings.</summary>
/// <param name="ukCounts">The real UK counts, in which -1 may mark a missing one.</param>
/// <param name="folder">Where fits are kept between runs, if anywhere.</param>
internal sealed class ExampleFits(string ukCounts, string? folder)
{
    public const string Canada = "canada-2007";

    /// <summary>Brings the Canadian parameters near the printed ones.</summary>
    private const double CapacityFactor = 3.5;

    private readonly Dictionary<string, NamedFit> fits = [];

    public NamedFit this[string name] => Fit(name, () => Load(name));

    public NamedFit CanadaWithLargerCapacities => Fit(Canada + "-larger-capacities", () =>
    {
        var analysis = Load(Canada);
        static GammaPrior Larger(GammaPrior prior) => prior with { Scale = CapacityFactor * prior.Scale };
        var priors = new Dictionary<string, ParameterPrior>(analysis.Priors);
        priors[ParameterNames.Capacity] =
            new([.. priors[ParameterNames.Capacity].Groups.Select(group =>
                group with { Prior = Larger((GammaPrior)group.Prior) })]);
        return analysis with { Priors = priors };
    });

    /// <summary>How accurate the fits so far are, in sentences.</summary>
    public string Accuracy()
    {
        double error = fits.Values.Max(fit => fit.Posterior.LastTotal.Mcse / fit.Posterior.LastTotal.Mean);
        string[] rough = [.. fits.Values.Where(fit => !fit.Posterior.Converged).Select(fit => Page.Code(fit.Name))];
        return $"The Monte Carlo error of Rookery's last totals is at most {Numbers.Percent(error)}."
            + (rough.Length == 0 ? "" : $" Short of the default effective sample size: {Numbers.List(rough)}.");
    }

    private Analysis Load(string name) => name.StartsWith("uk-", StringComparison.Ordinal)
        ? AnalysisFile.Load($"examples/uk-grey/{name}.toml", new() { Pups = ukCounts, Set = ["data.pups.missing=-1"] })
        : AnalysisFile.Load($"examples/canada-grey/{name}.toml");

    private NamedFit Fit(string name, Func<Analysis> load)
    {
        if (fits.TryGetValue(name, out var known)) return known;
        string? saved = folder is null ? null : Path.Combine(folder, name);
        if (saved is not null && OutputFolder.IsFinished(saved)) return fits[name] = new(name, FitFolder.Read(saved));

        Console.Error.WriteLine($"Fitting {name}");
        var posterior = Fitter.Fit(load());
        if (saved is not null) FitFolder.Write(posterior, saved);
        return fits[name] = new(name, Thinning.AsSaved(posterior));
    }
}
