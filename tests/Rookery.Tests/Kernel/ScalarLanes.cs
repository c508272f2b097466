using Rookery.Numerics;

namespace Rookery.Tests.Kernel;

/// <summary>One plain float for a vector: the kernel without any hardware vector, to check the others against.</summary>
internal readonly unsafe struct ScalarLanes(float value) : ILanes<ScalarLanes>
{
    private readonly float v = value;

    public static int Count => 1;

    private uint Word => BitConverter.SingleToUInt32Bits(v);

    public static ScalarLanes Load(float* source) => *source;

    public static void Store(float* target, ScalarLanes value) => *target = value.v;

    public static implicit operator ScalarLanes(float value) => new(value);

    public static ScalarLanes operator +(ScalarLanes left, ScalarLanes right) => left.v + right.v;

    public static ScalarLanes operator -(ScalarLanes left, ScalarLanes right) => left.v - right.v;

    public static ScalarLanes operator *(ScalarLanes left, ScalarLanes right) => left.v * right.v;

    public static ScalarLanes operator /(ScalarLanes left, ScalarLanes right) => left.v / right.v;

    public static ScalarLanes operator &(ScalarLanes left, ScalarLanes right) => Bits(left.Word & right.Word);

    public static ScalarLanes operator |(ScalarLanes left, ScalarLanes right) => Bits(left.Word | right.Word);

    public static ScalarLanes operator ^(ScalarLanes left, ScalarLanes right) => Bits(left.Word ^ right.Word);

    public static ScalarLanes MultiplyAdd(ScalarLanes left, ScalarLanes right, ScalarLanes addend) =>
        float.MultiplyAddEstimate(left.v, right.v, addend.v);

    public static ScalarLanes ExactMultiplyAdd(ScalarLanes left, ScalarLanes right, ScalarLanes addend) =>
        MathF.FusedMultiplyAdd(left.v, right.v, addend.v);

    public static ScalarLanes Min(ScalarLanes left, ScalarLanes right) => left.v < right.v ? left : right;

    public static ScalarLanes Max(ScalarLanes left, ScalarLanes right) => left.v > right.v ? left : right;

    public static ScalarLanes Sqrt(ScalarLanes value) => MathF.Sqrt(value.v);

    public static ScalarLanes Floor(ScalarLanes value) => MathF.Floor(value.v);

    public static ScalarLanes Less(ScalarLanes left, ScalarLanes right) => Bits(left.v < right.v ? uint.MaxValue : 0);

    public static ScalarLanes IfLess(ScalarLanes left, ScalarLanes right, ScalarLanes then, ScalarLanes otherwise) =>
        left.v < right.v ? then : otherwise;

    public static bool Any(ScalarLanes mask) => mask.Word != 0;

    public static ScalarLanes Bits(uint bits) => BitConverter.UInt32BitsToSingle(bits);

    public static ScalarLanes AddBits(ScalarLanes left, ScalarLanes right) => Bits(left.Word + right.Word);

    public static ScalarLanes ShiftBitsLeft(ScalarLanes value, int places) => Bits(value.Word << places);

    public static ScalarLanes ShiftBitsRight(ScalarLanes value, int places) => Bits(value.Word >> places);

    public static ScalarLanes BitsAsInteger(ScalarLanes value) => (float)(int)value.Word;
}
