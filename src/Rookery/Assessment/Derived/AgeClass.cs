namespace Rookery.Assessment;

/// <summary>The last year's number in one age class: living pups of both sexes at age 0, and females from then on.</summary>
internal sealed record AgeClass(string Region, int Age, bool AndOlder, Summary Animals)
{
    public static IReadOnlyList<AgeClass> Of(Posterior posterior)
    {
        var (analysis, draws) = (posterior.Analysis, posterior.Draws);
        List<AgeClass> rows = [];
        foreach (var area in Area.All(analysis))
        {
            for (int age = 0; age < analysis.Biology.AgeClasses; age++)
            {
                if (age == 0 && !analysis.Biology.MultiplierBeforeSurvey)
                {
                    rows.Add(new(area.Name, age, AndOlder: false, posterior.LastPups(area)));
                    continue;
                }
                double[] sums = new double[draws.Count];
                foreach (int region in area.Regions)
                {
                    float[] animals = draws.States[draws.Layout.OfLastAge(region, age)];
                    for (int draw = 0; draw < sums.Length; draw++) sums[draw] += animals[draw];
                }
                rows.Add(new(area.Name, age, age == analysis.Biology.LastClass, draws.Summarise(sums)));
            }
        }
        return rows;
    }
}
