using System.Globalization;
using Rookery.Inference;

namespace Rookery.Files;

/// <summary>The file that holds what tuning chose. It only saves time, so one that cannot be used counts as absent.</summary>
internal static class PlanFile
{
    public const string Name = "sampler.plan";

    public static void Write(SamplerPlan plan, string folder) =>
        File.WriteAllBytes(Path.Combine(folder, Name), PlanCodec.Encode(plan));

    /// <summary>The plan in a fit's folder; null if it is absent, or is not the one with that checksum.</summary>
    public static SamplerPlan? Read(string folder, string checksum)
    {
        string path = Path.Combine(folder, Name);
        return File.Exists(path) && File.ReadAllBytes(path) is var bytes && ChecksumOf(bytes) == checksum ? Decode(bytes) : null;
    }

    /// <summary>From bytes that match their checksum; null if this release cannot read them.</summary>
    public static SamplerPlan? Decode(byte[] bytes) => Fitter.Diagnose(() => PlanCodec.Decode(bytes)!);

    public static string ChecksumOf(SamplerPlan plan) => ChecksumOf(PlanCodec.Encode(plan));

    private static string ChecksumOf(byte[] bytes) => Checksum.Of(bytes).ToString("x8", CultureInfo.InvariantCulture);
}
