using Rookery.Population;

namespace Rookery.Files;

/// <summary>What reading an analysis turns up. Reading goes on past a problem, so that all are reported together.</summary>
internal sealed class Findings
{
    private const int MostProblems = 3 * Limits.ProblemsListed;

    public List<InputProblem> Problems { get; } = [];

    public List<string> Notes { get; } = [];

    public List<Warning> Warnings { get; } = [];

    public List<InputFile> Inputs { get; } = [];

    public void Refuse(ErrorCode code, Setting setting, string cause, string remedy) =>
        Refuse(code, setting.Origin, cause, remedy);

    public void Refuse(ErrorCode code, Origin origin, string cause, string remedy) =>
        Problems.Add(new(code, origin.File, origin.Line, cause, remedy));

    /// <summary>Runs a step that may refuse its input. Problems that name no file are put down to the setting.</summary>
    public T? Try<T>(Setting setting, Func<T> step) where T : class
    {
        try
        {
            return step();
        }
        catch (InputException refusal)
        {
            foreach (var problem in refusal.Problems)
            {
                if (problem.File is not null) Problems.Add(problem);
                else Refuse(problem.Kind, setting, $"{setting.Key} cannot be used. {problem.Cause}", problem.Remedy);
            }
            return null;
        }
    }

    public void ThrowIfRefused()
    {
        if (Problems.Count > 0) throw Refusal();
    }

    public InputException Refusal()
    {
        List<InputProblem> all = [.. Problems.Distinct()];
        int more = all.Count - MostProblems;
        if (more <= 0) return new(all);
        var rest = new InputProblem(
            ErrorCode.MoreProblems, null, null, $"{more} more problems are not listed.", "Correct these first.");
        return new([.. all[..MostProblems], rest]);
    }
}
