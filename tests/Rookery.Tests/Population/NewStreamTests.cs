using Rookery.Assessment;
using Rookery.Inference;
using Rookery.Numerics;
using Rookery.Population;

namespace Rookery.Tests.Streams;

/// <summary>A kind of data that the model's code has never heard of, defined in this file alone.</summary>
public class NewStreamTests
{
    private const string Share = "haul_out_share";

    /// <summary>Pups are counted once, so all that is learnt comes from the new counts.</summary>
    private static readonly Analysis Design = (Colonies.Growing(9, 1000) with { Surveys = [new(2000, [0], 1000)] })
        .With(new HaulOutCounts([.. Enumerable.Range(2001, 8).Select(year => new HaulOutCount(year, 0, 1))]))
        .With(Share, new BetaPrior(600, 400));

    private static readonly Simulation Truth = Simulator.Draw(Design, 1);

    [Fact]
    public void Simulation_draws_it_about_the_truth()
    {
        double share = Truth.Parameters[new ParameterList(Design).Source(Share, 0).Index!.Value];
        double[] errors =
        [
            .. Truth.Analysis.Data.Of<HaulOutCount>()
            .Select(count => (count.Seals / (share * Population(count.Year)) - 1) / HaulOutCounts.Cv),
        ];
        Assert.InRange(errors.Sum(error => error * error), 1, 26);
    }

    [Fact]
    public void Fitting_learns_from_it_and_every_check_sees_it()
    {
        var with = Fitter.Fit(Truth.Analysis, new() { Ess = 500 });
        var without = Fitter.Fit(Truth.Analysis.With(new HaulOutCounts([])), new() { Ess = 500 });

        Assert.True(with.LastTotal.Sd < without.LastTotal.Sd / 4, $"{with.LastTotal} against {without.LastTotal}");
        Assert.Equal(Population(2008), with.LastTotal.Mean, 3 * with.LastTotal.Sd);
        Assert.Contains(with.Parameters, parameter => parameter.Name == Share);
        Assert.Equal(2008, with.Analysis.LastDataYear());
        Assert.Equal(8, Assessment.Comparison.Observations.Of(with.Analysis).Count);
        Assert.Equal(8, Assert.Single(PredictiveCheck.Of(with)).Residuals.Count);

        var wrong = Truth.Analysis.MapRows(
            row => row.Datum is HaulOutCount { Year: 2005 } count ? count with { Seals = 2 * count.Seals } : row.Datum);
        Assert.Equal(2005, Conflicts.Find(new(wrong), with.Draws, with.Draws.Parameters).Single().Row.Year);
    }

    [Fact]
    public void Retro_peels_it_and_predicts_what_was_left_out()
    {
        var peel = Peel.Fit(Truth.Analysis, 2, new() { Ess = 500 });

        Assert.Equal(2006, Peel.Until(Truth.Analysis, peel.CutOff).Data.Of<HaulOutCount>()[^1].Year);
        Assert.Equal([2007, 2008], peel.Forecasts.Select(forecast => forecast.Year));
        Assert.All(peel.Forecasts, forecast => Assert.InRange(forecast.Below, 0.001, 0.999));
    }

    [Fact]
    public void Calibration_passes_with_it_and_fails_when_its_share_is_wrong()
    {
        var options = new FitOptions { Replicates = 4 };
        Assert.True(Calibrator.Study(Design, Design, 40, options).Passed);
        Assert.False(Calibrator.Study(Design, Design.With(Share, 0.5), 40, options).Passed);
    }

    [Fact]
    public void The_papers_filter_refuses_it_by_name() => Assert.Contains(
        "data.haul_outs",
        Assert.Throws<InputException>(() => Fitter.Fit(Truth.Analysis, new() { Method = FitMethod.LiuWest })).Message);

    [Fact]
    public void The_papers_filter_refuses_a_later_option_by_name_unless_it_is_at_its_default()
    {
        Assert.Empty(PapersModels.LaterOptions(new LaterBiology { AgeClasses = 9 }, "model"));
        Assert.Equal(["model.density_driver"], PapersModels.LaterOptions(new LaterBiology { DensityDriver = 1 }, "model"));
    }

    private static double Population(int year) => Truth.States[new StateLayout(Design).Of(Quantity.Population, 0, year)];

    private sealed record LaterBiology
    {
        public int AgeClasses { get; init; }

        public int DensityDriver { get; init; }
    }

    private sealed record HaulOutCount(int Year, int Region, double Seals) : Datum(Year);

    private sealed class HaulOutCounts(IReadOnlyList<HaulOutCount> rows) : DataStream<HaulOutCount>(rows)
    {
        public const double Cv = 0.03;

        public override string Key => "haul_outs";

        public override string Noun => "haul-out count";

        public override Quantity Quantity => Quantity.Population;

        public override bool IsAbundanceSeries => true;

        public override void Declare(ModelStructure model) =>
            model.AddParameter(Topic.Observation, new(Share, "share of the seals that are ashore", Domain.Probability));

        public override string ErrorsInWords(Analysis analysis) => "normal errors";

        protected override HaulOutCounts Create(IReadOnlyList<HaulOutCount> rows) => new(rows);

        protected override IReadOnlyList<int> Regions(HaulOutCount row, Analysis analysis) => [row.Region];

        protected override NormalError Error(HaulOutCount row, VitalRates rates) =>
            new(row.Seals, new(0, Cv)) { Scale = rates.Parameters[Share, row.Region] };

        protected override HaulOutCount Simulate(HaulOutCount row, double truth, VitalRates rates, RandomStream random) =>
            row with { Seals = Error(row, rates).DrawAt(truth, random) };

        protected override DatumText Text(HaulOutCount row, Analysis analysis) =>
            new($"the {row.Year} haul-out count", $"{row.Seals}");
    }
}
