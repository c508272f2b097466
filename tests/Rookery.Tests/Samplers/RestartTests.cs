using Rookery.Inference;
using Rookery.Population;
using static Rookery.Tests.Kernel.MonteCarlo;

namespace Rookery.Tests.Samplers;

/// <summary>A fit is handed a proposal that is far too narrow, and a replicate in which one draw has a huge weight.</summary>
public class RestartTests
{
    private static readonly Analysis Colony = Simulator.Draw(Colonies.Growing(12, 400), 1).Analysis;
    private static readonly Lazy<Posterior> Sound = new(() => Fitter.Fit(Colony, new() { Ess = 10_000, Seed = 100 }));

    [Fact]
    public void It_learns_from_the_heavy_draws_starts_again_and_gets_the_right_answer()
    {
        var (store, stages) = (Spoilt(), new Stages());
        var fit = Fitter.Fit(Colony, new(), store, stages, CancellationToken.None);

        Assert.True(fit.Converged, string.Join(' ', fit.Warnings));
        Assert.Equal(0, Sound.Value.Plan!.Restarts);
        Assert.InRange(store.LoadPlan()!.Restarts, 1, TuningSettings.Replicates.MostRestarts);
        Assert.Equal(["sampling", "tuning again", "sampling again", "checking"], stages.Distinct());
        Assert.Equal(
            Sound.Value.LogEvidence, fit.LogEvidence, Errors * double.Hypot(Sound.Value.LogEvidenceMcse, fit.LogEvidenceMcse));
        foreach (var (right, found) in Sound.Value.Parameters.Zip(fit.Parameters, (one, other) => (one.Value, other.Value)))
        {
            Assert.Equal(right.Mean, found.Mean, Errors * double.Hypot(right.Mcse, found.Mcse));
            Assert.Equal(right.Lower, found.Lower, Errors * double.Hypot(right.LowerMcse, found.LowerMcse));
        }
    }

    [Fact]
    public void Replicates_from_before_a_restart_count_for_nothing_so_a_resumed_fit_is_the_same()
    {
        MemoryStore whole = Spoilt(), stopped = Spoilt();
        var fit = Fit(whole, new());
        stopped.SavePlan(fit.Plan!);

        Assert.Equal(fit.Estimates, Fit(stopped, new()).Estimates);
        Assert.Equal(fit.Estimates, Fit(whole, new()).Estimates);
    }

    [Fact]
    public void With_a_fixed_number_of_replicates_it_cannot_start_again_and_says_why_it_did_not_converge()
    {
        var fit = Fit(Spoilt(), new() { Replicates = 24, Ess = 1 });
        Assert.False(fit.Converged);
        Assert.Equal(0, fit.Plan!.Restarts);
        Assert.Contains("Pareto k", fit.WarningDetails.Single(warning => warning.Code == "not-converged").Cause);
    }

    /// <summary>The share from near the priors bounds these weights, so on many seeds no one of them is heavy.</summary>
    [Theory, InlineData(1), InlineData(2), InlineData(3), InlineData(4)]
    public void Weights_that_are_bounded_but_very_uneven_make_it_start_again_too(int seed)
    {
        var fit = Fit(new(Narrow(0.25)), new() { Seed = seed });
        Assert.NotEqual(0, fit.Plan!.Restarts);
        Assert.True(fit.Converged, string.Join(' ', fit.Warnings));
    }

    private static Posterior Fit(MemoryStore store, FitOptions options) =>
        Fitter.Fit(Colony, options, store, progress: null, CancellationToken.None);

    private static MemoryStore Spoilt()
    {
        var store = new MemoryStore(Narrow(0.45));
        Fitter.RunReplicates(Colony, new(), [0, 1], store, progress: null, CancellationToken.None);

        // The heaviest draw gains three times the weight of its whole replicate.
        var replicate = store.Load(1)!;
        var raw = RawWeights.Unpack(replicate.Diagnostics);
        double[] largest = [(3 + raw.Largest[0]) / 4, .. raw.Largest[1..].Select(weight => weight / 4)];
        raw = raw with { Largest = largest, Squares = (raw.Squares + 6 * raw.Largest[0] + 9) / 16 };
        store.Save(replicate with { LogEvidence = replicate.LogEvidence + Math.Log(4), Diagnostics = raw.Pack() });
        return store;
    }

    private static SamplerPlan Narrow(double factor)
    {
        var plan = Sound.Value.Plan!;
        var layer = plan.Kalman.Layers[0];
        StudentMixture[] mixtures = [.. layer.Mixtures.Select(mixture =>
            mixture with { Components = [mixture.Overall.Widened(1, factor)], Freedom = 200 })];
        return plan with { Kalman = plan.Kalman with { Layers = [layer with { Share = 1, Mixtures = mixtures }] } };
    }

    private sealed class Stages : List<string>, IProgress<FitProgress>
    {
        public void Report(FitProgress value) => Add(value.Stage);
    }
}
