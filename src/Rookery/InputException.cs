namespace Rookery;

/// <summary>One thing that is wrong with the user's input.</summary>
public sealed record InputProblem
{
    internal InputProblem(ErrorCode code, string? file, int? line, string cause, string remedy) =>
        (Kind, File, Line, Cause, Remedy) = (code, file, line, cause, remedy);

    /// <summary>
    /// The kind of problem, such as <c>file-not-found</c>. Codes stay the same in later releases; the words may change.
    /// </summary>
    public string Code => Kind.Text();

    /// <summary>The file at fault, if there is one.</summary>
    public string? File { get; internal init; }

    /// <summary>Its line, counted from 1, if one line is at fault.</summary>
    public int? Line { get; internal init; }

    /// <summary>What is wrong, as a sentence.</summary>
    public string Cause { get; internal init; }

    /// <summary>What to do about it, as a sentence.</summary>
    public string Remedy { get; internal init; }

    internal ErrorCode Kind { get; init; }

    /// <summary>The problem as <c>file:line: cause remedy</c>.</summary>
    public override string ToString() =>
        (File is null ? "" : Line is null ? $"{File}: " : $"{File}:{Line}: ") + $"{Cause} {Remedy}";
}

/// <summary>The input cannot be used. Holds every problem that was found.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<InputProblem> problems) : base(string.Join('\n', problems)) => Problems = problems;

    internal InputException(ErrorCode code, string? file, int? line, string cause, string remedy)
        : this([new(code, file, line, cause, remedy)])
    {
    }

    /// <summary>The problems, in the order found.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }
}
