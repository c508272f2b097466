namespace Rookery;

/// <summary>One thing that is wrong with the user's input.</summary>
/// <param name="File">The file at fault, if there is one.</param>
/// <param name="Line">Its line, counted from 1, if one line is at fault.</param>
/// <param name="Cause">What is wrong, as a sentence.</param>
/// <param name="Remedy">What to do about it, as a sentence.</param>
public sealed record InputProblem(string? File, int? Line, string Cause, string Remedy)
{
    /// <summary>The problem as <c>file:line: cause remedy</c>.</summary>
    public override string ToString() =>
        (File is null ? "" : Line is null ? $"{File}: " : $"{File}:{Line}: ") + $"{Cause} {Remedy}";
}

/// <summary>The input cannot be used. Holds every problem that was found.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<InputProblem> problems) : base(string.Join('\n', problems)) => Problems = problems;

    internal InputException(string? file, int? line, string cause, string remedy) : this([new(file, line, cause, remedy)])
    {
    }

    /// <summary>The problems, in the order found.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }
}
