namespace Rookery.Files.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly TempFolder temp = new();

    private string Out => temp["out"];

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Results_appear_only_at_the_commit()
    {
        using (var folder = OutputFolder.Open(Out, "fit", overwrite: false))
        {
            File.WriteAllText(folder["figures/a.svg"], "new");
            Assert.Equal([OutputFolder.UnfinishedName], Visible());
            Assert.False(OutputFolder.IsFinished(Out));
            folder.Commit();
        }
        Assert.Equal(["figures/a.svg"], Visible());
        Assert.True(OutputFolder.IsFinished(Out));
    }

    [Fact]
    public void A_failed_run_leaves_things_as_they_were()
    {
        using (var folder = OutputFolder.Open(Out, "fit", overwrite: false)) File.WriteAllText(folder["a.csv"], "half");
        Assert.False(Directory.Exists(Out));

        Write("old", "a.csv");
        using (var folder = OutputFolder.Open(Out, "fit", overwrite: true)) File.WriteAllText(folder["a.csv"], "half");
        Assert.Equal("old", File.ReadAllText(temp["out/a.csv"]));
        Assert.True(OutputFolder.IsFinished(Out));
    }

    [Fact]
    public void Overwriting_removes_old_results_and_keeps_the_users_files()
    {
        Write("old", "a.csv", "figures/a.svg", "more/b.svg");
        temp.Write("out/figures/mine.png", "mine");
        temp.Write("out/b.csv", "mine");
        Write("new", "a.csv", "b.csv");
        Assert.Equal(["a.csv", "b.csv", "b.kept.csv", "figures/mine.png"], Visible());
        Assert.Equal("new", File.ReadAllText(temp["out/a.csv"]));
        Assert.Equal("mine", File.ReadAllText(temp["out/b.kept.csv"]));
        Assert.False(Directory.Exists(temp["out/more"]));
    }

    [Fact]
    public void Added_files_join_the_results()
    {
        Write("old", "a.csv");
        using (var folder = OutputFolder.OpenToAdd(Out, "fit"))
        {
            File.WriteAllText(folder["report.html"], "page");
            folder.Commit();
        }
        Assert.Equal(["a.csv", "report.html"], Visible());
        Write("new", "a.csv");
        Assert.Equal(["a.csv"], Visible());
    }

    [Fact]
    public void Added_files_replace_earlier_ones_but_not_the_users()
    {
        Write("old", "a.csv");
        temp.Write("out/report.html", "mine");
        foreach (string text in (string[])["first", "second"])
        {
            using var folder = OutputFolder.OpenToAdd(Out, "fit");
            File.WriteAllText(folder["report.html"], text);
            folder.Commit();
        }
        Assert.Equal(["a.csv", "report.html", "report.kept.html"], Visible());
        Assert.Equal("second", File.ReadAllText(temp["out/report.html"]));
        Assert.Equal("mine", File.ReadAllText(temp["out/report.kept.html"]));
    }

    [Fact]
    public void Other_folders_and_finished_ones_are_refused()
    {
        temp.Write("mine/thesis.docx", "mine");
        Write("old", "a.csv");
        Assert.Contains("holds files", Refusal(temp["mine"], "fit", overwrite: true));
        Assert.Contains("is a file", Refusal(temp["mine/thesis.docx/fit"], "fit", overwrite: true));
        Assert.Contains("rookery fit", Refusal(Out, "compare", overwrite: true));
        Assert.Contains("--overwrite", Refusal(Out, "fit", overwrite: false));
        Assert.Equal([temp["mine/thesis.docx"]], Directory.GetFileSystemEntries(temp["mine"]));
    }

    [Fact]
    public void There_is_one_writer_at_a_time()
    {
        using var first = OutputFolder.Open(Out, "fit", overwrite: false);
        File.WriteAllText(first["a.csv"], "first");
        Assert.Contains("Another run", Refusal(Out, "fit", overwrite: true));
        first.Commit();
        Assert.Equal(["a.csv"], Visible());
    }

    [Fact]
    public void A_record_cannot_have_files_outside_the_folder_deleted()
    {
        string outside = temp.Write("thesis.docx", "mine");
        Write("old", "a.csv");
        Directory.CreateSymbolicLink(temp["out/link"], temp.Root);
        File.AppendAllLines(temp["out/.rookery"], ["../thesis.docx", outside, "link/thesis.docx"]);
        Write("new", "a.csv");
        Assert.True(File.Exists(outside));
    }

    private static string Refusal(string path, string kind, bool overwrite) =>
        Assert.Throws<InputException>(() => OutputFolder.Open(path, kind, overwrite)).Message;

    private void Write(string text, params string[] names)
    {
        using var folder = OutputFolder.Open(Out, "fit", overwrite: true);
        foreach (string name in names) File.WriteAllText(folder[name], text);
        folder.Commit();
    }

    private string[] Visible() => [.. Directory.GetFiles(Out, "*", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(Out, file).Replace('\\', '/'))
        .Where(name => name[0] != '.').Order(StringComparer.Ordinal)];
}
