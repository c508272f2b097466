using CsCheck;

namespace Rookery.Files.Tests;

/// <summary>Generated cases for fuzzing.</summary>
internal static class Seeded
{
    public static Gen<string> OneOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    /// <summary>The same cases on every run: <c>Sample</c> seeds only its first.</summary>
    public static IEnumerable<T> Draw<T>(Gen<T> generator, int count)
    {
        var random = new PCG(1, 2007);
        for (int index = 0; index < count; index++) yield return generator.Generate(random, null, out _);
    }
}
