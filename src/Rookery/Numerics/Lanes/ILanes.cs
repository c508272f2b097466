namespace Rookery.Numerics;

/// <summary>
/// One hardware vector of floats. The kernel is written once against this, and compiled for each width.
/// A comparison gives a mask of all-one or all-zero bits; the methods named "Bits" treat each lane as a 32-bit integer.
/// </summary>
internal unsafe interface ILanes<T> where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T Load(float* source);

    static abstract void Store(float* target, T value);

    static abstract implicit operator T(float value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ^(T left, T right);

    /// <summary><c>left * right + addend</c>, fused where the hardware can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    /// <summary>The same with one rounding on any hardware.</summary>
    static abstract T ExactMultiplyAdd(T left, T right, T addend);

    static abstract T Min(T left, T right);

    static abstract T Max(T left, T right);

    static abstract T Sqrt(T value);

    static abstract T Floor(T value);

    static abstract T Less(T left, T right);

    /// <summary><c>left &lt; right ? then : otherwise</c>.</summary>
    static abstract T IfLess(T left, T right, T then, T otherwise);

    static abstract bool Any(T mask);

    static abstract T Bits(uint bits);

    static abstract T AddBits(T left, T right);

    static abstract T ShiftBitsLeft(T value, int places);

    static abstract T ShiftBitsRight(T value, int places);

    /// <summary>The float nearest to each lane's bits, read as a signed integer.</summary>
    static abstract T BitsAsInteger(T value);
}
