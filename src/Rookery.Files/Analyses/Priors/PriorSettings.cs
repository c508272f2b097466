using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Files;

/// <summary>Reads <c>[priors]</c> for the parameters that a model uses.</summary>
internal sealed class PriorSettings(Setting settings, Analysis analysis, RegionNames regions, Findings findings)
{
    private readonly Setting? section = findings.Table(settings["priors"]);
    private readonly List<ParameterKind> kinds = [.. ParameterCatalogue.Of(analysis)];

    public Dictionary<string, ParameterPrior> Read()
    {
        var byRegion = ByRegion();
        Dictionary<string, ParameterPrior> priors = [];
        foreach (var kind in kinds)
        {
            var spread = section?[RegionSd(kind.Name)];
            if (section?[kind.Name] is { } setting)
            {
                bool apart = spread is null
                    && (kind.Scope == Scope.Regional || (byRegion.Contains(kind.Name) && regions.Count > 1));
                var prior = new RegionalPriors(kind, regions, findings, entry => One(entry, kind)).Read(setting, apart);
                if (prior is { Groups.Count: > 0 }) priors[kind.Name] = spread is null ? prior : WithSpread(prior, spread, kind);
            }
            else if (kind.Name != FirstPups && (kind.Default is null || spread is not null))
            {
                findings.Refuse(
                    ErrorCode.MissingSetting,
                    section ?? settings,
                    $"The model needs {kind.Name} ({kind.Meaning}).",
                    "Give it a prior or a fixed number under [priors].");
            }
            else if (spread is not null) findings.Refuse(ErrorCode.BadPrior, spread,
                $"{FirstPups} has no common distribution.", "Remove this key.");
        }
        ReportUnused();
        return priors;
    }

    /// <summary>Where the model could not be settled, finds what is wrong with the priors on their own.</summary>
    public static void CheckAlone(Setting settings, Analysis analysis, Findings findings)
    {
        var reader = new PriorSettings(settings, analysis, new RegionNames([]), findings);
        foreach (var kind in reader.kinds)
        {
            if (reader.section?[kind.Name] is not { } setting) continue;
            foreach (var entry in setting.Entries is null ? [setting] : setting.Pairs().Select(pair => pair.Value))
                reader.One(entry, kind);
        }
        reader.ReportUnused();
    }

    private HashSet<string> ByRegion()
    {
        HashSet<string> names = [];
        foreach (var item in settings["model"]?["by_region"]?.AsList() ?? [])
        {
            if (findings.Text(item) is not { } name) continue;
            var kind = kinds.Find(kind => kind.Name == name);
            if (kind is { Scope: not Scope.Shared } || (kind is null && item.Origin.Inherited)) names.Add(name);
            else
            {
                var choices = kinds.Where(kind => kind.Scope != Scope.Shared).Select(kind => kind.Name);
                findings.Refuse(
                    ErrorCode.BadValue, item, $"{Phrases.Short(name)} is not a parameter that can differ by region here.",
                    Phrases.Choose(name, choices));
            }
        }
        return names;
    }

    private ParameterPrior WithSpread(ParameterPrior prior, Setting spread, ParameterKind kind)
    {
        var (lower, upper) = prior.Groups[0].Prior.Support;
        bool atEdge = lower == upper && kind.Domain != Domain.Real
            && (lower == 0 || (lower == 1 && kind.Domain is Domain.Probability or Domain.AtLeastOne));
        if (kind.Scope == Scope.Shared || kind.Name == FirstPups || kind.Domain == Domain.AtLeastOne)
            findings.Refuse(ErrorCode.BadPrior, spread,
                $"{kind.Name} cannot be drawn from a common distribution.", "Remove this key.");
        else if (prior.Groups.Count > 1 || atEdge)
        {
            findings.Refuse(
                ErrorCode.BadPrior,
                spread,
                $"{spread.Key} lets the regions vary around one common value.",
                $"Give {kind.Name} one prior for all regions, or one number inside its range.");
        }
        var sd = One(spread, new(RegionSd(kind.Name), "", Domain.NonNegative));
        return new([prior.Groups[0] with { Label = "" }], sd);
    }

    private Prior? One(Setting setting, ParameterKind kind)
    {
        if (findings.Text(setting) is not { } text || findings.Try(setting, () => PriorParser.Parse(text)) is not { } parsed)
            return null;
        if (parsed.Note is not null) findings.Notes.Add($"{setting.Key}: {parsed.Note}");
        if (parsed.Warning is not null) findings.Warnings.Add(parsed.Warning.Within(setting.Key));
        if (kind.Name is Capacity or FirstPups) TypedValue.WarnOfPoint(setting, findings);
        if (PriorRange.Fault(parsed.Prior, kind, analysis.Biology) is not var (cause, remedy)) return parsed.Prior;
        findings.Refuse(ErrorCode.BadPrior, setting, $"{setting.Key} {cause}", remedy);
        return null;
    }

    private void ReportUnused()
    {
        string[] used = [.. kinds.SelectMany(kind => new[] { kind.Name, RegionSd(kind.Name) })];
        List<string> inherited = [];
        foreach (var (name, setting) in (section?.Pairs() ?? []).Where(pair => !used.Contains(pair.Name)))
        {
            if (!PriorNames.IsKnown(name) && !(setting.Origin.Inherited && name.EndsWith("_effect", StringComparison.Ordinal)))
            {
                string remedy = AnalysisKeys.HomeOf(name) is { } home
                    ? $"Did you mean {home}?"
                    : Phrases.Choose(name, kinds.Select(kind => kind.Name).Union(PriorNames.Plain));
                findings.Refuse(ErrorCode.UnknownKey, setting, $"There is no parameter {Phrases.Short(name)}.", remedy);
            }
            else if (setting.Origin.Inherited) inherited.Add(name);
            else
            {
                findings.Warnings.Add(Warning.Check("unused-prior", "",
                    $"{setting.Key} is ignored, because the options of this model do not use it.",
                    "Delete it, or choose the option that needs it."));
            }
        }
        if (inherited.Count > 0) findings.Notes.Add($"Inherited priors that this model does not use: {Phrases.List(inherited)}.");
    }
}
