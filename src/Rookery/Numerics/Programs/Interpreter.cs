using System.Runtime.CompilerServices;

namespace Rookery.Numerics;

/// <summary>The inner loop: carries out each instruction on a whole row, at one vector width.</summary>
internal sealed unsafe class Interpreter<T> : Machine where T : struct, ILanes<T>
{
    private const int Lanes = Batch.Lanes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Execute(ReadOnlySpan<Instruction> code)
    {
        float* memory = Memory;
        foreach (ref readonly var instruction in code)
        {
            float* target = memory + (uint)instruction.Target, a = memory + (uint)instruction.A;
            float* b = memory + (uint)instruction.B, c = memory + (uint)instruction.C;

            // Nearly all instructions are these two, so they are told apart without the jump that a switch mispredicts.
            if (instruction.Op <= Op.MultiplySubtract)
            {
                T sign = T.Bits((uint)instruction.Op << 31);
                for (nint i = 0; i < Lanes; i += 4 * T.Count)
                {
                    nint j = i + T.Count, k = j + T.Count, l = k + T.Count;
                    T.Store(target + i, T.MultiplyAdd(T.Load(a + i) ^ sign, T.Load(b + i), T.Load(c + i)));
                    T.Store(target + j, T.MultiplyAdd(T.Load(a + j) ^ sign, T.Load(b + j), T.Load(c + j)));
                    T.Store(target + k, T.MultiplyAdd(T.Load(a + k) ^ sign, T.Load(b + k), T.Load(c + k)));
                    T.Store(target + l, T.MultiplyAdd(T.Load(a + l) ^ sign, T.Load(b + l), T.Load(c + l)));
                }
                continue;
            }
            switch (instruction.Op)
            {
                case Op.Constant:
                    T constant = T.Bits((uint)instruction.B);
                    for (nint i = 0; i < Lanes; i += T.Count) T.Store(target + i, constant);
                    break;
                case Op.Divide:
                    for (nint i = 0; i < Lanes; i += T.Count) T.Store(target + i, T.Load(a + i) / T.Load(b + i));
                    break;
                case Op.ScaleAdd:
                    T factor = T.Bits((uint)instruction.B);
                    for (nint i = 0; i < Lanes; i += 4 * T.Count)
                    {
                        nint j = i + T.Count, k = j + T.Count, l = k + T.Count;
                        T.Store(target + i, T.MultiplyAdd(T.Load(a + i), factor, T.Load(c + i)));
                        T.Store(target + j, T.MultiplyAdd(T.Load(a + j), factor, T.Load(c + j)));
                        T.Store(target + k, T.MultiplyAdd(T.Load(a + k), factor, T.Load(c + k)));
                        T.Store(target + l, T.MultiplyAdd(T.Load(a + l), factor, T.Load(c + l)));
                    }
                    break;
                case Op.Min:
                    for (nint i = 0; i < Lanes; i += T.Count) T.Store(target + i, T.Min(T.Load(a + i), T.Load(b + i)));
                    break;
                case Op.Max:
                    for (nint i = 0; i < Lanes; i += T.Count) T.Store(target + i, T.Max(T.Load(a + i), T.Load(b + i)));
                    break;
                case Op.Sqrt:
                    for (nint i = 0; i < Lanes; i += T.Count) T.Store(target + i, T.Sqrt(T.Load(a + i)));
                    break;
                case Op.Floor:
                    for (nint i = 0; i < Lanes; i += T.Count) T.Store(target + i, T.Floor(T.Load(a + i)));
                    break;
                case Op.IfPositive:
                    for (nint i = 0; i < Lanes; i += T.Count)
                        T.Store(target + i, T.IfLess(0f, T.Load(a + i), T.Load(b + i), T.Load(c + i)));
                    break;
                default:
                    Call(instruction.Op, target, a, b, c);
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Call(Op op, float* target, float* a, float* b, float* c)
    {
        float* signed = Scratch + CountSampler<T>.ScratchRows * Lanes;
        if (op is Op.Normal or Op.Binomial or Op.Poisson) RandomLanes<T>.Signed(signed, Generator);
        switch (op)
        {
            case Op.Exp: LaneMath<T>.Exp(target, a); break;
            case Op.ExpM1: LaneMath<T>.ExpM1(target, a); break;
            case Op.Log: LaneMath<T>.Log(target, a); break;
            case Op.LogP1: LaneMath<T>.LogP1(target, a); break;
            case Op.Uniform: RandomLanes<T>.Signed(target, Generator); break;
            case Op.Normal: RandomLanes<T>.NormalQuantile(target, signed); break;
            case Op.Binomial: CountSampler<T>.Binomial(target, a, b, c, signed, Scratch); break;
            case Op.Poisson: CountSampler<T>.Poisson(target, a, signed, Scratch); break;
            case Op.Gamma: GammaSampler<T>.Draw(target, a, Generator, Scratch); break;
            default: throw new InvalidOperationException($"{op} is not an instruction.");
        }
    }
}
