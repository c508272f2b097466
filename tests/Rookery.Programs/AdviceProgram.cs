using Rookery;

namespace SealStudy;

/// <summary>The code of <c>docs/library.md</c>, which a test holds to these very lines.</summary>
internal static class AdviceProgram
{
    public static void Run(string analysisFile, string folder, TextWriter output)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(10));
        var observer = new TaskObserver { Progress = step => output.WriteLine($"{step.Stage}: {step.Fraction:P0}") };

        var fit = Tasks.Fit(analysisFile, new FitRequest { Ess = 1000, Seed = 7, Out = folder }, observer, stop.Token);
        output.WriteLine($"Now: {fit.LastTotal.Mean:N0} seals");
        output.WriteLine($"Adult survival: {fit.Draws["adult_survival"].Average():F3}");

        var future = Tasks.Project(fit, new ProjectionRequest { To = 2020 });
        output.WriteLine($"In {future.To}: {future.Scenarios[0].LastTotal.Mean:N0} seals");

        var quota = Tasks.Quota(fit, new QuotaRequest { Rule = ManagementRule.Pbr });
        foreach (var region in quota.Regions) output.WriteLine($"{region.Region}: {region.Animals:N0} a year");
        foreach (var warning in quota.Warnings) output.WriteLine($"{warning.Code}: {warning}");
    }
}
