using System.Text.Json;
using Rookery.Assessment;
using Rookery.Inference;
using Rookery.Population;

namespace Rookery.Files;

/// <summary>Saves a fit as a folder of tables, and opens such a folder again.</summary>
public static class FitFolder
{
    /// <summary>The kind of <see cref="OutputFolder"/> that holds a fit.</summary>
    internal const string Kind = "fit";

    private const string Changed = "This file is damaged, or was changed after the fit wrote it.";
    private const string Refit = "Restore the folder from a copy, or fit again.";

    /// <summary>Writes the folder that <c>rookery fit --no-report</c> writes. It is whole or visibly unfinished.</summary>
    /// <param name="posterior">The fit.</param>
    /// <param name="path">A folder that is absent or empty, or holds a fit.</param>
    /// <param name="overwrite">Whether a finished fit in that folder may be replaced.</param>
    /// <exception cref="InputException">The folder holds something else, or another run is writing to it.</exception>
    public static void Write(Posterior posterior, string path, bool overwrite = false)
    {
        ArgumentNullException.ThrowIfNull(posterior);
        using var folder = OutputFolder.Open(path, Kind, overwrite);
        WriteFiles(posterior, folder.Staging);
        folder.Commit();
    }

    /// <summary>Opens a saved fit. Its summaries are the fit's own; of its draws, at most 10,000 were kept.</summary>
    /// <exception cref="InputException">The folder is not a fit, or is unfinished, damaged or of a newer format.</exception>
    public static Posterior Read(string path)
    {
        RequireFinished(path);
        InputException Edited() => new(ErrorCode.SavedFitDamaged, Path.Combine(path, RunJson.Name), null, Changed, Refit);
        try
        {
            var run = Json.Read(Path.Combine(path, RunJson.Name));
            RequireKnownFormat(path, run);
            if (!JsonSeal.IsIntact(run)) throw Edited();
            RequireUnchanged(path, run.Pairs("checksums"));
            var analysis = SavedAnalysis.Read(Path.Combine(path, SavedAnalysis.FolderName), run);
            var parameters = new ParameterList(analysis);
            var draws = Wait(() => DrawsParquet.Read(analysis, parameters, Path.Combine(path, DrawsParquet.Name)));
            var fit = RunJson.Read(run, analysis, draws) with
            {
                Estimates = SummaryTables.ReadEstimates(path, analysis),
                Parameters = SummaryTables.ReadParameters(path, parameters),
                Plan = run.TryGetProperty(RunJson.PlanChecksum, out var checksum) ? PlanFile.Read(path, checksum.Text()) : null,
            };
            if (run.HasWarningDetails()) return fit;
            return Release1Fit.IsConsistent(fit, run.GetProperty("simulated").GetBoolean(), SummaryTables.ReadBasis(path))
                ? Release1Fit.WithLaterChecks(fit)
                : throw Edited();
        }
        catch (Exception error) when (Json.IsMalformed(error) || error is FileNotFoundException)
        {
            throw new InputException(
                ErrorCode.SavedFitDamaged, Path.Combine(path, RunJson.Name), null,
                "This file is damaged, or is not that of a fit.", Refit);
        }
    }

    /// <summary>Writes a fit's files into an empty folder, such as <see cref="OutputFolder.Staging"/>.</summary>
    /// <returns>What follows from the draws that the folder keeps, so that <c>rookery report</c> finds the same.</returns>
    internal static DerivedResults WriteFiles(Posterior posterior, string folder, StageProgress stage = default)
    {
        string In(string name) => Path.Combine(folder, name);
        KeyValuePair<string, string> Summed(string name) => new(name, Checksum.OfFile(In(name)));

        var parameters = new ParameterList(posterior.Analysis);
        var states = Task.Run(() =>
        {
            DrawsCsv.Write(posterior.Draws, parameters, In(DrawsCsv.Name));
            DrawsParquet.Write(posterior, parameters, In(DrawsParquet.Name), stage.Token);
            return Summed(DrawsParquet.Name);
        });
        List<KeyValuePair<string, string>> checksums;
        DerivedResults results;
        try
        {
            string basis = SummaryTables.Basis(posterior);
            SummaryTables.Estimates(posterior.Estimates, basis, [posterior.Analysis])
                .WriteCsv(In(SummaryTables.EstimatesName));
            SummaryTables.Parameters(posterior.Parameters, basis).WriteCsv(In(SummaryTables.ParametersName));
            checksums = [Summed(SummaryTables.EstimatesName), Summed(SummaryTables.ParametersName)];
            var files = SavedAnalysis.Files(posterior.Analysis).ToList();
            SavedAnalysis.Write(files, In(SavedAnalysis.FolderName));
            checksums.AddRange(files.Select(file => Summed($"{SavedAnalysis.FolderName}/{file.Key}")));
            if (posterior.Plan is { } plan) PlanFile.Write(plan, folder);
            results = new(Thinning.AsSaved(posterior), stage.Between(0.2, 0.9));
            DerivedTables.Write(results, folder);
        }
        finally
        {
            // Whatever happened, nothing may be writing still when the caller tidies up.
            Task.WaitAny(states);
        }
        checksums.Add(states.GetAwaiter().GetResult());
        RunJson.Write(posterior, checksums, folder);
        stage.Reach(1);
        return results;
    }

    /// <summary>Waits away from the caller's thread, which in a desktop program the task would wait for in turn.</summary>
    private static T Wait<T>(Func<Task<T>> start) => Task.Run(start).GetAwaiter().GetResult();

    private static void RequireFinished(string path)
    {
        const string GiveFit = "Give the folder that 'rookery fit --out' wrote.";
        bool Has(string name) => File.Exists(Path.Combine(path, name));
        InputException Refusal(ErrorCode code, string cause, string remedy) => new(code, path, null, cause, remedy);

        if (!Directory.Exists(path))
        {
            throw File.Exists(path) ? Refusal(ErrorCode.WrongFolder, "This is a file, not the folder of a fit.", GiveFit)
                : Refusal(ErrorCode.FileNotFound, "There is no such folder.", GiveFit);
        }
        OutputFolder.Recover(path);
        if (OutputRecord.Read(path) is { Kind: not Kind } other)
            throw Refusal(ErrorCode.WrongFolder, $"This folder holds the output of 'rookery {other.Kind}', not a fit.", GiveFit);
        if (Has(OutputFolder.UnfinishedName))
            throw Refusal(ErrorCode.Unfinished,
                "This fit is unfinished.", "Wait for it, or if it was stopped run its command again with --resume.");
        if (Has(Part.NoteName))
            throw Refusal(ErrorCode.WrongFolder,
                "This folder holds one part of a fit.", "Join the parts with 'rookery merge' first.");
        if (!Has(RunJson.Name)) throw Refusal(ErrorCode.WrongFolder,
            $"This folder is not a finished fit: it has no {RunJson.Name}.", GiveFit);
    }

    private static void RequireKnownFormat(string path, JsonElement run)
    {
        int format = run.GetProperty("format_version").GetInt32();
        if (format < 1) throw new FormatException("There is no such format.");
        if (format <= RunJson.FormatVersion) return;
        throw new InputException(
            ErrorCode.OtherVersion,
            path,
            null,
            $"This fit is saved in format {format}, which is newer than Rookery {Product.Version} reads.",
            "Update Rookery, or fit again with this version.");
    }

    private static void RequireUnchanged(string path, Dictionary<string, string> checksums)
    {
        string[] needed = [SummaryTables.EstimatesName, SummaryTables.ParametersName, DrawsParquet.Name];
        if (!needed.All(checksums.ContainsKey)) throw new FormatException("A checksum is missing.");
        List<InputProblem> problems = [];
        foreach (var (name, checksum) in checksums)
        {
            if (!OutputRecord.StaysInside(path, name)) throw new FormatException("A file lies outside the folder.");
            string file = Path.Combine(path, name);
            if (!File.Exists(file)) problems.Add(new(ErrorCode.SavedFitDamaged, file, null,
                "This file of the fit is missing.", Refit));
            else if (Checksum.OfFile(file) != checksum)
                problems.Add(new(ErrorCode.SavedFitDamaged, file, null, Changed, Refit));
        }
        if (problems.Count > 0) throw new InputException(problems);
    }
}
