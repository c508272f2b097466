using Rookery.Numerics;

namespace Rookery.Population;

/// <summary>The population as an agency counts it: the older females times a sex ratio, and perhaps the pups.</summary>
internal sealed class HeadCount : IModelPart
{
    public void Declare(ModelStructure model)
    {
        model.AddParameter(
            Topic.Counting,
            new(ParameterNames.SexRatio, "animals aged 1 and older for each female", Domain.AtLeastOne, Default: 2));
        model.AddOutput(Quantity.Population, (herd, rates, _) =>
            rates.Parameters[ParameterNames.SexRatio, herd.Region] * Term.Sum(herd.Ages[1..])
            + (model.Biology.CountPups ? herd.Born : 0));
    }
}
