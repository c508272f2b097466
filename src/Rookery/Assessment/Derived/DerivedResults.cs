namespace Rookery.Assessment;

/// <summary>All that is worked out from one posterior, for its tables and its report.</summary>
internal sealed class DerivedResults
{
    public DerivedResults(Posterior posterior)
    {
        Growth = Assessment.Growth.Of(posterior);
        Ages = AgeClass.Of(posterior);
        Fullness = Assessment.Fullness.Of(posterior);
        Parameters = PriorAndPosterior.Of(posterior);
        Correlations = Correlation.Of(posterior.Draws);
        SurveyCvs = SurveyCv.Of(posterior);
        Checks = PredictiveCheck.Of(posterior);
        OtherResiduals = Residual.Of(posterior, stream => !stream.IsAbundanceSeries);
        Totals = TotalCheck.Of(posterior);
        Posterior = posterior;
    }

    public Posterior Posterior { get; }

    public IReadOnlyList<Growth> Growth { get; }

    public IReadOnlyList<AgeClass> Ages { get; }

    public IReadOnlyList<Fullness> Fullness { get; }

    public IReadOnlyList<PriorAndPosterior> Parameters { get; }

    public IReadOnlyList<Correlation> Correlations { get; }

    public IReadOnlyList<SurveyCv> SurveyCvs { get; }

    public IReadOnlyList<PredictiveCheck> Checks { get; }

    /// <summary>Those of the data that <see cref="Checks"/> does not cover.</summary>
    public IReadOnlyList<Residual> OtherResiduals { get; }

    public IReadOnlyList<TotalCheck> Totals { get; }
}
