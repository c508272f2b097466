namespace Rookery.Files;

internal static class Product
{
    /// <summary>The version of Rookery, as results record it.</summary>
    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
