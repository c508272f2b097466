using System.CommandLine;
using Rookery.Files;

namespace Rookery.Cli;

/// <summary><c>--pup-share X</c> for every region, and <c>--pup-share REGION=X</c> for one, which overrides it.</summary>
internal sealed class PupShareFlag
{
    public Option<string[]> Option { get; } = new("--pup-share")
    {
        Description = "The share of pups in the catch: 0.8 for all regions, or Gulf=0.8 for one. May be repeated. "
            + "Default: as in each region's recent removals, or else as in its population.",
        HelpName = "[REGION=]X",
    };

    /// <summary>The share that names no region, if there is one.</summary>
    public double? OfAll(ParseResult line) => Given(line).Where(each => each.Region is null).ToList() switch
    {
        [] => null,
        [var only] => only.Share,
        _ => throw new InputException(
            null, null, "--pup-share is given more than once with no region.", "Name each region, as in --pup-share Gulf=0.8."),
    };

    /// <summary>The shares of single regions, under the names that the analysis gives them.</summary>
    public Dictionary<string, double> OfRegions(ParseResult line, Analysis analysis)
    {
        Dictionary<string, double> shares = [];
        foreach (var (name, share) in Given(line))
        {
            if (name is null) continue;
            string region = analysis.Regions.FirstOrDefault(region => region == name)
                ?? analysis.Regions.FirstOrDefault(region => Names.Comparer.Equals(region, name))
                ?? throw new InputException(
                    null, null, $"--pup-share names {Names.Quote(name)}, which is no region.",
                    Phrases.Choose(name, analysis.Regions));
            if (!shares.TryAdd(region, share))
                throw new InputException(null, null, $"--pup-share names {Names.Quote(region)} twice.", "Give it one share.");
        }
        return shares;
    }

    private static (string? Region, double Share) Read(string text)
    {
        int split = text.LastIndexOf('=');
        return NumberFlag.Parse(text[(split + 1)..].Trim()) is double share and >= 0 and <= 1
            ? (split < 0 ? null : text[..split].Trim(), Math.Abs(share))
            : throw new InputException(
                null, null, $"--pup-share takes a number from 0 to 1, not '{text}'.",
                "Write it as 0.8 or 80%, or for one region as Gulf=0.8. Put a name that has spaces in quotes.");
    }

    private IEnumerable<(string? Region, double Share)> Given(ParseResult line) => (line.GetValue(Option) ?? []).Select(Read);
}
