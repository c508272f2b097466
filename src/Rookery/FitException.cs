namespace Rookery;

/// <summary>The computation failed. The message says where, in words meant for the user.</summary>
public sealed class FitException : Exception
{
    internal FitException(ErrorCode code, string message) : base(message) => Code = code.Text();

    /// <summary>
    /// The kind of failure, such as <c>computation-failed</c>. Codes stay the same in later releases; the words may change.
    /// </summary>
    public string Code { get; }
}
