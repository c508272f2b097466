using System.Runtime.InteropServices;

namespace Rookery.Cli;

/// <summary>
/// Standard output or error, on which writing never throws: the first failure is kept, and all later text is dropped.
/// The system is called directly, since .NET's own streams take a pipe with no reader for a success.
/// </summary>
internal sealed class StandardStream : Stream
{
    private const int OutputDescriptor = 1, ErrorDescriptor = 2;
    private const string NoReader = "The program that was reading it has stopped";

    private readonly int descriptor;

    private StandardStream(int descriptor)
    {
        this.descriptor = descriptor;
        IsClosed = !OperatingSystem.IsWindows() && !Posix.IsInherited(descriptor);
    }

    /// <summary>Why some text was not written; null if all was.</summary>
    public string? Failure { get; private set; }

    /// <summary>Whether the process was started without this stream. Its number may then belong to another file.</summary>
    public bool IsClosed { get; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static StandardStream Output() => new(OutputDescriptor);

    public static StandardStream Error() => new(ErrorDescriptor);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (Failure is not null || buffer.IsEmpty) return;
        try
        {
            if (IsClosed) throw new IOException("It is closed");
            if (OperatingSystem.IsWindows()) Windows.Write(descriptor, buffer);
            else Posix.Write(descriptor, buffer);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last of these is how .NET reports a file that has reached the largest size allowed.
            Failure = error.GetBaseException().Message.Trim().TrimEnd('.');
        }
    }

    public override void Flush()
    {
        // Nothing is buffered.
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static class Posix
    {
        private const int GetFlags = 1, CloseOnExec = 1, BrokenPipe = 32;

        /// <summary>The runtime opens all its own files as close-on-exec, which an inherited one cannot be.</summary>
        public static bool IsInherited(int descriptor) => (Control(descriptor, GetFlags) & CloseOnExec) == 0;

        public static void Write(int descriptor, ReadOnlySpan<byte> bytes)
        {
            int written = (int)Write(descriptor, in bytes[0], bytes.Length);
            if (written == bytes.Length) return;
            if (written < 0 && Marshal.GetLastPInvokeError() == BrokenPipe) throw new IOException(NoReader);

            // The console's stream waits where that helps, and has the words for any other error.
            using var console = descriptor == OutputDescriptor ? Console.OpenStandardOutput() : Console.OpenStandardError();
            console.Write(bytes[Math.Max(written, 0)..]);
        }

        [DllImport("libc", EntryPoint = "fcntl")]
        private static extern int Control(int descriptor, int command);

        [DllImport("libc", EntryPoint = "write", SetLastError = true)]
        private static extern nint Write(int descriptor, in byte bytes, nint count);
    }

    private static class Windows
    {
        private const int OutputHandle = -11, ErrorHandle = -12;
        private const int InvalidHandle = 6, BrokenPipe = 109, NoData = 232, NotConnected = 233;

        public static void Write(int descriptor, ReadOnlySpan<byte> bytes)
        {
            nint handle = GetStdHandle(descriptor == OutputDescriptor ? OutputHandle : ErrorHandle);
            if (WriteFile(handle, in bytes[0], bytes.Length, out _, 0)) return;
            int error = Marshal.GetLastPInvokeError();

            // To give no handle is how a program with no console says that it wants no text.
            if (error == InvalidHandle) return;
            bool broken = error is BrokenPipe or NoData or NotConnected;
            throw new IOException(broken ? NoReader : Marshal.GetPInvokeErrorMessage(error));
        }

        [DllImport("kernel32")]
        private static extern nint GetStdHandle(int which);

        [DllImport("kernel32", SetLastError = true)]
        private static extern bool WriteFile(nint file, in byte bytes, int count, out int written, nint overlapped);
    }
}
