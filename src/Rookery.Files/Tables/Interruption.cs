namespace Rookery.Files;

/// <summary>
/// Lets Ctrl-C end the reading of input, even of a pipe or a network drive that does not answer. Reading changes
/// nothing, so it runs on a thread of its own that can be left behind.
/// </summary>
internal static class Interruption
{
    private static readonly AsyncLocal<CancellationToken> Current = new();

    /// <summary>
    /// Ordinary input is read within this time, and the command then stops in its own way, saying how to go on.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <summary>Makes a token stop all reading that the calling method goes on to do.</summary>
    public static void Watch(CancellationToken token) => Current.Value = token;

    /// <summary>For reading that has many short steps, and so can stop between them.</summary>
    public static void Check() => Current.Value.ThrowIfCancellationRequested();

    public static T Run<T>(Func<T> read)
    {
        var token = Current.Value;
        if (!token.CanBeCanceled) return read();
        var reading = Task.Factory.StartNew(() =>
        {
            Watch(CancellationToken.None);
            return read();
        }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        using var patience = new CancellationTokenSource();
        using var stop = token.Register(() => patience.CancelAfter(Grace));
        return reading.WaitAsync(patience.Token).GetAwaiter().GetResult();
    }
}
