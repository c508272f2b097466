namespace Rookery.Files;

/// <summary>The names of the fitting methods, in flags and in result files.</summary>
internal static class MethodNames
{
    public static string Of(FitMethod method) => method switch
    {
        FitMethod.LiuWest => "liu-west",
        FitMethod.Kalman => "kalman",
        _ => "exact",
    };

    public static FitMethod? Parse(string name) => name.ToLowerInvariant() switch
    {
        "exact" => FitMethod.Exact,
        "liu-west" => FitMethod.LiuWest,
        "kalman" => FitMethod.Kalman,
        _ => null,
    };
}
