namespace Rookery.Files;

/// <summary>One cell of a survey table, with what it stands for. The region is empty if the table names none.</summary>
internal sealed record SurveyCell(int Year, string Region, Measure Measure, int Power, TableRow Row, int Column)
{
    public Cell Written => Row[Column];
}
