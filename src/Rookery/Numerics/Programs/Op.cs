namespace Rookery.Numerics;

/// <summary>The operations of a formula, on the operands A, B and C.</summary>
internal enum Op
{
    /// <summary>A * B + C.</summary>
    MultiplyAdd,

    /// <summary>C - A * B.</summary>
    MultiplySubtract,

    /// <summary>A times a constant, plus C.</summary>
    ScaleAdd,

    // A tape turns these three into the ones above.
    Add,
    Subtract,
    Multiply,

    Constant,
    Divide,
    Min,
    Max,
    Sqrt,
    Floor,

    /// <summary>A &gt; 0 ? B : C.</summary>
    IfPositive,
    Exp,
    ExpM1,
    Log,
    LogP1,
    Uniform,
    Normal,
    Binomial,
    Poisson,
    Gamma,

    /// <summary>A, marked by <see cref="Term.Junction"/>; never an instruction.</summary>
    Junction,

    /// <summary>Filled by the caller; never an instruction.</summary>
    Input,

    /// <summary>A under another name, to differentiate by; never an instruction.</summary>
    Variable,
}
