namespace Rookery.Testing;

/// <summary>Reads lists of warnings, for assertions.</summary>
internal static class WarningText
{
    public static string[] Texts(this IEnumerable<Warning> warnings) => [.. warnings.Select(warning => warning.ToString())];

    public static string[] Codes(this IEnumerable<Warning> warnings) => [.. warnings.Select(warning => warning.Code)];
}
