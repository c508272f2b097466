using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Rookery.Numerics;

/// <summary>
/// Runs tapes for one thread: their rows, and a random generator for each lane. All tapes share the rows, so a tape's
/// outputs are read before the next one runs.
/// </summary>
internal abstract unsafe class Machine
{
    private const int Alignment = 64, GeneratorRows = 4, ScratchRows = CountSampler<Lanes128>.ScratchRows + 1;

    private readonly float[] fixedRows = Allocate(GeneratorRows + ScratchRows);
    private float[] memory = [];
    private Tape? tape;

    protected Machine() => Generator = Aligned(fixedRows);

    /// <summary>The widest vectors that this processor runs, in bits.</summary>
    public static int WidestBits => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    protected float* Generator { get; }

    protected float* Scratch => Generator + GeneratorRows * Batch.Lanes;

    protected float* Memory { get; private set; }

    private Tape Tape => tape ?? throw new InvalidOperationException("No tape is loaded.");

    public static Machine Create() => Create(WidestBits);

    public static Machine Create(int bits) => bits switch
    {
        512 => new Interpreter<Lanes512>(),
        256 => new Interpreter<Lanes256>(),
        _ => new Interpreter<Lanes128>(),
    };

    /// <summary>Restarts every lane's generator.</summary>
    public void Reseed(Seed seed)
    {
        var words = new Span<ulong>(Generator, GeneratorRows * Batch.Lanes / 2);
        for (int index = 0; index < words.Length; index++) words[index] = seed.Word((ulong)index);
    }

    /// <summary>Makes a tape current. It allocates only when the tape needs more rows than any before.</summary>
    public void Load(Tape next)
    {
        tape = next;
        if (memory.Length >= next.Rows * Batch.Lanes + Alignment) return;
        memory = Allocate(next.Rows);
        Memory = Aligned(memory);
    }

    /// <summary>The rows of some neighbouring inputs.</summary>
    public Span<float> Inputs(int first, int count) => Rows(first, count);

    public ReadOnlySpan<float> Output(int index) => Rows(Tape.OutputRows[index], 1);

    /// <summary>Copies some neighbouring outputs, as many as fill the target.</summary>
    public void CopyOutputs(int first, Span<float> target)
    {
        for (int row = 0; row < target.Length / Batch.Lanes; row++) Output(first + row).CopyTo(target[(row * Batch.Lanes)..]);
    }

    public void Run(int stage) => Execute(Tape.Stage(stage));

    /// <summary>Loads a tape, fills its first inputs from the rows given, and runs its stage 0.</summary>
    public void Run(Tape next, ReadOnlySpan<float> inputs)
    {
        Load(next);
        inputs.CopyTo(Inputs(0, inputs.Length / Batch.Lanes));
        Run(0);
    }

    protected abstract void Execute(ReadOnlySpan<Instruction> code);

    private static float[] Allocate(int rows) => GC.AllocateArray<float>(rows * Batch.Lanes + Alignment, pinned: true);

    private static float* Aligned(float[] pinned) =>
        (float*)((Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0) + Alignment - 1) & ~(nint)(Alignment - 1));

    private Span<float> Rows(int first, int count) => first + count <= Tape.Rows
        ? new(Memory + first * Batch.Lanes, count * Batch.Lanes)
        : throw new ArgumentOutOfRangeException(nameof(count));
}
