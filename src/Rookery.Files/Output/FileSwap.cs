using System.Text.Json;

namespace Rookery.Files;

/// <summary>
/// Puts new files in place of a folder's results, all or none, by an undo log. The log is written first. Every file that is
/// in the way is then renamed, and only after that do the new ones come in, so old and new are never side by side. Renaming the
/// log completes the swap. Until then, an error undoes it at once, and after a kill the folder's next user does.
/// </summary>
/// <param name="Root">The folder, which the caller has locked. All names are relative to it.</param>
/// <param name="Outgoing">The results that go. They wait in <see cref="FolderName"/> until the swap is complete.</param>
/// <param name="Kept">The user's own files that have the name of a result, and their new names.</param>
/// <param name="Incoming">The new results.</param>
/// <param name="WasUnfinished">Whether the folder was marked as unfinished before.</param>
internal sealed record FileSwap(
    string Root, string[] Outgoing, IReadOnlyDictionary<string, string> Kept, string[] Incoming, bool WasUnfinished)
{
    public const string FolderName = ".rookery-swap";
    private const string Begun = "begun.json", Complete = "complete.json", Earlier = "earlier";

    private string Folder => Path.Combine(Root, FolderName);

    private IEnumerable<(string From, string To)> Clearances =>
        Outgoing.Select(name => (In(name), Path.Combine(Folder, Earlier, name)))
            .Concat(Kept.Select(pair => (In(pair.Key), In(pair.Value))));

    public static bool IsPending(string root) => Directory.Exists(Path.Combine(root, FolderName));

    /// <summary>Undoes a swap that was cut short, or clears up after one that was complete. May be cut short itself.</summary>
    public static void Settle(string root)
    {
        if (!IsPending(root)) return;
        string folder = Path.Combine(root, FolderName);
        if (File.Exists(Path.Combine(folder, Begun))) Read(root).Undo();
        if (File.Exists(Path.Combine(folder, Complete))) Unfinished.Unmark(root);
        Clear(folder);
    }

    /// <summary>Does the swap.</summary>
    /// <param name="staging">Holds the new results.</param>
    /// <param name="record">The folder's new record, if it is to have one.</param>
    /// <param name="marked">Whether the folder is marked as unfinished meanwhile.</param>
    /// <param name="durable">Whether to wait for the disk.</param>
    /// <param name="afterStep">Called after each change to the folder.</param>
    public void Run(string staging, OutputRecord? record, bool marked, bool durable, Action? afterStep)
    {
        if (HeldFiles.Among(Clearances.Select(move => move.From).Append(In(Unfinished.Name))) is { Length: > 0 } held)
            throw new HeldFileException(held);

        Directory.CreateDirectory(Folder);
        Action[] steps =
        [
            () => OutputRecord.Read(Root)?.Write(Folder, durable),
            () => AtomicFile.Write(Path.Combine(Folder, Begun), [Json.Object(WriteMembers)], durable),
            .. marked ? [() => Unfinished.Mark(Root, record!.Kind)] : Array.Empty<Action>(),
            .. Clearances.Select(move => (Action)(() => Move(move.From, move.To))),
            .. Incoming.Select(name => (Action)(() => Move(Path.Combine(staging, name), In(name)))),
            () => RemoveEmptyFolders(Outgoing),
            () => record?.Write(Root, durable),
            () => HeldFiles.Move(Path.Combine(Folder, Begun), Path.Combine(Folder, Complete)),
        ];
        try
        {
            foreach (var step in steps)
            {
                step();
                afterStep?.Invoke();
            }
        }
        catch
        {
            // If this fails too, the log stays for the folder's next user.
            Tidying.Try(() =>
            {
                if (File.Exists(Path.Combine(Folder, Begun))) Undo();
                Settle(Root);
            });
            throw;
        }
        Unfinished.Unmark(Root);
        Tidying.Try(() => Clear(Folder));
    }

    private static FileSwap Read(string root)
    {
        string path = Path.Combine(root, FolderName, Begun);
        bool Inside(string name) => OutputRecord.StaysInside(root, name);
        try
        {
            var log = Json.Read(path);
            return new(
                root,
                [.. log.Texts("outgoing").Where(name => Inside(name) && Inside($"{FolderName}/{Earlier}/{name}"))],
                log.Pairs("kept").Where(pair => Inside(pair.Key) && Inside(pair.Value)).ToDictionary(),
                [.. log.Texts("incoming").Where(Inside)],
                log.GetProperty("was_unfinished").GetBoolean());
        }
        catch (Exception error) when (Json.IsMalformed(error))
        {
            throw new InputException(
                ErrorCode.SavedFitDamaged, path, null,
                "A run was stopped as it replaced these results, and this record of what it did is damaged.",
                $"Give --out another folder, or delete {FolderName} and run the command again with --overwrite.");
        }
    }

    private static void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        HeldFiles.Move(from, to);
    }

    private static void Clear(string folder)
    {
        // Windows does not delete a file that is read-only.
        if (OperatingSystem.IsWindows())
        {
            var files = new DirectoryInfo(folder).GetFiles("*", SearchOption.AllDirectories);
            foreach (var file in files.Where(file => file.IsReadOnly)) file.IsReadOnly = false;
        }
        File.Delete(Path.Combine(folder, Complete));
        Directory.Delete(folder, recursive: true);
    }

    private string In(string name) => Path.Combine(Root, name.Replace('/', Path.DirectorySeparatorChar));

    private void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteTexts("outgoing", Outgoing);
        json.WritePairs("kept", Kept);
        json.WriteTexts("incoming", Incoming);
        json.WriteBoolean("was_unfinished", WasUnfinished);
    }

    private void Undo()
    {
        // While anything is still in the way, or back in its place, a file with the name of a new result is not one.
        if (Clearances.All(move => File.Exists(move.To)))
            foreach (string path in Incoming.Select(In).Where(File.Exists)) Move(path, Path.Combine(Folder, "withdrawn"));
        foreach (var (from, to) in Clearances.Where(move => File.Exists(move.To))) Move(to, from);
        RemoveEmptyFolders(Incoming);
        OutputRecord.Read(Folder)?.Write(Root, durable: false);
        if (!WasUnfinished) Unfinished.Unmark(Root);
        File.Delete(Path.Combine(Folder, Begun));
    }

    /// <summary>A folder that cannot go, as when a window shows it, does no harm.</summary>
    private void RemoveEmptyFolders(string[] files)
    {
        foreach (string name in files.DistinctBy(Path.GetDirectoryName))
        {
            for (string? above = Path.GetDirectoryName(name); above is { Length: > 0 }; above = Path.GetDirectoryName(above))
            {
                var folder = new DirectoryInfo(In(above));
                Tidying.Try(() =>
                {
                    if (folder is { Exists: true, LinkTarget: null } && !folder.EnumerateFileSystemInfos().Any()) folder.Delete();
                });
            }
        }
    }
}
