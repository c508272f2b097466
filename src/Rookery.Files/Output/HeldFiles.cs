namespace Rookery.Files;

/// <summary>Files that cannot be replaced, since another program has them open.</summary>
internal sealed class HeldFileException(IReadOnlyList<string> paths, Exception? cause = null) : IOException(
    string.Join('\n', paths.Select(path =>
        $"{path}: This file is open in another program, so no results were replaced. Close it, and run the command again.")),
    cause);

/// <summary>Windows does not rename, replace or delete a file that a program such as Excel has open.</summary>
internal static class HeldFiles
{
    private const int AccessDenied = unchecked((int)0x80070005);
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);

    /// <summary>Virus scanners and programs that synchronise folders hold a new file for a moment, and are waited for.</summary>
    private const int Attempts = 10, PauseMilliseconds = 200;

    /// <summary>A sharing violation on Windows, or EWOULDBLOCK from a lock on Linux and on macOS.</summary>
    public static bool Caused(Exception error) => error is IOException { HResult: SharingViolation or LockViolation or 11 or 35 };

    /// <summary>Those of the files that could not be renamed at present. Changes nothing.</summary>
    public static string[] Among(IEnumerable<string> paths)
    {
        if (!OperatingSystem.IsWindows()) return [];
        string[] held = [.. paths.Where(IsHeld)];
        for (int attempt = 1; attempt < Attempts && held.Length > 0; attempt++)
        {
            Thread.Sleep(PauseMilliseconds);
            held = [.. held.Where(IsHeld)];
        }
        return held;
    }

    /// <summary>Renames a file, in place of any that has the new name.</summary>
    public static void Move(string from, string to)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                File.Move(from, to, overwrite: true);
                return;
            }
            catch (Exception error) when (Caused(error) || (OperatingSystem.IsWindows() && error.HResult == AccessDenied))
            {
                if (attempt < Attempts) Thread.Sleep(PauseMilliseconds);
                else if (Array.Find([from, to], IsHeld) is { } held) throw new HeldFileException([held], error);
                else throw new IOException($"{from} cannot be renamed to {to}. {error.Message}", error);
            }
        }
    }

    /// <summary>Renaming a file to its own name asks for just the right that a true renaming needs.</summary>
    private static bool IsHeld(string path)
    {
        try
        {
            File.Move(path, path);
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Caused(error);
        }
    }
}
