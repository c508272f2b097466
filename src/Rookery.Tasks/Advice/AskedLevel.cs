using System.Globalization;
using Rookery.Assessment;
using Rookery.Assessment.Advice;
using Rookery.Files;

namespace Rookery;

/// <summary>A number of seals or a share of the largest size, in one area or, with no name, in each.</summary>
internal sealed record AskedLevel(string? Name, double Value, bool IsShare)
{
    public static bool IsPercentage(string level) => level.TrimEnd().EndsWith('%');

    /// <summary>A number is of the total, and a percentage of every area, unless a region is named.</summary>
    public static AskedLevel Read(string text, Analysis analysis)
    {
        int split = text.LastIndexOf('=');
        string size = text[(split + 1)..].Trim();
        bool share = IsPercentage(size);
        if (!double.TryParse(size.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value) || value <= 0 || (!share && value < 1))
        {
            throw Refuse.Value(
                $"--below cannot take '{text}'.",
                "Give a number of seals with no separators, as in 200000 or Gulf=30000, or a percentage, as in 70%.");
        }
        if (share) value /= 100;
        if (split < 0) return new(share ? null : Estimate.Total, value, share);
        string[] areas = [.. analysis.Regions, Estimate.Total];
        string name = Array.Find(areas, area => Names.Comparer.Equals(area, text[..split].Trim()))
            ?? throw Refuse.Region("--below", text[..split], areas);
        return new(name, value, share);
    }

    public IEnumerable<Area> Areas(FittedModels fits) => fits.Areas.Where(area => Name is null || area.Name == Name);

    public IEnumerable<Level> Of(FittedModels fits, LargestSize largest) =>
        Areas(fits).Select(area => new Level(area, IsShare ? Value * largest.Of(area).Size : Value));
}
