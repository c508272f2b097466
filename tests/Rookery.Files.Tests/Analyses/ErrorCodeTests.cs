namespace Rookery.Files.Tests;

/// <summary>Programs act on these codes, so each is spelt out here as they see it.</summary>
public sealed class ErrorCodeTests : IDisposable
{
    private readonly Study study = new();

    [Theory]
    [InlineData("data.pups = \"lost.csv\"", "file-not-found")]
    [InlineData("name = my seals", "bad-syntax")]
    [InlineData("model.age_clases = 7", "unknown-key")]
    [InlineData("priors.fecundty = 0.9", "unknown-key")]
    [InlineData("data.regions = [\"West\"]\ndata.pups = { file = \"pups.csv\", region = \"North\" }", "unknown-name")]
    [InlineData("model.breeding = \"logistic\"", "missing-setting")]
    [InlineData("name = \"a\"\nname = \"b\"", "repeated-setting")]
    [InlineData("priors.cv = 0.1\npriors.precision = 100", "conflicting-settings")]
    [InlineData("model.age_classes = \"many\"", "bad-value")]
    [InlineData("priors.fecundity = \"bita(2, 3)\"", "bad-prior")]
    [InlineData("priors.fecundity = 1.5", "bad-prior")]
    [InlineData("priors.fecundity = 0.01\npriors.adult_survival = 0.6", "impossible-model")]
    public void A_wrong_setting_has_the_code_of_its_kind(string lines, string code) =>
        Assert.Equal(code, Problems(lines)[0].Code);

    [Theory]
    [InlineData("", "no-data")]
    [InlineData("year,region,estimate,se\n2000,West,500,50\n2001,West,510,50,7,8\n2002,West,520,50\n", "bad-layout")]
    [InlineData("region,estimate,se\nWest,500,50\nEast,200,20\n", "missing-column")]
    [InlineData("year,region,estimate,estimate\n2000,West,500,510\n2001,West,520,530\n", "ambiguous-column")]
    [InlineData("year,region,estimate,cv\n2000,West,500,12\n2001,West,520,15\n", "ambiguous-value")]
    [InlineData("year,region,estimate,se\n2000,West,500,50\n2001,West,many,50\n2002,West,520,50\n", "bad-cell")]
    [InlineData("year,region,estimate,se\n2000,West,500,50\n2000,West,520,50\n", "repeated-data")]
    [InlineData("year,region,estimate\n2000,West,500\n2001,West,520\n", "data-do-not-suit-model")]
    public void A_wrong_table_has_the_code_of_its_kind(string table, string code)
    {
        study.Write("pups.csv", table);
        Assert.Equal(code, Problems("")[0].Code);
    }

    [Fact]
    public void A_list_that_is_cut_short_ends_with_a_code_of_its_own()
    {
        study.Write("pups.csv", Study.Pups + string.Concat(Enumerable.Range(1880, 120).Select(year => $"{year},West,5x0,50\n")));
        Assert.Equal(["bad-cell", "more-problems"], Problems("").Select(problem => problem.Code).Distinct());
    }

    [Fact]
    public void The_words_of_an_error_do_not_include_its_code()
    {
        var error = new InputException(ErrorCode.BadCell, "a.csv", 3, "It is wrong.", "Correct it.");
        Assert.Equal(("a.csv:3: It is wrong. Correct it.", "bad-cell"), (error.Message, error.Problems[0].Code));
        var failure = new FitException(ErrorCode.ComputationFailed, "It failed.");
        Assert.Equal(("It failed.", "computation-failed"), (failure.Message, failure.Code));
    }

    public void Dispose() => study.Dispose();

    private IReadOnlyList<InputProblem> Problems(string lines)
    {
        string path = study.Folder.Write("study.toml", $"extends = \"base.toml\"\n{lines}\n");
        return Assert.Throws<InputException>(() => AnalysisFile.Load(path)).Problems;
    }
}
