namespace Rookery.Assessment;

internal static class Prose
{
    /// <summary>"A", "A and B" or "A, B and C".</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
    };
}
