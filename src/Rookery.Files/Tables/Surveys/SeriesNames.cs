namespace Rookery.Files;

/// <summary>Reads a set of headers together, since only its neighbours tell whether "SE" is an error or the south-east.</summary>
internal static class SeriesNames
{
    public static readonly string[] Compass = ["n", "ne", "e", "se", "s", "sw", "w", "nw", "nord", "sud", "est", "ouest"];

    /// <summary>
    /// A label for each header. An SE or CV has its estimate's region, spelt the same. One that stands alone after several
    /// regions has none.
    /// </summary>
    public static SeriesLabel[] Read(IReadOnlyList<string> headers)
    {
        bool compass = headers.Any(header => Names.Key(header) is "s" or "sw" or "ne" or "nw" or "nord" or "sud" or "ouest");
        SeriesLabel[] labels = [.. headers.Select(SeriesLabel.Parse).Select(label => IsPoint(label) ? label.AsRegion() : label)];
        RestorePlaces(labels);
        DropCountLetters(labels);
        DropAverages(labels);
        PairErrors(labels);
        RestoreCountWords(labels);
        return labels;

        bool IsPoint(SeriesLabel label) =>
            compass && Compass.Contains(Names.Key(label.Text)) && headers.Count(header => header == label.Text) == 1;
    }

    /// <summary>"SE England" and "Lower Bay" are places, unless "England" and "Bay" are among the regions.</summary>
    private static void RestorePlaces(SeriesLabel[] labels)
    {
        var plain = Keys(labels, label => label is { Measure: Measure.Estimate, MayBeBound: false });
        var withoutN = labels.Where(label => label is { Measure: Measure.Estimate, MayBeBound: false })
            .Select(label => Names.Key(WithoutN(label.Region))).ToHashSet();
        bool errorsLead = labels.Any(label => label is { Leads: true, IsError: true, Region.Length: > 0 } && HasEstimate(label));
        for (int i = 0; i < labels.Length; i++)
        {
            var label = labels[i];
            if (label.MayBeBound)
                labels[i] = HasEstimate(label) ? label with { Measure = Measure.Other } : label.AsRegion();
            else if (label.Leads && !HasEstimate(label) && !(errorsLead && label.IsError) && label.Power == 0
                && !label.IsSpeltOut)
                labels[i] = label.AsRegion();
        }

        bool HasEstimate(SeriesLabel label) =>
            IsCounter(label.Region) || plain.Contains(Names.Key(label.Region)) || withoutN.Contains(Names.Key(label.Region));
    }

    /// <summary>"Front_N" is the Front's count if every region has such an N, or if "Front_se" stands beside it.</summary>
    private static void DropCountLetters(SeriesLabel[] labels)
    {
        var estimates = Array.FindAll(labels, label => label.Measure == Measure.Estimate);
        var errors = Keys(labels, label => label.IsError);
        bool allHaveN = estimates.All(label => WithoutN(label.Region) != label.Region);
        for (int i = 0; i < labels.Length; i++)
        {
            if (labels[i] is not { Measure: Measure.Estimate, Region: var region } || errors.Contains(Names.Key(region)))
                continue;
            bool paired = errors.Contains(Names.Key(WithoutN(region))) && (region.Length == 1 || WithoutN(region) != region);
            if (paired || (allHaveN && (estimates.Length > 1 || region.Length == 1)))
                labels[i] = labels[i] with { Region = WithoutN(region), IsCounted = true };
        }
    }

    /// <summary>"Front mean" is the Front's count if "Front sd" stands beside it.</summary>
    private static void DropAverages(SeriesLabel[] labels)
    {
        var errors = Keys(labels, label => label.IsError);
        for (int i = 0; i < labels.Length; i++)
        {
            if (labels[i].Measure != Measure.Estimate || errors.Contains(Names.Key(labels[i].Region))) continue;
            string place =
                string.Join(' ', labels[i].Region.Split(' ').Where(word => !Vocabulary.Averages.Contains(Names.Key(word))));
            if (place.Length > 0 && errors.Contains(Names.Key(place))) labels[i] = labels[i] with { Region = place };
        }
    }

    private static void PairErrors(SeriesLabel[] labels)
    {
        string[] regions = [.. labels.Where(label => label.Measure == Measure.Estimate).Select(label => label.Region)];
        var bare = labels.Where(label => label.IsError && IsCounter(label.Region)).CountBy(label => label.Measure).ToDictionary();
        string? previous = regions.Length == 1 ? regions[0] : null;
        for (int i = 0; i < labels.Length; i++)
        {
            var label = labels[i];
            if (label.Measure == Measure.Estimate) previous = label.Region;
            if (label.Limit is not null && label.Measure == Measure.Other)
            {
                labels[i] = label with
                {
                    Region = Names.IndexOf(regions, label.Region) is >= 0 and int own ? regions[own]
                    : IsCounter(label.Region) ? previous ?? "" : label.Region
                };
            }
            if (!label.IsError) continue;
            if (Names.IndexOf(regions, label.Region) is >= 0 and int match)
                labels[i] = label with { Region = regions[match] };
            else if (IsCounter(label.Region) && previous is not null
                && (regions.Length == 1 || bare[label.Measure] > 1 || previous != regions[^1]))
                labels[i] = label with { Region = previous };
        }
    }

    /// <summary>"Pup Island" keeps its first word, unless the other regions have such a word too.</summary>
    private static void RestoreCountWords(SeriesLabel[] labels)
    {
        var estimates = Array.FindAll(labels, label => label.Measure == Measure.Estimate);
        if (estimates.All(label => label.IsCounted)) return;
        foreach (var place in estimates.Where(label => label is { IsCounted: true, Region.Length: > 0, Power: 0 }))
        {
            if (!place.Text.Contains(' ') || place.Text.Contains('(')) continue;
            for (int i = 0; i < labels.Length; i++)
                if (labels[i].Region == place.Region) labels[i] = labels[i] with { Region = place.Text };
        }
    }

    private static HashSet<string> Keys(SeriesLabel[] labels, Func<SeriesLabel, bool> wanted) =>
        [.. labels.Where(wanted).Select(label => Names.Key(label.Region))];

    /// <summary>Nothing, or what R adds to a repeated header: the 1 of <c>se.1</c>.</summary>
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
