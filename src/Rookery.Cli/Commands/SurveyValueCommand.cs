using System.CommandLine;
using Rookery.Assessment.Advice;
using Rookery.Files;
using Rookery.Reports;

namespace Rookery.Cli;

/// <summary><c>rookery survey-value FIT --out DIR</c></summary>
internal static class SurveyValueCommand
{
    public static Command Create(CommandContext context)
    {
        var year = Flags.Year("--year", "The year of the surveys. Default: the one after the fit's last.");
        var pupCv = NumberFlag.One("--pup-cv", "The CV of a region's pup survey. Default: as its latest survey.", 0.001, 1);
        var totalCvs = NumberFlag.Several("--total-cv", "The CV of an independent total. Default: 0.05, 0.1 and 0.2.", 0.001, 1);
        var samples =
            NumberFlag.Several("--pregnancy-sample", "The number of adult females examined. Default: 100.", 1, 1_000_000);
        samples.HelpName = "N";
        var command = new Command("survey-value", "Say how much each kind of survey would narrow the total's interval.")
        {
            year, pupCv, totalCvs, samples,
        };
        var flags = new AdviceFlags(command, context);
        command.SetAction(line =>
        {
            double[] sizes = line.GetValue(samples) ?? [];
            if (!sizes.All(double.IsInteger))
                throw new InputException(null, null, "--pregnancy-sample is a number of females.", "Give a whole number.");
            using var folder = flags.Open(line);
            var (paths, (plans, futureValues)) = flags.Start(line, (analysis, last) =>
            {
                var plans = new SurveyPlans(line.GetValue(year) ?? last + 1) { PupCv = line.GetValue(pupCv) };
                ProjectCommand.RequireYear("--year", plans.Year, last, last);
                if (line.GetValue(totalCvs) is [_, ..] cvs) plans = plans with { TotalCvs = [.. cvs.Distinct()] };
                if (sizes.Length > 0) plans = plans with { PregnancySamples = [.. sizes.Distinct().Select(size => (int)size)] };
                return (plans, flags.Tables.FutureValues(line, analysis));
            });
            var value = new SurveyValue(paths, plans, futureValues);
            var (record, report) = (flags.Record(paths, value.Warnings, value.Notes), new SurveyValueReport(value));
            AdviceTables.Write(value, record, folder.Staging);
            flags.Finish(line, folder, record, report.Page, report.Lead, [], report.Table);
        });
        return command;
    }
}
