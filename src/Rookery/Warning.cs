namespace Rookery;

/// <summary>How much a warning matters.</summary>
public enum Severity
{
    /// <summary>Look at this input or choice: it may not be what was meant.</summary>
    Check,

    /// <summary>The numbers may be wrong, or less sure than they look.</summary>
    Caution,

    /// <summary>The numbers are wrong, and so is any advice made from them.</summary>
    DoNotUse,
}

/// <summary>Something that a reader must know before using a result.</summary>
public sealed record Warning
{
    internal const string DoNotUseText = "Do not use these results.";

    internal Warning(string code, Severity severity, string place, string cause, string remedy) =>
        (Code, Severity, Place, Cause, Remedy) = (code, severity, place, cause, remedy);

    /// <summary>
    /// The kind of warning, such as <c>far-count</c>. Codes stay the same in later releases; the words may change.
    /// </summary>
    public string Code { get; }

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; internal init; }

    /// <summary>The file, key, region or year that it concerns; empty if it concerns the whole result.</summary>
    public string Place { get; internal init; }

    /// <summary>What is wrong.</summary>
    public string Cause { get; internal init; }

    /// <summary>What to try.</summary>
    public string Remedy { get; internal init; }

    /// <summary>The warning in plain words: the place, the cause and what to try.</summary>
    public override string ToString() => (Severity == Severity.DoNotUse ? $"{DoNotUseText} " : "") + Detail;

    /// <summary>The words without the opening that says not to use the results.</summary>
    internal string Detail => ((Place == "" ? "" : $"{Place}: ") + $"{Cause} {Remedy}").TrimEnd();

    internal static Warning Check(string code, string place, string cause, string remedy) =>
        new(code, Severity.Check, place, cause, remedy);

    internal static Warning Caution(string code, string place, string cause, string remedy) =>
        new(code, Severity.Caution, place, cause, remedy);

    internal static Warning DoNotUse(string code, string place, string cause, string remedy) =>
        new(code, Severity.DoNotUse, place, cause, remedy);

    /// <summary>The same warning about one of several fits or scenarios.</summary>
    internal Warning Within(string whole) => this with { Place = Place == "" ? whole : $"{whole}, {Place}" };
}

internal static class WarningLists
{
    /// <summary>Each warning once, the gravest first, and otherwise in the order given.</summary>
    public static IReadOnlyList<Warning> GravestFirst(this IEnumerable<Warning> warnings) =>
        [.. warnings.Distinct().OrderByDescending(warning => warning.Severity)];

    public static bool ForbidUse(this IEnumerable<Warning> warnings) =>
        warnings.Any(warning => warning.Severity == Severity.DoNotUse);

    public static string Words(this Severity severity) => severity switch
    {
        Severity.Check => "check",
        Severity.Caution => "caution",
        _ => "do not use",
    };
}
