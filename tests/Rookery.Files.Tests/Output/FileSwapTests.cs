namespace Rookery.Files.Tests;

/// <summary>Replacing results is all or nothing, wherever it fails or is killed.</summary>
public sealed class FileSwapTests : IDisposable
{
    private static readonly string[] Old = ["a.csv", "figures/a.svg", "more/b.svg"], New = ["a.csv", "b.csv", "other/c.svg"];

    private readonly TempFolder temp = new();

    public FileSwapTests()
    {
        using (var folder = Stage(OutputFolder.Open(Out, "fit", overwrite: false), "old", Old)) folder.Commit();
        temp.Write("out/b.csv", "mine");
    }

    private string Out => temp["out"];

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_kill_after_any_step_leaves_the_old_results_or_the_new(bool adding)
    {
        string[] before = Contents(Out);
        var killed = CommitCopyingEachStep(Out, adding);
        string[] after = Contents(Out);
        Assert.Contains("b.kept.csv: mine", after);
        Assert.True(killed.Count > New.Length + 2);
        foreach (string copy in killed)
        {
            // Before anything is mended, a reader who goes straight to the files is not misled.
            string[] seen = Contents(copy);
            Assert.True(adding || !OutputFolder.IsFinished(copy) || seen.Where(IsVisible).SequenceEqual(before.Where(IsVisible)));
            if (!adding && seen.Where(IsVisible).Any(file => file.EndsWith("new", StringComparison.Ordinal)))
                Assert.DoesNotContain(seen.Where(IsVisible), file => file.EndsWith("old", StringComparison.Ordinal));

            OutputFolder.OpenToAdd(copy, "fit").Dispose();
            Assert.Equal(copy == killed[^1] ? after : before, Contents(copy));
        }
    }

    [Fact]
    public void A_kill_while_a_new_folder_is_filled_leaves_it_unfinished_and_ready_for_another_run()
    {
        var killed = CommitCopyingEachStep(temp["first"], adding: false);
        foreach (string copy in killed[..^1])
        {
            OutputFolder.Recover(copy);
            Assert.False(OutputFolder.IsFinished(copy));
            using (var folder = Stage(OutputFolder.Open(copy, "fit", overwrite: false), "new", New)) folder.Commit();
            Assert.Equal(Contents(temp["first"]), Contents(copy));
        }
    }

    [Fact]
    public void A_reader_mends_a_killed_swap_and_leaves_a_running_one_alone()
    {
        string[] before = [.. Contents(Out).Where(IsVisible)];
        using var folder = Stage(OutputFolder.Open(Out, "fit", overwrite: true), "new", New);
        List<string> killed = [];
        folder.Commit(afterStep: () =>
        {
            killed.Add(Copy(Out, temp[$"{killed.Count}"]));
            OutputFolder.Recover(Out);
        });
        Assert.All(New, name => Assert.Equal("new", File.ReadAllText(Path.Combine(Out, name))));
        foreach (string copy in killed[..^1])
        {
            OutputFolder.Recover(copy);
            Assert.Equal(before, Contents(copy).Where(IsVisible));
        }
    }

    [Fact]
    public void An_error_at_any_step_changes_nothing()
    {
        string[] before = Contents(Out);
        int steps = CommitCopyingEachStep(Copy(Out, temp["count"]), adding: false).Count;
        for (int failing = 1; failing < steps; failing++)
        {
            using (var folder = Stage(OutputFolder.Open(Out, "fit", overwrite: true), "new", New))
            {
                int step = 0;
                Assert.Throws<IOException>(() => folder.Commit(afterStep: () =>
                {
                    if (++step == failing) throw new IOException("The disk is full.");
                }));
            }
            Assert.Equal(before, Contents(Out));
        }
    }

    [Fact]
    public void A_file_of_the_users_where_a_subfolder_must_go_costs_no_results()
    {
        temp.Write("out/other", "mine");
        string[] before = Contents(Out);
        using (var folder = Stage(OutputFolder.Open(Out, "fit", overwrite: true), "new", New))
            Assert.Contains("other", Assert.ThrowsAny<IOException>(() => folder.Commit()).Message);
        Assert.Equal(before, Contents(Out));
    }

    [Fact]
    public void A_log_cannot_have_files_outside_the_folder_moved()
    {
        string outside = temp.Write("thesis.docx", "mine");
        temp.Write("out/.rookery-swap/begun.json", """
            { "outgoing": [], "kept": {}, "incoming": ["../thesis.docx"], "was_unfinished": false }
            """);
        OutputFolder.Recover(Out);
        Assert.False(FileSwap.IsPending(Out));
        Assert.True(File.Exists(outside));
    }

    [Fact]
    public void Files_are_added_to_a_users_folder_all_or_none()
    {
        temp.Write("mine/pups.csv", "mine");
        Dictionary<string, byte[]> files = new() { ["pups.csv"] = [65], ["a.csv"] = [66], ["absent/b.csv"] = [67] };
        Assert.ThrowsAny<IOException>(() => AtomicFile.AddAll(temp["mine"], files));
        Assert.Equal(["pups.csv: mine"], Contents(temp["mine"]));
        AtomicFile.AddAll(temp["mine"], files.Take(2));
        Assert.Equal(["a.csv: B", "pups.csv: mine"], Contents(temp["mine"]));
    }

    private static bool IsVisible(string entry) => entry[0] != '.';

    private static OutputFolder Stage(OutputFolder folder, string text, string[] names)
    {
        foreach (string name in names) File.WriteAllText(folder[name], text);
        return folder;
    }

    private static IEnumerable<string> Entries(string folder) => Directory
        .GetFileSystemEntries(folder, "*", SearchOption.AllDirectories)
        .Select(entry => Path.GetRelativePath(folder, entry))
        .Where(name => name != ".rookery-lock").Order(StringComparer.Ordinal);

    private static string[] Contents(string folder) => [.. Entries(folder).Select(name =>
        Directory.Exists(Path.Combine(folder, name)) ? name : $"{name}: {File.ReadAllText(Path.Combine(folder, name))}")];

    private static string Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (string name in Entries(from))
        {
            if (Directory.Exists(Path.Combine(from, name))) Directory.CreateDirectory(Path.Combine(to, name));
            else File.Copy(Path.Combine(from, name), Path.Combine(to, name));
        }
        return to;
    }

    /// <summary>Each copy is what a kill at that moment would leave.</summary>
    private List<string> CommitCopyingEachStep(string path, bool adding)
    {
        List<string> copies = [];
        using var folder = adding ? OutputFolder.OpenToAdd(path, "fit") : OutputFolder.Open(path, "fit", overwrite: true);
        Stage(folder, "new", New).Commit(afterStep: () => copies.Add(Copy(path, temp[$"killed/{copies.Count}"])));
        return copies;
    }
}
