namespace Rookery.Files;

/// <summary>
/// The folder that a command writes, held by one writer at a time. Write files under <see cref="Staging"/>, then call
/// <see cref="Commit"/>. Until then earlier results stay as they were, and a folder with none is visibly unfinished.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string UnfinishedName = Unfinished.Name;
    private const string LockName = ".rookery-lock";
    private const string StagingName = ".rookery-staging";

    /// <summary>Work that took longer than this is worth waiting for the disk, so that a power cut cannot undo it.</summary>
    private const long DurableAfterMilliseconds = 5000;

    private static readonly StringComparer FileNames =
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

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
        return new OutputFolder(path, kind).Start(_ =>
        {
            // Another writer may have finished between the first look and the lock.
            Check(path, kind, overwrite);
            if (IsFinished(path)) return;
            if (OutputRecord.Read(path) is null) new OutputRecord(kind, []).Write(path, durable: false);
            Unfinished.Mark(path, kind);
        });
    }

    /// <summary>Claims a finished folder, to add files to it or renew some, as the report does.</summary>
    public static OutputFolder OpenToAdd(string path, string kind) =>
        new OutputFolder(path, kind).Start(folder => folder.adding = true);

    public static bool IsFinished(string path) => OutputRecord.Read(path) is { Files.Count: > 0 } && !Unfinished.IsMarked(path);

    /// <summary>
    /// Makes the results whole again if a run was killed as it replaced them. For readers: a folder that is in use, or cannot
    /// be written, is left as it is.
    /// </summary>
    public static void Recover(string path)
    {
        if (!FileSwap.IsPending(path)) return;
        Tidying.Try(() =>
        {
            using var writerLock = OpenLock(path);
            FileSwap.Settle(path);
        });
    }

    /// <summary>The earlier results that another program has open, and that would stop a <see cref="Commit"/>.</summary>
    public string[] Held() => HeldFiles.Among((OutputRecord.Read(Root)?.Files ?? [])
        .Select(name => Path.Combine(Root, name.Replace('/', Path.DirectorySeparatorChar))));

    /// <summary>Puts the staged files in place of the earlier results, all or none, and marks the folder finished.</summary>
    /// <param name="durable">Waits for the disk even after a short run, as for one that finishes earlier work.</param>
    /// <param name="afterStep">Called after each change to the folder, so that a test can stop at every one.</param>
    public void Commit(bool durable = false, Action? afterStep = null)
    {
        string[] staged = [.. Directory.EnumerateFiles(Staging, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Staging, file).Replace('\\', '/')).Order(StringComparer.Ordinal)];
        durable |= Environment.TickCount64 - opened > DurableAfterMilliseconds;
        if (durable) Array.ForEach(staged, name => FlushToDisk(Path.Combine(Staging, name)));

        // A folder that was copied without its hidden record gives no way to tell the user's files from earlier results.
        var record = OutputRecord.Read(Root);
        var earlier = record?.Files ?? staged;
        var outgoing = (adding ? earlier.Intersect(staged, FileNames) : earlier.Distinct(FileNames)).Where(Has);
        var kept = staged.Except(earlier, FileNames).Where(Has).ToDictionary(name => name, KeptName);
        var renewed = !adding ? new(kind, staged) : record is null ? null : record with { Files = [.. earlier.Union(staged)] };

        // Files are added only beside results that stay whole without them.
        var swap = new FileSwap(Root, [.. outgoing], kept, staged, Unfinished.IsMarked(Root));
        ExitGate.Hold(() => swap.Run(Staging, renewed, marked: !adding, durable, afterStep));
    }

    /// <summary>Releases the folder. One that never came to hold anything is left as it was found.</summary>
    public void Dispose() => Tidying.Try(() =>
    {
        using (writerLock)
        {
            if (started && Directory.Exists(Staging)) Directory.Delete(Staging, recursive: true);
            if (Names(Root).All(name => name is LockName or UnfinishedName or OutputRecord.Name))
            {
                Unfinished.Unmark(Root);
                File.Delete(Path.Combine(Root, OutputRecord.Name));
            }
        }
        if (created && !Names(Root).Any()) Directory.Delete(Root);
    });

    /// <summary>Refuses what <see cref="Open"/> would refuse, and changes nothing.</summary>
    public static void Check(string path, string kind, bool overwrite)
    {
        const string Elsewhere = "Give --out a new or empty folder.";
        if (string.IsNullOrWhiteSpace(path)) throw new InputException(ErrorCode.BadValue, null, null,
            "The output folder has no name.", Elsewhere);
        for (string? above = Path.GetFullPath(path); above is not null; above = Path.GetDirectoryName(above))
            if (File.Exists(above)) throw new InputException(ErrorCode.OutputExists, above, null,
                "This is a file, not a folder.", Elsewhere);
        if (!Directory.Exists(path)) return;

        var record = OutputRecord.Read(path);
        if (record is null && !Names(path).All(IsLitter))
            throw new InputException(ErrorCode.OutputExists, path, null,
                $"This folder holds files that 'rookery {kind}' did not write.", Elsewhere);
        if (record is not null && record.Kind != kind)
            throw new InputException(ErrorCode.OutputExists, path, null,
                $"This folder holds the output of 'rookery {record.Kind}'.", Elsewhere);
        if (!overwrite && IsFinished(path))
        {
            throw new InputException(
                ErrorCode.OutputExists, path, null,
                "This folder holds finished results.", "Give --out another folder, or add --overwrite.");
        }
    }

    /// <summary>What a file manager, or a run that died as it began, leaves in a folder that is otherwise empty.</summary>
    private static bool IsLitter(string name) =>
        name is LockName or OutputRecord.Name or OutputRecord.Name + AtomicFile.Suffix
            or ".DS_Store" or "Thumbs.db" or "desktop.ini";

    /// <summary>The system holds the lock, and so drops it however the process ends.</summary>
    private static FileStream OpenLock(string folder) => new(
        Path.Combine(folder, LockName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0,
        FileOptions.DeleteOnClose);

    private static FileStream Lock(string folder)
    {
        try
        {
            return OpenLock(folder);
        }
        catch (IOException error) when (HeldFiles.Caused(error))
        {
            throw new InputException(
                ErrorCode.FileInUse, folder, null,
                "Another run is writing to this folder.", "Wait for it to end, or give --out another folder.");
        }
    }

    private static IEnumerable<string> Names(string folder) =>
        Directory.EnumerateFileSystemEntries(folder).Select(entry => Path.GetFileName(entry));

    private static string WithFolder(string file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        return file;
    }

    private static void FlushToDisk(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.FlushToDisk(file);
    }

    private bool Has(string name) => File.Exists(Path.Combine(Root, name));

    /// <summary>A free name for a file of the user's own that has the name of a result.</summary>
    private string KeptName(string name)
    {
        string kept = name;
        while (Path.Exists(Path.Combine(Root, kept))) kept = Path.ChangeExtension(kept, ".kept" + Path.GetExtension(name));
        return kept;
    }

    private OutputFolder Start(Action<OutputFolder> prepare)
    {
        try
        {
            FileSwap.Settle(Root);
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
}
