using Rookery.Assessment;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Doubts;

public class VerdictTests
{
    private static readonly Analysis Sound = Simulator.Draw(Colonies.Growing(8, 400), 1).Analysis;

    [Fact]
    public void Converged_means_the_same_with_a_fixed_number_of_replicates()
    {
        var free = Fitter.Fit(Sound);
        var same = Fitter.Fit(Sound, new() { Replicates = free.Replicates });
        var fewer = Fitter.Fit(Sound, new() { Replicates = 10 });
        Assert.True(free.Converged && same.Converged);

        Assert.InRange(fewer.MinEss, 100, 1999);
        Assert.False(fewer.Converged);
        Assert.Equal(["not-converged"], fewer.WarningDetails.Codes());
        Assert.True(Fitter.Fit(Sound, new() { Replicates = 10, Ess = 100 }).Converged);
    }

    [Fact]
    public void A_handful_of_replicates_cannot_vouch_for_their_own_error()
    {
        var fit = Fitter.Fit(Sound, new() { Replicates = 4, Ess = 1 });
        Assert.False(fit.Converged);
        Assert.Contains("too few to measure", Assert.Single(fit.WarningDetails).Cause);
    }

    [Fact]
    public void When_the_second_fit_fails_the_first_keeps_its_own_verdict()
    {
        var slipped = Sound with
        {
            Surveys = [.. Sound.Surveys.Select(survey => survey.Year == 2004 ? survey with { Estimate = 9000 } : survey)],
        };
        var options = new FitOptions { Replicates = 10 };
        var fit = Fitter.Fit(slipped, options);
        var pool = new Pool([.. Enumerable.Repeat(new ReplicateOutline(0, 256, 1 / 256.0, []), 10)], new Seed(1));

        var (_, warnings) = Verdict.Give(
            fit, new(slipped), options, pool, tail: null,
            () => Fitter.Diagnose<List<Conflict>>(() => throw new FitException(ErrorCode.ComputationFailed, "No number.")));

        Assert.Contains("diagnostic-failed", warnings.Codes());
        Assert.DoesNotContain("second fit", warnings.Single(warning => warning.Code == "conflict").Cause);
        Assert.Contains("second fit", fit.WarningDetails.Single(warning => warning.Code == "conflict").Cause);
        Assert.True(warnings.ForbidUse());
        Assert.Throws<OperationCanceledException>(() => Fitter.Diagnose<string>(() => throw new OperationCanceledException()));
    }

    [Theory, InlineData(7, true, true), InlineData(7, false, false), InlineData(6, true, false)]
    public void Many_linked_regions_that_no_work_would_fit_are_told_to_unlink(int regions, bool hopeless, bool unlink)
    {
        var linked = Colonies.Growing(3, [.. Enumerable.Repeat(400.0, regions)]).With(ParameterNames.Movement, 0.5)
            .With(biology => biology with { Movement = Movement.Juveniles });
        var fit = Fitter.Fit(linked, new() { Replicates = 2, Method = FitMethod.Kalman });
        fit = fit with { Plan = fit.Plan with { Correction = fit.Plan.Correction with { IsHopeless = hopeless } } };
        var pool = new Pool([.. Enumerable.Repeat(new ReplicateOutline(0, 256, 1 / 256.0, []), 2)], new Seed(1));
        bool fittedAgain = false;

        var (converged, warnings) = Verdict.Give(fit, new(linked), new(), pool, tail: null, () =>
        {
            fittedAgain = true;
            return [];
        });

        Assert.False(converged);
        string remedy = warnings.Single(warning => warning.Code == "not-converged").Remedy;
        Assert.Contains(unlink ? "model.movement = \"none\"" : "--replicates", remedy);
        Assert.Equal(!unlink, fittedAgain);
    }

    [Fact]
    public void An_estimate_of_fecundity_that_the_others_contradict_is_named()
    {
        var fit = Fitter.Fit(Sound.With(new FecundityEstimates([new(2002, 0, 0.9, 0.005), new(2005, 0, 0.6, 0.03)])));

        var warning = fit.WarningDetails.Single(warning => warning.Code == "conflict");
        Assert.Matches(
            @"the 2005 fecundity estimate of Colony 1 is 0.6 where the model expects about 0.89\d, a gap of 9", warning.Cause);
        Assert.Equal(Severity.Caution, warning.Severity);
    }

    [Fact]
    public void A_peel_that_fails_does_not_cost_the_others()
    {
        var options = new FitOptions { Replicates = 4 };
        var failed = Peel.Fit(Sound.With(ParameterNames.AdultSurvival, 0.5), 2, options);

        var study = new RetroStudy(Sound, [Peel.Fit(Sound, 0, options), Peel.Fit(Sound, 1, options), failed]);

        Assert.Single(study.TotalRho.Revisions);
        Assert.Equal("With the data to 2005", study.Warnings.Single(warning => warning.Code == "refit-failed").Place);
    }
}
