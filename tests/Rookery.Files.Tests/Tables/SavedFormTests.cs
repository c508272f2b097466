using CsCheck;

namespace Rookery.Files.Tests;

public class SavedFormTests
{
    private static readonly string[] Regions =
        ["North Sea", "Île Verte", "Gulf", "SE England", "Orkney N", "Area 12", "St John's", "Lower Bay",
            "Île \"A\", Nord", "Føroyar"];

    [Fact]
    public void Every_form_gives_the_clean_numbers_exactly()
    {
        using var folder = new TempFolder();
        var failures = new List<string>();
        for (ulong seed = 1; seed <= 2000 && failures.Count < 8; seed++)
        {
            var clean = Surveys(seed);
            var form = new SavedForm(seed);
            var saved = form.Save(clean, folder.Root);
            string expected = Listed(clean), read;
            try
            {
                read = Listed(saved.SelectMany(table => Read(table).Rows)
                    .Select(row => new CleanSurvey(row.Year, row.Region, row.Estimate, row.Se)));
            }
            catch (InputException refusal)
            {
                read = refusal.Message;
            }
            if (read != expected) failures.Add($"Seed {seed}, {form}\nRead: {read}\nTrue: {expected}");
        }
        Assert.True(failures.Count == 0, string.Join("\n\n", failures));
    }

    [Fact]
    public void Damaged_files_give_a_table_or_a_clear_refusal()
    {
        using var folder = new TempFolder();
        byte[] special = [.. "\"',;\t \r\n#.-%e0019NA=()"u8, 0, 0xFF, 0xC3];
        int refused = 0;
        const int Files = 4000;
        for (ulong seed = 1; seed <= Files; seed++)
        {
            var random = new PCG(2, seed * 0x9E3779B97F4A7C15);
            var saved = new SavedForm(seed).Save(Surveys(seed), folder.Root)[0];
            List<byte> bytes = [.. File.ReadAllBytes(saved.File)];
            for (uint edits = 1 + random.Next(seed % 3 == 0 ? 60u : 4u); edits > 0 && bytes.Count > 0; edits--)
            {
                int at = (int)random.Next((uint)bytes.Count), length = Math.Min(bytes.Count - at, 1 + (int)random.Next(30));
                switch (random.Next(5))
                {
                    case 0: bytes[at] = (byte)random.Next(256); break;
                    case 1: bytes.RemoveRange(at, length); break;
                    case 2: bytes.InsertRange(at, bytes.GetRange(at, length)); break;
                    default: bytes.Insert(at, special[random.Next((uint)special.Length)]); break;
                }
            }
            File.WriteAllBytes(saved.File, [.. bytes]);
            try
            {
                var table = Read(saved);
                Assert.NotEmpty(table.Rows);
                Assert.All(table.Rows, row =>
                {
                    Assert.InRange(row.Year, Limits.EarliestYear, Limits.LatestYear);
                    Assert.True(double.IsFinite(row.Estimate + (row.Se ?? 0)) && row.Estimate <= Limits.Count);
                    Assert.Contains(row.Region, table.Regions);
                    Assert.NotEmpty(row.Region);
                });
            }
            catch (InputException refusal)
            {
                refused++;
                Assert.All(refusal.Problems, problem =>
                    Assert.True(problem is { File.Length: > 0, Cause.Length: > 0, Remedy.Length: > 0 }));
            }
        }
        Assert.InRange(refused, Files / 10, Files - Files / 10);
    }

    private static SurveyTable Read(SavedTable table) => SurveyTable.Read(table.File, new()
    {
        SeFile = table.SeFile,
        Missing = table.Missing is null ? [] : [table.Missing],
        Region = table.Region,
        Decimal = table.Decimal,
    });

    private static string Listed(IEnumerable<CleanSurvey> surveys) =>
        string.Join("; ", surveys.Select(row => $"{row.Year} {Names.Key(row.Region)} {row.Estimate:R} {row.Se:R}").Order());

    /// <summary>Counts of every size, among them zeros and those that look like years.</summary>
    private static List<CleanSurvey> Surveys(ulong seed)
    {
        var random = new PCG(3, seed * 0x9E3779B97F4A7C15);
        int first = 1950 + (int)random.Next(60), years = 3 + (int)random.Next(5);
        uint errors = random.Next(3);
        var surveys = new List<CleanSurvey>();
        foreach (string region in Regions.OrderBy(_ => random.Next()).Take(1 + (int)random.Next(3)).ToList())
        {
            var (least, range) = new[] { (0u, 20u), (1900u, 200u), (500u, 30_000u), (500_000u, 1_500_000u) }[random.Next(4)];
            for (int year = first; year < first + years; year++)
            {
                if (year > first && year < first + years - 1 && random.Next(3) == 0) continue;
                uint count = least + random.Next(range);
                surveys.Add(new(year, region, count, errors == 0 ? null : errors == 1
                    ? count / 10 : (count / 10 * 100 + 25) / 100.0));
            }
        }
        return surveys;
    }
}
