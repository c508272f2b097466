using Rookery.Assessment.Advice;

namespace Rookery.Files;

/// <summary>
/// The file <c>advice.json</c>: the settings, assumptions and warnings behind a projection, quota or survey's worth.
/// </summary>
/// <param name="Paths">What the advice rests on.</param>
/// <param name="Warnings">Those of the fits, then those of the advice.</param>
/// <param name="Notes">What was assumed, and how tables were read.</param>
internal sealed record AdviceRecord(Paths Paths, IReadOnlyList<Warning> Warnings, IReadOnlyList<string> Notes)
{
    public const string Name = "advice.json";

    private const int FormatVersion = 1;

    /// <summary>The shares of pups that were stated for single regions.</summary>
    public IReadOnlyDictionary<string, double> RegionPupShares { get; init; } = new Dictionary<string, double>();

    public static string Basis(FittedModels fits) => SummaryTables.Basis(fits.Simulated, fits.Approximate);

    public void Write(string folder, params IEnumerable<(string Name, double Value)> settings) =>
        File.WriteAllBytes(Path.Combine(folder, Name), Json.Object(json =>
        {
            var fits = Paths.Fits;
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("version", Product.Version);
            json.WriteTexts("analyses", fits.Models.Select(model => model.Posterior.Analysis.Name));
            json.WriteBoolean("simulated", fits.Simulated);
            json.WriteBoolean("approximate", fits.Approximate);
            json.WriteBoolean("converged", fits.Converged);
            json.WriteBoolean("population_counts_pups", fits.Analysis.Biology.CountPups);
            json.WriteNumber("last_year", fits.LastYear);
            json.WriteNumber("last_data_year", fits.LastDataYear);
            json.WriteNumber("seed", Paths.Options.Seed);
            json.WriteNumber("paths", Paths.Count);
            json.WriteStartObject("settings");
            foreach (var (name, value) in settings) json.WriteReal(name, value);
            json.WriteEndObject();
            if (RegionPupShares.Count > 0)
            {
                json.WriteStartObject("pup_share_by_region");
                foreach (var (region, share) in RegionPupShares) json.WriteReal(region, share);
                json.WriteEndObject();
            }
            json.WriteWarnings(Warnings);
            json.WriteTexts("notes", Notes);
        }));
}
