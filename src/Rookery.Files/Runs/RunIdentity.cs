using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Rookery.Files;

/// <summary>A <see cref="RunPlan"/> reduced to text, by which saved work is known to belong to a run or not.</summary>
/// <param name="Facts">What all parts of a run share: the command, the version, hashes of the analyses, and the settings.</param>
/// <param name="Part">The part, or null for a whole run.</param>
internal sealed record RunIdentity(IReadOnlyDictionary<string, string> Facts, Part? Part)
{
    /// <summary>The hidden file in which finished results keep their identity.</summary>
    public const string FileName = ".rookery-run";

    private const string Data = "data";
    private const string Model = "model";
    private const string Unset = "not given";

    public string Command => Facts["command"];

    public string Version => Facts["version"];

    public int? Units => Number("units");

    /// <summary>Whether all of the run's units rest on one plan of the sampler. A calibration's do not.</summary>
    public bool IsTunedOnce =>
        Command is FitFolder.Kind or RetroFiles.Kind && Facts["--method"] != MethodNames.Of(FitMethod.LiuWest);

    /// <summary>A hash of <see cref="Facts"/>, which stamps every unit of work.</summary>
    public byte[] Stamp => SHA256.HashData(Encoding.UTF8.GetBytes(
        string.Join('\n', Facts.Select(fact => $"{fact.Key}={fact.Value}").Order(StringComparer.Ordinal))));

    public static RunIdentity Of(RunPlan plan, Part? part)
    {
        var options = plan.Options;
        var files = plan.Analyses.SelectMany(SavedAnalysis.Files).ToList();
        Dictionary<string, string> facts = new(plan.Settings)
        {
            ["command"] = plan.Command,
            ["version"] = Product.Version,
            [Data] = Hash(files, Data),
            [Model] = Hash(files, Model),
            ["--method"] = MethodNames.Of(options.Method),
            ["--seed"] = ResultTable.Cell(options.Seed),
            [options.Replicates is null ? "--ess" : "--replicates"] = ResultTable.Cell(options.Replicates ?? options.Ess),
        };
        if (plan.Units is int units) facts["units"] = ResultTable.Cell(units);
        return new(facts, part);
    }

    /// <summary>The identity in a file; null if that is absent or damaged.</summary>
    public static RunIdentity? Read(string path)
    {
        try
        {
            if (!File.Exists(path)) return null;
            var json = Json.Read(path);
            var identity = new RunIdentity(json.Pairs("run"), Part.Parse(json.Text("part")));
            bool whole = identity.Facts.ContainsKey("command") && identity.Facts.ContainsKey("version");
            return whole && Convert.ToHexStringLower(identity.Stamp) == json.Text("stamp") ? identity : null;
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            return null;
        }
    }

    public void Write(string path) => AtomicFile.Write(path, [Json.Object(WriteMembers)], durable: false);

    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WritePairs("run", Facts);
        json.WriteString("part", Part?.ToString() ?? "");
        json.WriteString("stamp", Convert.ToHexStringLower(Stamp));
    }

    /// <summary>The plan that this identity was made from, given its analyses.</summary>
    public RunPlan PlanFor(IReadOnlyList<Analysis> analyses)
    {
        var options = new FitOptions
        {
            Method = MethodNames.Parse(Facts["--method"]) ?? throw new FormatException("The method is unknown."),
            Seed = long.Parse(Facts["--seed"], CultureInfo.InvariantCulture),
            Replicates = Number("--replicates"),
        };
        return new(Command, analyses, options with { Ess = Number("--ess") ?? options.Ess }, Units) { Settings = Facts };
    }

    /// <summary>How saved work differs from this run, as a clause; null if it does not.</summary>
    public string? DifferenceFrom(RunIdentity saved, string there = "there", string here = "now")
    {
        string Contrast(string name, object? before, object? after) =>
            $"{name} is {before ?? Unset} {there}, {after ?? Unset} {here}";

        List<string> differences = [];
        foreach (string key in Facts.Keys.Union(saved.Facts.Keys).Where(key => key != "units"))
        {
            string? before = saved.Facts.GetValueOrDefault(key), after = Facts.GetValueOrDefault(key);
            if (before == after) continue;
            differences.Add(key switch
            {
                Data => "the data differ",
                Model => "the analysis's settings or priors differ",
                "command" or "version" => Contrast($"the {key}", before, after),
                _ => Contrast(key, before, after),
            });
        }
        if (differences.Count == 0 && Units != saved.Units) differences.Add(Contrast("the number of units", saved.Units, Units));
        if (Part != saved.Part) differences.Add(Contrast("--part", saved.Part, Part));
        return differences.Count == 0 ? null : string.Join("; ", differences);
    }

    /// <summary>Whether these are the files of the run's analyses.</summary>
    public bool Describes(IEnumerable<KeyValuePair<string, string>> files) =>
        Hash(files, Data) == Facts[Data] && Hash(files, Model) == Facts[Model];

    private static string Hash(IEnumerable<KeyValuePair<string, string>> files, string side)
    {
        var chosen = files.Where(file => (file.Key == AnalysisWriter.FileName ? Model : Data) == side);
        string text = string.Concat(chosen.Select(file => $"{file.Key}\0{file.Value}\0"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
    }

    private int? Number(string key) =>
        Facts.TryGetValue(key, out string? text) ? int.Parse(text, CultureInfo.InvariantCulture) : null;
}
