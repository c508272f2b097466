namespace Rookery.Numerics;

/// <summary>
/// Names a random stream. Streams are derived from the user's seed and the place of the work, never from a thread.
/// </summary>
internal readonly record struct Seed(ulong Value)
{
    private const ulong GoldenGamma = 0x9e3779b97f4a7c15;

    public static Seed From(long seed) => new(Mix((ulong)seed + GoldenGamma));

    /// <summary>An independent stream for one numbered piece of the work.</summary>
    public Seed For(int index) => new(Mix(Mix(Value) + GoldenGamma * ((ulong)index + 1)));

    /// <summary>An independent stream for one named piece of the work.</summary>
    public Seed For(string purpose)
    {
        var seed = For(-2);
        foreach (char letter in purpose) seed = seed.For(letter);
        return seed;
    }

    /// <summary>The numbers of SplitMix64 (Steele, Lea and Flood 2014) that start from this seed.</summary>
    public ulong Word(ulong index) => Mix(Value + GoldenGamma * (index + 1));

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }
}
