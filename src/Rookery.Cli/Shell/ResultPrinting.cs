namespace Rookery.Cli;

/// <summary>Puts the result of a task on the terminal.</summary>
internal static class ResultPrinting
{
    /// <summary>The warnings come last, where they stay on the screen.</summary>
    public static void Print(this Terminal terminal, TaskResult result)
    {
        terminal.EndProgress();
        foreach (var block in result.Printout)
        {
            if (block.Columns.Count > 0) terminal.Table(block.Columns, block.Rows);
            else terminal.Line(block.Text);
        }
        terminal.Warnings(result.Warnings);
    }

    /// <summary>For a result that ends with what to do next.</summary>
    public static void PrintAfterWarnings(this Terminal terminal, TaskResult result)
    {
        terminal.Warnings(result.Warnings);
        terminal.Print(result);
    }

    public static void PrintRun(this Terminal terminal, RunResult result)
    {
        terminal.EndProgress();
        if (result.WasFinished)
        {
            terminal.Note($"{result.Folder} is finished already.");
            return;
        }
        if (result.Part is null) terminal.Print(result);
        else terminal.Note($"Part {result.Part} is done. Join the parts with 'rookery merge'.");
        terminal.Note($"Wrote {result.Folder}.");
    }
}
