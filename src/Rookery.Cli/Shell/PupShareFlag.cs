using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>--pup-share X</c> for every region, and <c>--pup-share REGION=X</c> for one, which overrides it.</summary>
internal sealed class PupShareFlag
{
    public Option<string[]> Option { get; } = Flags.Texts(
        "--pup-share", "[REGION=]X",
        "The share of pups in the catch: 0.8 for all regions, or Gulf=0.8 for one. May be repeated. "
        + "Default: as in each region's recent removals, or else as in its population.");

    public (double? OfAll, Dictionary<string, double> OfRegions) Read(ParseResult line)
    {
        double? ofAll = null;
        Dictionary<string, double> ofRegions = [];
        foreach (var (region, share) in line.All(Option).Select(Read))
        {
            if (region is null && ofAll is not null)
                throw Repeated("is given more than once with no region. Name each region, as in --pup-share Gulf=0.8.");
            if (region is null) ofAll = share;
            else if (!ofRegions.TryAdd(region, share)) throw Repeated($"names \"{region}\" twice. Give it one share.");
        }
        return (ofAll, ofRegions);
    }

    private static UsageException Repeated(string fault) => new(UsageException.RepeatedSetting, $"--pup-share {fault}");

    private static (string? Region, double Share) Read(string text)
    {
        int split = text.LastIndexOf('=');
        return NumberFlag.Parse(text[(split + 1)..].Trim()) is double share and >= 0 and <= 1
            ? (split < 0 ? null : text[..split].Trim(), share)
            : throw new UsageException(
                UsageException.BadValue,
                $"--pup-share takes a number from 0 to 1, not '{text}'. "
                + "Write it as 0.8 or 80%, or for one region as Gulf=0.8. Put a name that has spaces in quotes.");
    }
}
