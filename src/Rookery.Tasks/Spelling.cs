using Rookery.Files;

namespace Rookery;

/// <summary>Lets a front end answer a misspelt command or flag as Rookery answers a misspelt key or region.</summary>
public static class Spelling
{
    /// <summary>The name that was most likely meant, or null if none is near to the word.</summary>
    public static string? Nearest(string word, IEnumerable<string> names) => Names.Nearest(word, names);
}
