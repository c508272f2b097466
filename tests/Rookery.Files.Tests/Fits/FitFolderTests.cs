using System.Globalization;
using System.Text;
using CsCheck;
using Rookery.Inference;

namespace Rookery.Files.Tests;

public sealed class FitFolderTests : IDisposable
{
    private readonly TempFolder temp = new();

    private string Fit => temp["fit"];

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("Sable Island", "Gulf", "Eastern Shore")]
    [InlineData("=1+1", "Île \"A\", Nord", "<script>alert(1)</script>")]
    [InlineData("St. Kilda", "[red]", "NA 1")]
    public void A_fit_reads_back_whole(string first, string second, string third)
    {
        var analysis = MadeUpFit.Renamed(MadeUpFit.Canada, first, second, third) with
        {
            Warnings = [Warning.Check("made-up", "pups.csv", "A row was skipped.", "Look at it.")],
        };
        var written = MadeUpFit.Of(analysis, 50);
        FitFolder.Write(written, Fit);
        var read = FitFolder.Read(Fit);

        Assert.Equal(written.Estimates, read.Estimates);
        Assert.Equal(written.Parameters, read.Parameters);
        Assert.Equal(written.WarningDetails, read.WarningDetails);
        Assert.Equal(written.Diagnostics, read.Diagnostics);
        Assert.Equal(Facts(written), Facts(read));
        Assert.Equal(AnalysisWriter.Files(analysis), AnalysisWriter.Files(read.Analysis));
        Assert.NotEmpty(read.Analysis.Inputs);
        Assert.Equal(analysis.Inputs, read.Analysis.Inputs);
        Assert.Equal(analysis.Notes, read.Analysis.Notes);
        Assert.Equal(analysis.Warnings, read.Analysis.Warnings);
        AssertSameDraws(written, read);
    }

    [Fact]
    public void Many_draws_are_thinned_evenly_and_alike_in_every_column()
    {
        var written = MadeUpFit.Of(MadeUpFit.Canada, 20_000);
        FitFolder.Write(written, Fit);
        var read = FitFolder.Read(Fit);

        Assert.Equal(written.Draws.LogLikelihood.Where((_, draw) => draw % 2 == 1), read.Draws.LogLikelihood);
        Assert.Equal(written.Draws.States[^1].Where((_, draw) => draw % 2 == 1), read.Draws.States[^1]);
        AssertSameDraws(Thinning.AsSaved(written), read);
        Assert.Equal(20_001, File.ReadLines(temp["fit/draws.csv"]).Count());
    }

    [Fact]
    public void Draws_keep_ten_digits() => Gen.Select(Gen.Double[-10, 10], Gen.Int[-12, 14]).ForAll(
        (digits, exponent) =>
        {
            double value = digits * Math.Pow(10, exponent);
            var text = new byte[32];
            string cell = Encoding.ASCII.GetString(text, 0, DrawsCsv.Format(value, text));
            Assert.Equal(value, double.Parse(cell, CultureInfo.InvariantCulture), 5.1e-10 * Math.Abs(value));
        },
        cases: 2000);

    [Fact]
    public void Simulated_and_approximate_results_say_so()
    {
        FitFolder.Write(MadeUpFit.Of(MadeUpFit.Canada with { Simulated = true }, 5), Fit);
        Assert.All(
            new[] { "fit/estimates.csv", "fit/parameters.csv" }.SelectMany(name => File.ReadLines(temp[name]).Skip(1)),
            row => Assert.Contains("simulated data (approximate fit)", row.Split(',')));
        Assert.Contains("\"simulated\": true", File.ReadAllText(temp["fit/run.json"]));
        Assert.True(FitFolder.Read(Fit).Analysis.Simulated);
    }

    [Theory]
    [InlineData("states.parquet")]
    [InlineData("estimates.csv")]
    [InlineData("parameters.csv")]
    [InlineData("analysis/analysis.toml")]
    [InlineData("run.json")]
    public void A_truncated_or_missing_file_is_named(string name)
    {
        FitFolder.Write(MadeUpFit.Of(MadeUpFit.Canada, 5), Fit);
        string file = Path.Combine(Fit, name);
        File.WriteAllBytes(file, File.ReadAllBytes(file)[..^20]);
        Assert.Contains($"{name}: This file is damaged", Refusal());
        File.Delete(file);
        Assert.Contains(name, Refusal());
    }

    [Fact]
    public void Newer_unfinished_and_absent_fits_are_refused()
    {
        Assert.Contains("no such folder", Refusal());
        FitFolder.Write(MadeUpFit.Of(MadeUpFit.Canada, 5), Fit);
        temp.Write("fit/run.json", "{ \"format_version\": 2 }");
        Assert.Contains("newer", Refusal());
        temp.Write("fit/UNFINISHED.txt", "");
        Assert.Contains("unfinished", Refusal());
    }

    [Fact]
    public void A_copy_with_Windows_line_ends_and_no_hidden_files_opens()
    {
        var written = MadeUpFit.Of(MadeUpFit.Canada, 5);
        FitFolder.Write(written, Fit);
        File.Delete(temp["fit/.rookery"]);
        foreach (string file in Directory.GetFiles(Fit, "*", SearchOption.AllDirectories).Except([temp["fit/states.parquet"]]))
            File.WriteAllText(file, File.ReadAllText(file).ReplaceLineEndings("\r\n"));
        Assert.Equal(written.Estimates, FitFolder.Read(Fit).Estimates);
    }

    private static object Facts(Posterior fit) =>
        (fit.Analysis.Name, fit.Method, fit.Seed, fit.LogEvidence, fit.LogEvidenceMcse, fit.MinEss,
            fit.Converged, fit.Replicates);

    private static void AssertSameDraws(Posterior expected, Posterior actual)
    {
        Assert.Equal(expected.Draws.Replicate, actual.Draws.Replicate);
        Assert.Equal(expected.Draws.LogLikelihood, actual.Draws.LogLikelihood);
        Assert.True(Same(expected.Draws.Parameters, actual.Draws.Parameters));
        Assert.True(Same(expected.Draws.States, actual.Draws.States));

        static bool Same<T>(T[][] left, T[][] right) =>
            left.Length == right.Length && left.Zip(right, Enumerable.SequenceEqual).All(same => same);
    }

    private string Refusal() => Assert.Throws<InputException>(() => FitFolder.Read(Fit)).Message;
}
