using Rookery.Inference;

namespace Rookery.Files;

/// <summary>The file that holds what tuning chose. It only saves time, so one that cannot be used counts as absent.</summary>
internal static class PlanFile
{
    public const string Name = "sampler.plan";

    /// <summary>From bytes that match their checksum; null if this release cannot read them.</summary>
    public static SamplerPlan? Decode(byte[] bytes) => Fitter.Diagnose(() => PlanCodec.Decode(bytes)!);
}
