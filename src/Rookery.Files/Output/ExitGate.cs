namespace Rookery.Files;

/// <summary>
/// Makes a process that is told to exit wait for the few renames that put results in place, and lets no more begin. A kill
/// cannot be made to wait, and is left to the undo log.
/// </summary>
internal static class ExitGate
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private static readonly ReaderWriterLockSlim Gate = new(LockRecursionPolicy.SupportsRecursion);

    static ExitGate() => AppDomain.CurrentDomain.ProcessExit += (_, _) =>
    {
        if (!Gate.IsReadLockHeld) Gate.TryEnterWriteLock(Patience);
    };

    public static void Hold(Action work)
    {
        Gate.EnterReadLock();
        try
        {
            work();
        }
        finally
        {
            Gate.ExitReadLock();
        }
    }
}
