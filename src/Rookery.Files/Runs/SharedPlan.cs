using Rookery.Inference;

namespace Rookery.Files;

/// <summary>
/// Lets the parts of a run share one tuning. Of the folders side by side, the first by name that holds a plan of the run gives
/// it to the others. Unlike processors can tune to different plans, and this rule also brings such parts to agree.
/// </summary>
internal static class SharedPlan
{
    /// <summary>The plan that the part in a folder is to follow, which may be its own; null if there is none yet.</summary>
    public static SamplerPlan? For(string folder, RunIdentity identity) => Giver(folder, identity)?.LoadPlan();

    /// <summary>Whether the units of the part in a folder follow that plan.</summary>
    public static bool IsFollowed(string folder, RunIdentity identity) =>
        Giver(folder, identity) is not { } giver || giver.Matches(new(folder, identity));

    private static Checkpoints? Giver(string folder, RunIdentity identity)
    {
        if (!identity.IsTunedOnce) return null;
        string own = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

        // Shorter names come first, so that part 2 comes before part 10.
        return Beside(own).Append(own).OrderBy(path => path.Length).ThenBy(path => path, StringComparer.Ordinal)
            .Select(path => new Checkpoints(path, identity)).FirstOrDefault(HasPlan);
    }

    // What lies beside a part may be anyone's, and may come and go, so what cannot be read is passed over.
    private static string[] Beside(string folder)
    {
        try
        {
            return Path.GetDirectoryName(folder) is { } parent ? Directory.GetDirectories(parent) : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static bool HasPlan(Checkpoints checkpoints)
    {
        try
        {
            return checkpoints.HasPlan;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
