namespace Rookery.Numerics;

/// <summary>The operations of a formula, on the operands A, B and C.</summary>
internal enum Op
{
    Constant,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>A * B + C.</summary>
    MultiplyAdd,

    /// <summary>C - A * B.</summary>
    MultiplySubtract,

    /// <summary>A times a constant.</summary>
    Scale,

    /// <summary>A times a constant, plus C.</summary>
    ScaleAdd,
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

    /// <summary>Filled by the caller; never an instruction.</summary>
    Input,

    /// <summary>A under another name, to differentiate by; never an instruction.</summary>
    Variable,
}
