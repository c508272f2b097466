namespace Rookery.Numerics;

/// <summary>
/// A number in a formula. Arithmetic on constants is done at once, in double precision; anything else is recorded in a
/// <see cref="Numerics.Graph"/>, to be run later on many lanes. So one piece of code serves for both.
/// </summary>
internal readonly struct Term
{
    private readonly double constant;

    public Term(Graph graph, int node) => (Graph, Node) = (graph, node);

    private Term(double constant) => this.constant = constant;

    /// <summary>Null for a constant.</summary>
    public Graph? Graph { get; }

    public int Node { get; }

    public bool IsConstant => Graph is null;

    public bool IsZero => Is(0);

    public double Value => IsConstant ? constant : throw new InvalidOperationException("This term is known only when it is run.");

    public static implicit operator Term(double value) => new(value);

    public static Term operator +(Term left, Term right) =>
        left.IsConstant && right.IsConstant ? left.constant + right.constant
        : left.IsZero ? right
        : right.IsZero ? left
        : (left.Graph ?? right.Graph!).Sum(left, right);

    public static Term operator -(Term left, Term right) =>
        right.IsConstant ? left + -right.constant
        : left.IsZero ? -right
        : left.IsSame(right) ? 0
        : right.Graph!.Difference(left, right);

    public static Term operator -(Term value) => value * -1;

    /// <summary>A constant 0 cancels the other side, whatever it is.</summary>
    public static Term operator *(Term left, Term right) =>
        left.IsZero || right.IsZero ? 0
        : left.IsConstant && right.IsConstant ? left.constant * right.constant
        : left.Is(1) ? right
        : right.Is(1) ? left
        : left.IsConstant || (!right.IsConstant && right.Node < left.Node) ? Record(Op.Multiply, right, left)
        : Record(Op.Multiply, left, right);

    public static Term operator /(Term left, Term right) =>
        left.IsZero ? 0
        : !right.IsConstant ? Record(Op.Divide, left, right)
        : left.IsConstant ? left.constant / right.constant
        : left * (1 / right.constant);

    public static Term Min(Term left, Term right) =>
        left.IsConstant && right.IsConstant ? Math.Min(left.constant, right.constant) : Record(Op.Min, right, left);

    public static Term Max(Term left, Term right) =>
        left.IsConstant && right.IsConstant ? Math.Max(left.constant, right.constant) : Record(Op.Max, right, left);

    public static Term Clamp(Term value, double least, double most) => Min(Max(value, least), most);

    public static Term Sqrt(Term value) => value.IsConstant ? Math.Sqrt(value.constant) : Record(Op.Sqrt, value);

    public static Term Floor(Term value) => value.IsConstant ? Math.Floor(value.constant) : Record(Op.Floor, value);

    public static Term Round(Term value) => Floor(value + 0.5);

    public static Term Exp(Term value) => value.IsConstant ? Math.Exp(value.constant) : Record(Op.Exp, value);

    public static Term Log(Term value) => value.IsConstant ? Math.Log(value.constant) : Record(Op.Log, value);

    /// <summary><c>exp(x) - 1</c>, accurate near 0.</summary>
    public static Term ExpM1(Term value) => !value.IsConstant ? Record(Op.ExpM1, value)
        : Math.Abs(value.constant) < 1e-5 ? value.constant * (1 + 0.5 * value.constant)
        : Math.Exp(value.constant) - 1;

    /// <summary><c>log(1 + x)</c>, accurate near 0.</summary>
    public static Term LogP1(Term value) => !value.IsConstant ? Record(Op.LogP1, value)
        : Math.Abs(value.constant) < 1e-5 ? value.constant * (1 - 0.5 * value.constant)
        : Math.Log(1 + value.constant);

    /// <summary>Both sides are computed, and the one not chosen may be NaN.</summary>
    public static Term IfPositive(Term test, Term then, Term otherwise) =>
        test.IsConstant ? (test.constant > 0 ? then : otherwise)
        : then.IsSame(otherwise) ? then
        : test.Graph!.Record(Op.IfPositive, test, then, otherwise);

    /// <summary>
    /// The same value, marked as one that depends on many variables and is read by many formulas. Derivatives pass through it
    /// as through one more variable, so that a Jacobian stays sparse.
    /// </summary>
    public static Term Junction(Term value) => value.IsConstant ? value : Record(Op.Junction, value);

    public static Term Sum(IEnumerable<Term> terms)
    {
        Term sum = 0;
        foreach (var term in terms) sum += term;
        return sum;
    }

    /// <summary>Whether two terms are one formula.</summary>
    public bool IsSame(Term other) => Graph == other.Graph && Node == other.Node && constant == other.constant;

    public bool Is(double value) => IsConstant && constant == value;

    private static Term Record(Op op, Term value) => value.Graph!.Record(op, value);

    private static Term Record(Op op, Term left, Term right) => (left.Graph ?? right.Graph!).Record(op, left, right);
}
