namespace Rookery.Files;

/// <summary>All the parts of one run, each checked. Units stay on disk until they are asked for, one at a time.</summary>
internal sealed class PartSet
{
    private const string RunAgain = "Run its command again with --resume, or submit again.";

    private const string RunTogether =
        "Put the parts' folders side by side and run each part's command again with --resume, or submit again.";

    private readonly Checkpoints[] parts;

    private PartSet(RunPlan plan, RunIdentity identity, Checkpoints[] parts) =>
        (Plan, Identity, this.parts) = (plan, identity, parts);

    public RunPlan Plan { get; }

    /// <summary>The identity of the whole run.</summary>
    public RunIdentity Identity { get; }

    /// <summary>Opens folders given in any order, and names every one that is missing, repeated, damaged or foreign.</summary>
    public static PartSet Open(IReadOnlyList<string> folders, CancellationToken token)
    {
        List<InputProblem> problems = [];
        List<(string Folder, RunIdentity Identity, Part Part)> found = [];
        foreach (string folder in folders)
        {
            if (RunIdentity.Read(SavedPlan.PathIn(folder)) is { Part: { } part, Units: not null } identity)
                found.Add((folder, identity, part));
            else problems.Add(NotAPart(folder));
        }
        if (found.Count == 0) throw new InputException(problems);

        // The run is that of most of the folders, so that the odd one out is the one named.
        var (first, run, (_, count)) = found
            .GroupBy(entry => (Convert.ToHexString(entry.Identity.Stamp), entry.Part.Count))
            .MaxBy(group => group.Count())!.First();
        if (run.Version != Product.Version)
        {
            problems.Add(new(
                ErrorCode.OtherVersion, first, null,
                $"Rookery {run.Version} made this part, and this is {Product.Version}.", "Merge with the version that made it."));
        }

        var holders = new string?[count];
        SortedList<int, (string Folder, Checkpoints Units)> whole = [];
        foreach (var (folder, identity, part) in found)
        {
            token.ThrowIfCancellationRequested();
            string? difference = (run with { Part = part }).DifferenceFrom(identity, "here", $"in {first}")
                ?? (part.Count == count ? null : $"it is one of {part.Count} parts, not of {count}");
            if (difference is not null)
                problems.Add(new(ErrorCode.DifferentRun, folder, null,
                    $"Part {part} belongs to a different run: {difference}.", "Leave it out."));
            else if (holders[part.Number - 1] is { } twin)
                problems.Add(new(ErrorCode.RepeatedSetting, folder, null,
                    $"Part {part} is repeated: {twin} holds it too.", "Give each part once."));
            else if (Fault(holders[part.Number - 1] = folder, identity) is { } fault)
                problems.Add(new(fault.Code, folder, null, $"Part {part} is {fault.Words}.", RunAgain));
            else whole[part.Number] = (folder, new(folder, run));
        }
        problems.AddRange(TunedApart(whole, count));
        string[] missing =
            [.. Enumerable.Range(1, count).Where(number => holders[number - 1] is null).Select(n => $"{n}/{count}")];
        if (missing.Length > 0)
        {
            string cause = missing.Length == 1 ? $"Part {missing[0]} is missing." : $"Parts {Phrases.List(missing)} are missing.";
            problems.Add(new(ErrorCode.Unfinished, null, null, cause, "Run what is missing, and give merge every part."));
        }
        if (problems.Count > 0) throw new InputException(problems);

        var plan = SavedPlan.Read(holders[0]!, run);
        return new(plan, run with { Part = null }, [.. whole.Values.Select(part => part.Units)]);
    }

    /// <summary>Whether a folder holds all of one part of a run, which suits the parts beside it.</summary>
    public static bool IsWhole(string folder, RunIdentity part) =>
        RunIdentity.Read(SavedPlan.PathIn(folder)) is { } saved
        && part.DifferenceFrom(saved) is null
        && Fault(folder, part) is null
        && SharedPlan.IsFollowed(folder, part);

    public Checkpoints Holder(int unit) => parts[Part.Holding(unit, parts.Length).Number - 1];

    /// <summary>What keeps a part from being merged, as words to follow "is"; null if nothing does.</summary>
    private static (ErrorCode Code, string Words)? Fault(string folder, RunIdentity identity)
    {
        if (File.Exists(Path.Combine(folder, OutputFolder.UnfinishedName))) return (ErrorCode.Unfinished, "unfinished");
        if (!SavedPlan.IsWhole(folder, identity))
            return (ErrorCode.SavedFitDamaged, "damaged: its copy of the analysis has changed");
        var checkpoints = new Checkpoints(folder, identity);
        if (identity.IsTunedOnce && identity.Version == Product.Version && checkpoints.LoadPlan() is null)
            return (ErrorCode.SavedFitDamaged, $"damaged: {PlanFile.Name} in {Checkpoints.FolderName} cannot be read whole");
        string[] bad = [.. checkpoints.Missing(identity.Part!.Units(identity.Units!.Value))
            .Select(unit => Path.GetFileName(checkpoints.PathOf(unit)))];
        return bad.Length == 0 ? null
            : (ErrorCode.SavedFitDamaged, $"damaged: {Phrases.List(bad)} in {Checkpoints.FolderName} cannot be read whole");
    }

    /// <summary>The parts that follow another plan than the first does.</summary>
    private static IEnumerable<InputProblem> TunedApart(SortedList<int, (string Folder, Checkpoints Units)> whole, int count) =>
        from part in whole
        where !part.Value.Units.Matches(whole.Values[0].Units)
        select new InputProblem(
            ErrorCode.DifferentRun, part.Value.Folder, null,
            $"Part {part.Key}/{count} was tuned to another plan than part {whole.Keys[0]}/{count}, "
            + "as can happen on a different kind of computer.",
            RunTogether);

    private static InputProblem NotAPart(string folder)
    {
        const string GiveParts = "Give merge the folders that runs with --part wrote.";
        if (!Directory.Exists(folder)) return new(ErrorCode.FileNotFound, folder, null, "There is no such folder.", GiveParts);
        if (File.Exists(Path.Combine(folder, Part.NoteName)))
            return new(ErrorCode.SavedFitDamaged, folder, null, "This part is damaged: its plan.json cannot be read.", RunAgain);
        return File.Exists(Path.Combine(folder, OutputFolder.UnfinishedName))
            ? new(ErrorCode.Unfinished, folder, null, "This folder is unfinished, and holds no part.", GiveParts)
            : new(ErrorCode.WrongFolder, folder, null, "This folder is not a part of a run.", GiveParts);
    }
}
