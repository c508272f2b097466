using Rookery.Inference;

namespace Rookery.Assessment;

/// <summary>All that is worked out from one posterior, for its tables and its report.</summary>
internal sealed class DerivedResults
{
    public DerivedResults(Posterior posterior, StageProgress stage = default)
    {
        var workers = new WorkerPool(1, stage.Token);
        Growth = Assessment.Growth.Of(posterior);
        stage.Reach(0.2);
        Ages = AgeClass.Of(posterior);
        Fullness = Assessment.Fullness.Of(posterior);
        Parameters = PriorAndPosterior.Of(posterior);
        Correlations = Correlation.Of(posterior.Draws, stage.Between(0.3, 0.7));
        SurveyCvs = SurveyCv.Of(posterior);
        Checks = PredictiveCheck.Of(posterior, workers);
        stage.Reach(0.9);
        OtherResiduals = Residual.Of(posterior, stream => !stream.IsAbundanceSeries, workers);
        Totals = TotalCheck.Of(posterior);
        Posterior = posterior;
        stage.Reach(1);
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
