using System.CommandLine;

namespace Rookery.Cli;

/// <summary>The argument FIT, and the flags of an <see cref="AdviceRequest"/>.</summary>
internal sealed class AdviceFlags
{
    private readonly FitFlags fitting;
    private readonly Option<int?> paths = Flags.WholeNumber("--paths", "The number of futures to simulate. Default: 10000.");

    private readonly Argument<string> fit =
        new("FIT") { Description = "The folder of a fit or a comparison, or an analysis file to fit first." };

    private readonly Option<string[]> covariates = Flags.Texts(
        "--covariate", "NAME=FILE",
        "Future values of a covariate. Years with no value are drawn from past years. May be repeated.");

    private readonly Option<string?> multipliers = Flags.Text(
        "--pup-multiplier", "FILE", "Future multipliers on pup survival. Years outside the table are drawn from past years.");

    private readonly Option<int?> resampleFrom =
        Flags.Year("--resample-from", "The earliest past year to draw from. Default: the first year of each table.");

    private readonly Option<string[]> keys = Flags.Texts(
        "--table", "KEY=VALUE",
        "A key of one of these tables, as in an analysis file: --table removals.sexes=both. May be repeated.");

    public AdviceFlags(Command command)
    {
        command.Add(fit);
        command.AddAll(covariates, multipliers, resampleFrom, keys, paths);
        fitting = new(command);
    }

    public string Fit(ParseResult line) => line.GetRequiredValue(fit);

    public T Fill<T>(ParseResult line, T request) where T : AdviceRequest => (T)((AdviceRequest)fitting.Fill(line, request) with
    {
        Paths = line.GetValue(paths),
        Covariates = line.All(covariates),
        PupMultiplier = line.GetValue(multipliers),
        ResampleFrom = line.GetValue(resampleFrom),
        TableKeys = line.All(keys),
    });
}
