namespace Rookery.Files;

/// <summary>One cell of a survey table, with what it stands for. The region is empty if the table names none.</summary>
internal sealed record SurveyCell(int Year, string Region, Measure Measure, int Power, TableRow Row, int Column)
{
    public Cell Written => Row[Column];

    /// <summary>The site that it counts, where sites are to be summed. A merged cell may count several.</summary>
    public IReadOnlyList<string> Sites { get; init; } = [];

    /// <summary>Further columns of its row that are added to it.</summary>
    public IReadOnlyList<int> Added { get; init; } = [];

    /// <summary>Its year, region and sites, which its errors share.</summary>
    public string Key => $"{Year} {Names.Key(Region)} {string.Join('|', Sites.Select(Names.Spelling))}";
}
