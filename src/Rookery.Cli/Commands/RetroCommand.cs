using System.CommandLine;
using System.Globalization;
using Rookery.Assessment;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery retro</c>. Its units of work are whole fits: unit N leaves out the last N survey years.</summary>
internal sealed class RetroCommand : LongCommand
{
    private const int DefaultPeels = 5;

    private readonly Option<int?> peels = Flags.WholeNumber(
        "--peels", $"Leave out the last 1 to N survey years. Default: {DefaultPeels}, or as many as can be spared.", 1, 1000);

    public RetroCommand(CommandContext context)
        : base("retro", "Refit without the last surveys, and see how the estimates were revised.", context) => Command.Add(peels);

    protected override string UnitName => "fit";

    public override Action Finish(RunPlan plan, Func<int, Checkpoints> holder, string folder, bool report)
    {
        var (analysis, options) = (plan.Analysis, plan.Options);
        var study =
            new RetroStudy(
                analysis,
                [.. Enumerable.Range(0, plan.Units!.Value).Select(unit => RetroFiles.Decode(holder(unit).Require(unit)))]);
        RetroFiles.Write(study, new(folder, analysis, options.Method, options.Seed));
        if (report) ReportWriter.Write(RetroReport.Of(study, options.Method), folder, Context.Terminal.Warning);
        return () => CheckSummary.Print(
            Context.Terminal, analysis, options.Method, "revisions of the total population",
            [RetroReport.RevisionTable(study), RetroReport.RhoTable(study)], [RetroReport.Lead(study)], study.Warnings);
    }

    protected override RunPlan Plan(ParseResult line, Analysis analysis, FitOptions options)
    {
        int years = Peel.SurveyYears(analysis).Length, count = line.GetValue(peels) ?? Math.Clamp(years - 1, 1, DefaultPeels);
        if (count >= years)
        {
            throw new InputException(
                null,
                null,
                $"{analysis.Name} fits the surveys of {Phrases.Count(years, "year")}, too few to leave out {count} and keep one.",
                years > 1 ? $"Give --peels at most {years - 1}." : "Add surveys: two years of them must follow the start.");
        }
        return new(Command.Name, [analysis], options, count + 1)
        {
            Settings = new Dictionary<string, string> { [peels.Name] = count.ToString(CultureInfo.InvariantCulture) },
        };
    }

    protected override void Compute(RunPlan plan, IReadOnlyList<int> units, Checkpoints checkpoints)
    {
        var options = plan.Options with { Threads = Math.Max(plan.Options.Threads / units.Count, 1) };
        ComputeEach(plan, units, checkpoints, unit => RetroFiles.Encode(Peel.Fit(plan.Analysis, unit, options, Context.Token)));
    }
}
