namespace Rookery.Files;

/// <summary>Reads a set of headers together, pairing each SE or CV with its region.</summary>
internal static class SeriesNames
{
    /// <summary>A label for each header. An SE or CV has its estimate's region, spelt the same, if it has an estimate.</summary>
    public static SeriesLabel[] Read(IReadOnlyList<string> headers)
    {
        SeriesLabel[] labels = [.. headers.Select(SeriesLabel.Parse)];
        var plain = labels.Where(label => label is { Measure: Measure.Estimate, MayBeBound: false }).Select(label => Names.Key(label.Region)).ToHashSet();
        var plainWithoutN = labels.Where(label => label.Measure == Measure.Estimate).Select(label => Names.Key(WithoutN(label.Region))).ToHashSet();
        bool HasEstimate(SeriesLabel label) => label.Region.Length == 0 || IsCounter(label.Region)
            || plain.Contains(Names.Key(label.Region)) || (!label.MayBeBound && plainWithoutN.Contains(Names.Key(label.Region)));
        bool errorsLead = labels.Any(label => label is { Leads: true, Measure: Measure.Se or Measure.Cv, Region.Length: > 0 } && HasEstimate(label));

        for (int i = 0; i < labels.Length; i++)
        {
            var label = labels[i];
            if (label.MayBeBound) labels[i] = HasEstimate(label) ? label with { Measure = Measure.Other } : label.AsRegion();
            else if (label.Leads && !HasEstimate(label) && plain.Count > 0 && (!errorsLead || label.Measure == Measure.Other) && !label.Text.Contains('%'))
                labels[i] = label.AsRegion();
        }

        // "Front_N" is the Front's count if every region has such an N, or if "Front_se" stands beside it.
        var estimates = Array.FindAll(labels, label => label.Measure == Measure.Estimate);
        var errors = labels.Where(label => label.Measure is Measure.Se or Measure.Cv).Select(label => Names.Key(label.Region)).ToHashSet();
        bool allHaveN = estimates.All(label => WithoutN(label.Region) != label.Region);
        for (int i = 0; i < labels.Length; i++)
        {
            if (labels[i] is not { Measure: Measure.Estimate, Region: var region } || errors.Contains(Names.Key(region))) continue;
            if ((allHaveN && (estimates.Length > 1 || region.Length == 1)) || errors.Contains(Names.Key(WithoutN(region))))
                labels[i] = labels[i] with { Region = WithoutN(region) };
        }

        string[] regions = [.. labels.Where(label => label.Measure == Measure.Estimate).Select(label => label.Region)];
        string? previous = regions.Length == 1 ? regions[0] : null;
        for (int i = 0; i < labels.Length; i++)
        {
            var label = labels[i];
            if (label.Measure == Measure.Estimate) previous = label.Region;
            if (label.Measure is not (Measure.Se or Measure.Cv)) continue;
            if (Names.IndexOf(regions, label.Region) is >= 0 and int match) labels[i] = label with { Region = regions[match] };
            else if (label.Region.Length == 0 || IsCounter(label.Region)) labels[i] = label with { Region = previous ?? label.Region };
        }
        return labels;
    }

    /// <summary>What R leaves of a repeated header: the 1 of <c>se.1</c>.</summary>
    private static bool IsCounter(string region) => region.All(char.IsAsciiDigit);

    private static string WithoutN(string region) => region switch
    {
        "n" or "N" => "",
        [.., ' ' or '_', 'n' or 'N'] => region[..^2],
        ['n' or 'N', ' ' or '_', ..] => region[2..],
        [.., ' ', '(', 'n' or 'N', ')'] => region[..^4],
        _ => region,
    };
}
