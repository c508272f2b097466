namespace Rookery;

/// <summary>The computation failed. The message says where, in words meant for the user.</summary>
public sealed class FitException : Exception
{
    internal FitException(string message) : base(message)
    {
    }
}
