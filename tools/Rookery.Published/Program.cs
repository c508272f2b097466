using System.Text.RegularExpressions;
using Rookery;
using Rookery.Published;

if (args.Length is not (2 or 3) || !File.Exists(Page.PathOf("page.md")))
{
    Console.Error.WriteLine("From the root of the repository:");
    Console.Error.WriteLine("    dotnet run --project tools/Rookery.Published -- UK_COUNTS PREGNANCIES [FITS]");
    Console.Error.WriteLine("FITS is a folder in which to keep the fits. Those already in it are used again.");
    return 2;
}

try
{
    var fits = new ExampleFits(args[0], args.ElementAtOrDefault(2));
    var pregnancy = new PregnancyTables(args[1]);
    var (population, models) = (new PopulationTables(fits), new ModelTables(fits));
    Dictionary<string, Func<string>> parts = new()
    {
        ["headline"] = population.Headline,
        ["totals"] = population.LastTotals,
        ["series"] = population.Series,
        ["sums"] = population.Sums,
        ["parameters"] = models.Parameters,
        ["canada"] = models.Canada,
        ["choice-2005"] = () => models.Choice(2005),
        ["choice-2007"] = () => models.Choice(2007),
        ["average"] = models.Average,
        ["samples"] = pregnancy.Samples,
        ["curve"] = pregnancy.Curve,
        ["gams"] = pregnancy.Gams,
        ["accuracy"] = fits.Accuracy,
    };
    string page = Regex.Replace(
        File.ReadAllText(Page.PathOf("page.md")), @"\{\{(.+?)\}\}", part => parts[part.Groups[1].Value]());
    File.WriteAllText(Path.Combine("docs", "published.md"), page);
    Console.WriteLine("Wrote docs/published.md.");
    return 0;
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
