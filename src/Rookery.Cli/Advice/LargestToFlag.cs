using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>--largest-to YEAR</c></summary>
internal sealed class LargestToFlag
{
    public Option<int?> Option { get; } =
        Flags.Year("--largest-to", "The last year that may give the largest estimated size. Default: the last with a survey.");

    /// <summary>Refuses a year outside the fit.</summary>
    public void Check(ParseResult line, Analysis analysis, int lastYear)
    {
        if (line.GetValue(Option) is not int year || (year >= analysis.FirstYear && year <= lastYear)) return;
        throw new InputException(
            null, null, $"--largest-to is {year}, which is not a year of the fit.",
            $"Give a year from {analysis.FirstYear} to {lastYear}.");
    }
}
