using Rookery.Files;

namespace Rookery;

/// <summary>Gives a run the plan of an earlier fit of the same analysis, so that neither it nor any part of it tunes.</summary>
internal static class EarlierPlan
{
    public const string Flag = "--plan";

    private const string Remedy =
        $"Fit this analysis once with the same --method and give {Flag} that folder, or leave {Flag} out.";

    public static RunPlan Give(RunPlan run, string folder)
    {
        InputException Refusal(ErrorCode code, string cause) => new(code, folder, null, cause, Remedy);

        if (run.Options.Method == FitMethod.LiuWest)
            throw Refuse.Conflict("--method liu-west is not tuned, so it follows no plan.", $"Leave {Flag} out.");
        var fit = FitFolder.Read(folder);
        if (fit.Method != run.Options.Method)
            throw Refusal(ErrorCode.DifferentRun, $"This fit was made with --method {MethodNames.Of(fit.Method)}.");
        if (!SavedAnalysis.Files(fit.Analysis).SequenceEqual(SavedAnalysis.Files(run.Analysis)))
            throw Refusal(ErrorCode.DifferentRun, "This fit has other data, settings or priors.");
        if (fit.Plan is not { } plan)
            throw Refusal(ErrorCode.SavedFitDamaged, $"This fit's {PlanFile.Name} is missing, damaged or of another release.");
        return run with { Tuned = plan, Settings = new Dictionary<string, string> { [Flag] = PlanFile.ChecksumOf(plan) } };
    }
}
