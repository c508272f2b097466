namespace Rookery;

/// <summary>A file cannot be used, because another program has it open. Each line of the message names one file.</summary>
public sealed class FileInUseException : IOException
{
    internal FileInUseException(string message, Exception cause) : base(message, cause)
    {
    }

    /// <summary>The kind of error: <c>file-in-use</c>.</summary>
    public string Code { get; } = ErrorCode.FileInUse.Text();
}
