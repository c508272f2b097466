namespace Rookery;

/// <summary>Slurm refused a job, or is not installed. The message is meant for the user.</summary>
public sealed class SlurmException : Exception
{
    internal SlurmException(string message) : base(message)
    {
    }

    /// <summary>The kind of error: <c>slurm-failed</c>.</summary>
    public string Code { get; } = ErrorCode.SlurmFailed.Text();
}
