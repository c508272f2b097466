namespace Rookery.Cli.Tests;

public sealed class LargeInputTests : IDisposable
{
    /// <summary>128 MB. Five million cells, once read, take about four times as much.</summary>
    private static readonly (string, string) HeapCap = ("DOTNET_GCHeapHardLimit", "0x8000000");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Text_past_the_limit_on_cells_is_refused_in_little_memory()
    {
        string row = "2001" + string.Concat(Enumerable.Repeat(",7", 999)) + "\n";

        Check(folder.Write("pups.csv", string.Concat(Enumerable.Repeat(row, 9000)))).Refused("pups.csv:5001:", "5,000,000 cells");
    }

    [Fact]
    public void A_workbook_past_the_limit_on_cells_is_refused_in_little_memory()
    {
        object[] row = [.. Enumerable.Range(0, 1000).Select(column => column % 3 == 0 ? (object)7 : null)];
        File.WriteAllBytes(folder["pups.xlsx"], Workbooks.Xlsx(("Pups", Enumerable.Repeat(row, 5100))));

        Check(folder["pups.xlsx"]).Refused("pups.xlsx:5001:", "5,000,000 cells", "the cell ALL1");
    }

    [Fact]
    public void A_cell_in_the_far_corner_is_named_in_little_memory() =>
        Check(Path.Combine(Workspace.Root, "tests", "Rookery.Files.Tests", "Tables", "WorkbookCases", "far-corner.xlsx"))
            .Refused("XFD1048576");

    [Fact]
    public async Task One_interrupt_ends_a_reading_that_would_never_end()
    {
        Processes.Run([Workspace.Program("mkfifo"), folder["pups.csv"]]).Succeeded();
        using var process = Processes.Start(Command(folder["pups.csv"]));

        // A pipe opens for writing only once the command has opened it for reading.
        await using var pipe = await Task.Run(() =>
            new FileStream(folder["pups.csv"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
            .WaitAsync(TimeSpan.FromMinutes(5), TestContext.Current.CancellationToken);
        Processes.Run([Workspace.Program("bash"), "-c", $"kill -TERM {process.Id}"]).Succeeded();

        process.Finish().Ended(1, "Stopped before the end.");
    }

    private Outcome Check(string pups) => Processes.Run(Command(pups), HeapCap);

    private string[] Command(string pups) => Processes.Rookery("check", folder.Write("a.toml", ""), "--pups", pups);
}
