using MathNet.Numerics.Distributions;
using Rookery.Population;
using static Rookery.Population.ParameterNames;

namespace Rookery.Assessment;

/// <summary>
/// Finds parameters that the data have pushed into the tail of their priors. A value's score is the normal deviate with the
/// same prior tail area. Over data simulated from the priors, a posterior mean score varies at most as a standard normal does.
/// </summary>
internal sealed class PriorConflicts
{
    private const int DrawsUsed = 64;

    /// <summary>The score of the outer sixth of a prior.</summary>
    private const double Pressed = 1;

    /// <summary>
    /// Limits on the joint score of a region's rates. Counts tell only their product, and that roughly, so under sound data
    /// this score varies much less than a standard normal.
    /// </summary>
    private const double PressedJointly = 2.2, Straining = 1.7;

    private readonly Posterior posterior;

    public PriorConflicts(Posterior posterior)
    {
        this.posterior = posterior;
        var analysis = posterior.Analysis;
        var names = ParameterCatalogue.Of(analysis).Where(kind => kind.Domain == Domain.Probability).Select(kind => kind.Name)
            .ToHashSet();
        var scores = new ParameterList(analysis).Estimated.Index()
            .Where(each => each.Item.Common is null && each.Item.Name != FirstPups)
            .Select(each => ScoreOf(each.Item, each.Index)).ToList();

        var sets = Area.Total(analysis).Regions
            .Select(region =>
                scores.FindAll(score => names.Contains(score.Parameter.Name) && score.Parameter.Regions.Contains(region)))
            .DistinctBy(rates => string.Join(' ', rates.Select(rate => rate.Parameter))).ToList();
        double limit = PressedJointly + Limit(sets.Count) - Limit(1);
        var pressed = sets.Select(rates => PressedTogether(rates, limit)).Where(rates => rates.Count > 0).ToList();
        StrainsToGrow = sets.Exists(rates => Together(rates) > Straining);

        var widths = scores.FindAll(score => score.Parameter.Name is Cv or Precision or Dispersion);
        var others = scores.Except(widths).Except(pressed.SelectMany(rates => rates));
        Warnings =
        [
            .. widths.Where(score => Math.Abs(score.Value) > Limit(widths.Count)).Select(ErrorWidth),
            .. pressed.Select(Rates).Distinct(),
            .. others.Where(score => Math.Abs(score.Value) > Limit(scores.Count)).Select(Single),
            .. NoCapacity(),
        ];
    }

    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>Whether the rates lie high in their priors, as when counts outgrow the model.</summary>
    public bool StrainsToGrow { get; }

    private static double Limit(int tests) => -Normal.InvCDF(0, 1, FitDoubts.FalseAlarm / 2 / tests);

    /// <summary>Stouffer's joint score.</summary>
    private static double Together(List<Score> rates) => rates.Sum(rate => rate.Value) / Math.Sqrt(rates.Count);

    /// <summary>The rates that are pressed to one side, if there are several and their joint score is too large.</summary>
    private static List<Score> PressedTogether(List<Score> rates, double limit)
    {
        double together = Together(rates);
        var pressed = rates.FindAll(rate => rate.Value * Math.Sign(together) > Pressed);
        return pressed.Count > 1 && Math.Abs(together) > limit ? pressed : [];
    }

    private static Warning ErrorWidth(Score score) => (score.Value > 0) == (score.Parameter.Name == Cv)
        ? Warning.Caution(
            "survey-error-outside-prior", score.Place,
            $"The surveys scatter about the fit far more than the prior allows: {score}. "
            + "A wrong count, or a trend that the model cannot follow, is being taken for survey error.",
            "Look at the counts beside the fit in the report. Widen this prior only if the surveys are really so rough.")
        : Warning.Check(
            "survey-error-outside-prior", score.Place,
            $"The surveys lie far closer to the fit than the prior expects: {score}.",
            "Check that the counts are real surveys, and were not smoothed or filled in by another model.");

    private static Warning Rates(List<Score> rates) => Warning.Caution(
        "rates-at-prior-ends", Prose.List(rates.Select(rate => rate.Place)),
        $"The data press these rates against the {(rates[0].Value > 0 ? "top" : "bottom")} of their priors: "
        + $"{string.Join("; ", rates)}. The total depends on them.",
        rates[0].Value > 0
            ? "The population may grow faster than a closed population can. Check whether animals arrive from elsewhere, "
                + "or breed younger than model.breeding allows, and that the priors suit this species."
            : "Check for removals or deaths that the analysis leaves out, and that the priors suit this species.");

    private static Warning Single(Score score) => Warning.Check(
        "outside-prior", score.Place, $"The data and the prior disagree: {score}.",
        "Check the prior, and see what another one changes with 'rookery sensitivity --prior'.");

    private Score ScoreOf(Parameter parameter, int index)
    {
        double Deviate(int draw) => Normal.InvCDF(
            0, 1, Math.Clamp(parameter.Prior.Cdf(posterior.Draws.Parameters[index][draw]), 1e-12, 1 - 1e-12));
        return new(parameter, posterior.Parameters[index].Value.Mean, posterior.Draws.Spread(DrawsUsed).Average(Deviate));
    }

    /// <summary>
    /// Where decline is allowed, draws that cannot grow have no equilibrium, and their capacity is only its prior.
    /// </summary>
    private IEnumerable<Warning> NoCapacity()
    {
        var (analysis, draws) = (posterior.Analysis, posterior.Draws);
        if (analysis.Biology is not { AllowDecline: true, DensityDependence: not DensityDependence.None }) yield break;
        var (list, conditions) = (new ParameterList(analysis), new Conditions(analysis));
        var rates = Array.ConvertAll(draws.Spread(DrawsUsed), draw =>
            new VitalRates(analysis, ParameterValues.Of(list, index => draws.Parameters[index][draw]), conditions));
        string falling = Prose.List(analysis.Regions.Where((_, region) =>
            2 * rates.Count(draw => draw.NetReproduction(region).Value <= 1) > rates.Length));
        if (falling == "") yield break;
        yield return Warning.Check(
            "no-equilibrium", falling,
            "At the fitted rates the population falls even when it is small, so it has no carrying capacity. "
            + "The estimate of capacity only repeats its prior.",
            "Do not quote capacity, or set model.density_dependence = \"none\".");
    }

    private sealed record Score(Parameter Parameter, double Mean, double Value)
    {
        public string Place => $"priors.{Parameter.Name}" + (Parameter.Label == "" ? "" : $" for {Parameter.Label}");

        /// <summary>A precision is given as a CV, which readers know.</summary>
        public override string ToString()
        {
            bool precision = Parameter.Name == Precision;
            string Shown(double value) => Prose.Number(precision ? 1 / Math.Sqrt(value) : value);
            double tail = precision ? 0.975 : 0.025;
            return $"{(precision ? "the CV" : Parameter.Name)} is {Shown(Mean)}, where 95% of its prior lies from "
                + $"{Shown(Parameter.Prior.Quantile(tail))} to {Shown(Parameter.Prior.Quantile(1 - tail))}";
        }
    }
}
