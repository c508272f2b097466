namespace Rookery.Files;

/// <summary>
/// The folder that a command writes, held by one writer at a time. Write files under <see cref="Staging"/>, then call
/// <see cref="Commit"/>. Until then earlier results stay as they were, and a folder with none is visibly unfinished.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string UnfinishedName = "UNFINISHED.txt";
    private const string LockName = ".rookery-lock";
    private const string StagingName = ".rookery-staging";

    /// <summary>Work that took longer than this is worth waiting for the disk, so that a power cut cannot undo it.</summary>
    private const long DurableAfterMilliseconds = 5000;

    private readonly long opened = Environment.TickCount64;
    private readonly string kind;
    private readonly bool created;
    private readonly FileStream writerLock;
    private bool adding;
    private bool started;

    private OutputFolder(string path, string kind)
    {
        (Root, this.kind, created) = (path, kind, !Directory.Exists(path));
        Directory.CreateDirectory(path);
        writerLock = Lock(path);
    }

    /// <summary>The folder as the user named it.</summary>
    public string Root { get; }

    /// <summary>An empty folder, whose files <see cref="Commit"/> moves into <see cref="Root"/>.</summary>
    public string Staging => Path.Combine(Root, StagingName);

    /// <summary>Where to write a file of the results. Makes the subfolder in a name such as <c>figures/pups.svg</c>.</summary>
    public string this[string name] => WithFolder(Path.Combine(Staging, name));

    /// <summary>Claims a folder that is absent, empty, or holds results of the same kind, usually the command's name.</summary>
    public static OutputFolder Open(string path, string kind, bool overwrite)
    {
        Check(path, kind, overwrite);
        return new OutputFolder(path, kind).Start(folder =>
        {
            // Another writer may have finished between the first look and the lock.
            Check(path, kind, overwrite);
            if (IsFinished(path)) return;
            if (OutputRecord.Read(path) is null) new OutputRecord(kind, []).Write(path, durable: false);
            folder.MarkUnfinished();
        });
    }

    /// <summary>Claims a finished folder, to add files to it or renew some, as the report does.</summary>
    public static OutputFolder OpenToAdd(string path, string kind) =>
        new OutputFolder(path, kind).Start(folder => folder.adding = true);

    public static bool IsFinished(string path) =>
        OutputRecord.Read(path) is { Files.Count: > 0 } && !File.Exists(Path.Combine(path, UnfinishedName));

    /// <summary>Puts the staged files in place of the earlier results, and marks the folder finished.</summary>
    /// <param name="durable">Waits for the disk even after a short run, as for one that finishes earlier work.</param>
    public void Commit(bool durable = false)
    {
        string[] staged = [.. Directory.EnumerateFiles(Staging, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Staging, file).Replace('\\', '/')).Order(StringComparer.Ordinal)];
        durable |= Environment.TickCount64 - opened > DurableAfterMilliseconds;
        if (durable) Array.ForEach(staged, name => FlushToDisk(Path.Combine(Staging, name)));

        var record = OutputRecord.Read(Root);
        var earlier = record?.Files ?? [];
        if (!adding) MarkUnfinished();

        // A folder that was copied without its hidden record gives no way to tell the user's files from earlier results.
        if (record is not null)
        {
            foreach (string name in staged.Except(earlier)) SetAside(Path.Combine(Root, name));
            (record with { Files = [.. earlier.Union(staged)] }).Write(Root, durable);
        }
        if (!adding) Remove(earlier);
        foreach (string name in staged) File.Move(Path.Combine(Staging, name), WithFolder(Path.Combine(Root, name)), true);
        if (adding) return;
        new OutputRecord(kind, staged).Write(Root, durable);
        File.Delete(Path.Combine(Root, UnfinishedName));
    }

    /// <summary>Releases the folder. One that never came to hold anything is left as it was found.</summary>
    public void Dispose()
    {
        try
        {
            using (writerLock)
            {
                if (started && Directory.Exists(Staging)) Directory.Delete(Staging, recursive: true);
                if (Names(Root).All(name => name is LockName or UnfinishedName or OutputRecord.Name))
                    Remove([UnfinishedName, OutputRecord.Name]);
            }
            if (created && !Names(Root).Any()) Directory.Delete(Root);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Failing to tidy up must not hide the error that ended the run.
        }
    }

    /// <summary>Refuses what <see cref="Open"/> would refuse, and changes nothing.</summary>
    public static void Check(string path, string kind, bool overwrite)
    {
        const string Elsewhere = "Give --out a new or empty folder.";
        if (string.IsNullOrWhiteSpace(path)) throw new InputException(null, null, "The output folder has no name.", Elsewhere);
        for (string? above = Path.GetFullPath(path); above is not null; above = Path.GetDirectoryName(above))
            if (File.Exists(above)) throw new InputException(above, null, "This is a file, not a folder.", Elsewhere);
        if (!Directory.Exists(path)) return;

        var record = OutputRecord.Read(path);
        if (record is null && !Names(path).All(IsLitter))
            throw new InputException(path, null, $"This folder holds files that 'rookery {kind}' did not write.", Elsewhere);
        if (record is not null && record.Kind != kind)
            throw new InputException(path, null, $"This folder holds the output of 'rookery {record.Kind}'.", Elsewhere);
        if (!overwrite && IsFinished(path))
        {
            throw new InputException(
                path, null, "This folder holds finished results.", "Give --out another folder, or add --overwrite.");
        }
    }

    /// <summary>What a file manager, or a run that died as it began, leaves in a folder that is otherwise empty.</summary>
    private static bool IsLitter(string name) =>
        name is LockName or OutputRecord.Name or OutputRecord.Name + AtomicFile.Suffix
            or ".DS_Store" or "Thumbs.db" or "desktop.ini";

    /// <summary>The system holds the lock, and so drops it however the process ends.</summary>
    private static FileStream Lock(string folder)
    {
        string path = Path.Combine(folder, LockName);
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (IsHeldByAnother(error))
        {
            throw new InputException(
                folder, null, "Another run is writing to this folder.", "Wait for it to end, or give --out another folder.");
        }
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS, or a sharing violation on Windows.</summary>
    private static bool IsHeldByAnother(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);

    private static IEnumerable<string> Names(string folder) =>
        Directory.EnumerateFileSystemEntries(folder).Select(entry => Path.GetFileName(entry));

    private static string WithFolder(string file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        return file;
    }

    private static void FlushToDisk(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write);
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>Renames a file of the user's own that has the name of a result.</summary>
    private static void SetAside(string path)
    {
        if (!File.Exists(path)) return;
        string kept = path;
        while (Path.Exists(kept)) kept = Path.ChangeExtension(kept, ".kept" + Path.GetExtension(path));
        File.Move(path, kept);
    }

    private OutputFolder Start(Action<OutputFolder> prepare)
    {
        try
        {
            prepare(this);
            started = true;
            if (Directory.Exists(Staging)) Directory.Delete(Staging, recursive: true);
            Directory.CreateDirectory(Staging);
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private void MarkUnfinished() => File.WriteAllText(
        Path.Combine(Root, UnfinishedName),
        $"'rookery {kind}' has not finished writing this folder: it is still running, or it was stopped.\n"
        + "Use nothing here as a result. If it was stopped, run the same command again.\n");

    private void Remove(IEnumerable<string> names)
    {
        foreach (string name in names.Where(name => File.Exists(Path.Combine(Root, name))))
        {
            File.Delete(Path.Combine(Root, name));
            for (string? above = Path.GetDirectoryName(name); above is { Length: > 0 }; above = Path.GetDirectoryName(above))
                if (!Names(Path.Combine(Root, above)).Any()) Directory.Delete(Path.Combine(Root, above));
        }
    }
}
