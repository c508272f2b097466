using System.Text.Json;

namespace Rookery;

/// <summary>
/// The kinds of error. Users see each name in lower case with hyphens, as <c>file-not-found</c>, and their programs act on it:
/// never rename one. The manual's page of warnings says what each means.
/// </summary>
internal enum ErrorCode
{
    // Any file.
    FileNotFound,
    FileUnreadable,
    FileInUse,
    TooLarge,

    // The command line and the analysis file.
    BadCommand,
    BadSyntax,
    UnknownKey,
    UnknownName,
    MissingSetting,
    RepeatedSetting,
    ConflictingSettings,
    BadValue,
    BadPrior,
    UnsupportedByMethod,
    ImpossibleModel,

    // Tables.
    NoData,
    BadLayout,
    MissingColumn,
    AmbiguousSheet,
    AmbiguousColumn,
    AmbiguousValue,
    BadCell,
    RepeatedData,
    DataDoNotSuitModel,

    // Folders of results.
    OutputExists,
    WrongFolder,
    SavedFitDamaged,
    OtherVersion,
    DifferentRun,
    Unfinished,
    FitsDiffer,

    // The end of a list that is cut short.
    MoreProblems,

    // Failures that are not the input's fault.
    ComputationFailed,
    SlurmFailed,
}

internal static class ErrorCodes
{
    /// <summary>The code as users see it.</summary>
    public static string Text(this ErrorCode code) => JsonNamingPolicy.KebabCaseLower.ConvertName(code.ToString());
}
