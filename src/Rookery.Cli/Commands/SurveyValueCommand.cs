using System.CommandLine;

namespace Rookery.Cli;

/// <summary><c>rookery survey-value FIT --out DIR</c></summary>
internal static class SurveyValueCommand
{
    public static Command Create(CommandContext context)
    {
        var year = Flags.Year("--year", "The year of the surveys. Default: the year after the fit's last year.");
        var pupCv = NumberFlag.One("--pup-cv", "The CV of a region's pup survey. Default: as in its latest survey.");
        var totalCvs = NumberFlag.Several("--total-cv", "The CV of an independent total. Default: 0.05, 0.1 and 0.2.");
        var samples = Flags.WholeNumbers("--pregnancy-sample", "The number of adult females examined. Default: 100.");
        var command = new Command("survey-value", "Say how much each kind of survey would narrow the interval of the total.")
        {
            year, pupCv, totalCvs, samples,
        };
        var flags = new AdviceFlags(command);
        command.SetAction(line =>
        {
            var request = flags.Fill(line, new SurveyValueRequest
            {
                Year = line.GetValue(year),
                PupCv = line.GetValue(pupCv),
                TotalCvs = line.All(totalCvs),
                PregnancySamples = line.All(samples),
            });
            context.Terminal.Print(Tasks.SurveyValue(flags.Fit(line), request, context.Observer, context.Token));
        });
        return command;
    }
}
