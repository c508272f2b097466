using System.Collections;
using System.Globalization;
using System.Reflection;

namespace Rookery.Files.Tests;

/// <summary>Spells out every field of an analysis by reflection, so that a field added later is compared too.</summary>
internal static class AnalysisText
{
    private static readonly string[] AboutReading = ["Inputs", "Notes", "Warnings"];

    public static string Of(object value) => value switch
    {
        null => "null",
        double number => (number + 0.0).ToString("R", CultureInfo.InvariantCulture),
        string or int or bool or Enum => $"'{value}'",
        Population.DataStream stream => stream.Key + Of(stream.Data),
        Population.Datum datum => $"{datum.Year} {Fields(datum)}",
        IDictionary table =>
            string.Concat(table.Keys.Cast<string>().Order(StringComparer.Ordinal).Select(key => $"\n{key}: {Of(table[key])}")),
        IEnumerable list => $"[{string.Join(", ", list.Cast<object>().Select(Of))}]",
        _ => Fields(value),
    };

    private static string Fields(object value) =>
        value.GetType().Name + string.Concat(value.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Where(field => !AboutReading.Any(field.Name.Contains))
            .Select(field => $"\n{field.Name.Split('<', '>')[1]} = {Of(field.GetValue(value))}"));

    public static void AssertRoundTrip(Analysis analysis)
    {
        using var folder = new TempFolder();
        var again = AnalysisFile.Load(AnalysisWriter.Write(analysis, folder.Root));
        Assert.Equal(Of(analysis), Of(again));
        Assert.Equal(AnalysisWriter.Files(analysis), AnalysisWriter.Files(again));
    }
}
