namespace Rookery.Cli.Tests;

public sealed class MisspellingTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("fti ANALYSIS --out OUT", "fit")]
    [InlineData("Fit", "fit")]
    [InlineData("survey_value", "survey-value")]
    [InlineData("help", "--help")]
    [InlineData("--verison", "--version")]
    [InlineData("fit ANALYSIS --out OUT --replicats 4", "--replicates")]
    [InlineData("fit ANALYSIS --out OUT --replicats=4", "--replicates")]
    [InlineData("fit --overwrit ANALYSIS --out OUT", "--overwrite")]
    [InlineData("fit ANALYSIS --output OUT", "--out")]
    [InlineData("fit ANALYSIS -out OUT", "--out")]
    [InlineData("fit ANALYSIS –out OUT", "--out")]
    [InlineData("fit ANALYSIS --out OUT --SEED 2", "--seed")]
    [InlineData("fit ANALYSIS --out --overwrit", "--overwrite")]
    [InlineData("check ANALYSIS --data_dir OUT", "--data-dir")]
    [InlineData("init --exmple", "--example")]
    [InlineData("report --hlep", "--help")]
    [InlineData("merge a b --out OUT --noreport", "--no-report")]
    [InlineData("compare a b --wieghts aicc --out OUT", "--weights")]
    [InlineData("submit ANALYSIS --out OUT --dry-run --partion short", "--partition")]
    [InlineData("submit ANALYSIS --out OUT --dry-run --run calibrat", "calibrate")]
    [InlineData("fit ANALYSIS --out OUT --method kalmann", "kalman")]
    [InlineData("quota a --rule stabel --out OUT", "stable")]
    [InlineData("compare a b --weights aic --out OUT", "aicc")]
    [InlineData("pregnancy a --table shet=2 --out OUT", "sheet")]
    public void The_nearest_name_is_offered_in_one_line(string line, string meant)
    {
        Assert.Single(Run(line).Refused($"Did you mean {meant}?").Error.TrimEnd().Split('\n'));
        Assert.Empty(Directory.GetFileSystemEntries(temp.Root));
    }

    [Fact]
    public void A_flag_like_no_other_is_named_with_no_guess() => Assert.DoesNotContain(
        "Did you mean", Run("merge a --out OUT --zzzzzz").Refused("'rookery merge' has no flag \"--zzzzzz\"").Error);

    [Fact]
    public void A_flag_before_its_command_is_not_called_unknown() =>
        Run("--overwrite fit ANALYSIS --out OUT").Refused("Put it after 'rookery fit'");

    [Theory]
    [InlineData("report -- --odd", "--odd: There is no such folder")]
    [InlineData("fit absent.toml --out OUT --seed -5", "absent.toml")]
    [InlineData("fit absent.toml --out=--overwrit", "absent.toml")]
    public void Paths_and_values_may_start_with_a_hyphen(string line, string refusal) => Run(line).Refused(refusal);

    private Outcome Run(string line) => CommandLine.Run([.. line.Split(' ').Select(word => word switch
    {
        "ANALYSIS" => SmallFit.Analysis,
        "OUT" => temp["out"],
        _ => word,
    })]);
}
