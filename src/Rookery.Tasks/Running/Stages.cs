namespace Rookery;

/// <summary>The names of the stages that several tasks share. The sampler names its own.</summary>
internal static class Stages
{
    public const string Reading = "reading", Preparing = "preparing", Writing = "writing tables", Drawing = "drawing the report";
}
