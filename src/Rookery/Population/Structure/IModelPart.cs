namespace Rookery.Population;

/// <summary>A piece of the model that owns states, parameters or outputs.</summary>
internal interface IModelPart
{
    /// <summary>Declares what it needs under the analysis's options, which may be nothing.</summary>
    void Declare(ModelStructure model);
}

/// <summary>One step of the year.</summary>
internal interface IProcess : IModelPart
{
    /// <summary>Changes the herds in place. They are all the herds whose fates are linked.</summary>
    void Step(Year year, IReadOnlyList<Herd> herds);
}
