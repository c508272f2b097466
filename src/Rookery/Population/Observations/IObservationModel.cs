using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>
/// The whole distribution of one observed number, given the truth that it measures: its density, for filters, and its moments,
/// CDF and draws, for checks. All but the density need constant parameters.
/// </summary>
internal interface IObservationModel : IErrorModel
{
    double Observed { get; }

    /// <summary>Whether an outcome has a chance of its own, as a count has.</summary>
    bool IsDiscrete { get; }

    /// <summary>Whether it is normal, so that a gap over its SD is an exact normal deviate however far out.</summary>
    bool IsNormal => false;

    double MeanAt(double truth);

    /// <summary>For Student-t errors, the scale.</summary>
    double SdAt(double truth);

    /// <summary>The chance of a number below the observed one, counting half the chance of an equal one.</summary>
    double CdfAt(double truth);

    double DrawAt(double truth, RandomStream random);

    /// <summary>The observation and its 95% limits, as a figure shows them.</summary>
    (double Value, double Lower, double Upper) Shown { get; }

    /// <summary>What the model expects, on the scale of <see cref="Shown"/>.</summary>
    double ShownAt(double truth) => MeanAt(truth);
}
