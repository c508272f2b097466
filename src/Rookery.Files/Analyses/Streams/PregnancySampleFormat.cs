using Rookery.Population;
using static Rookery.Files.Phrases;

namespace Rookery.Files;

/// <summary><c>data.pregnancies</c>: females examined, by year and age.</summary>
internal sealed class PregnancySampleFormat : StreamFormat
{
    public static readonly string[] Keys = ["ages"];

    /// <summary>The years from an examination to the births that it foretells.</summary>
    private static readonly (string, int)[] AgeChoices = [("at_birth", 0), ("at_sampling", 1)];

    public override DataStream Empty { get; } = new PregnancySamples([]);

    /// <summary>The samples of every file, by year and age at birth.</summary>
    public override IReadOnlyList<Located<Datum>> Read(Setting? setting, RegionNames regions, TableFiles tables)
    {
        List<Located<PregnancySample>> samples = [];
        Dictionary<(int, int?, int), string> seen = [];
        tables.ReadEach(tables.Named(setting, ["year", "region", "age", "sampled", "pregnant"], Keys), (table, keys) =>
        {
            var findings = tables.Findings;
            int wait = findings.Choice(findings.Required(keys, "ages", "\"at_birth\" or \"at_sampling\""), AgeChoices) ?? 0;
            table.Source.Decide(wait == 0 ? "years and ages are those at which the females give birth."
                : "years and ages are those at sampling, so 1 is added to each for the births that follow.");
            var rowRegions = new RowRegions(table, regions);
            var rows = PregnancyTable.Rows(table);
            if (rows.Count == 0) table.Source.WarnEmpty("no females, so it says nothing about pregnancy");
            foreach (var (year, age, sampled, pregnant, row) in rows)
            {
                int atBirth = Math.Min(age + wait, AgeClassNames.Oldest);
                if (FecundityPlaces.Read(rowRegions, row, regions, out int? region)
                    && table.IsFirst(row, seen, (year + wait, region, atBirth)))
                    samples.Add(new(new(year + wait, region, atBirth, sampled, pregnant), table.Path, row.Line));
            }
        });
        return [.. samples.OrderBy(sample => (sample.Value.Year, sample.Value.Region, sample.Value.Age))
            .Select(row => row.As<Datum>())];
    }

    public override void Check(Analysis analysis, IReadOnlyList<Located<Datum>> rows, Findings findings)
    {
        var samples = rows.Select(row => row.As<PregnancySample>()).ToList();
        FecundityPlaces.Check(analysis, samples, sample => sample.Region, findings);
        var biology = analysis.Biology;
        var tooYoung = samples.Where(row => row.Value.Pregnant > 0 && !CanBreed(biology, row.Value));
        string remedy = biology.Breeding switch
        {
            Breeding.Adults => "Set model.breeding = \"logistic\", or lower model.age_classes.",
            Breeding.Logistic => "Lower model.first_breeding_age, or check data.pregnancies.ages.",
            _ => "Check data.maturity and data.pregnancies.ages.",
        };
        findings.Problems.AddRange(tooYoung.DistinctBy(row => row.Value.Age).Select(
            row => row.Problem(ErrorCode.DataDoNotSuitModel,
                $"Females give birth at age {row.Value.Age} here, which they cannot in this model.", remedy)));
    }

    public override void Write(Analysis analysis, DataWriter writer) => writer.TablesByRegion(
        Key, analysis.Data.Of<PregnancySample>(), sample => sample.Region, ["year", "age", "sampled", "pregnant"],
        sample => [sample.Year, sample.Age, sample.Sampled, sample.Pregnant], ("ages", "at_birth"));

    public override IEnumerable<string> Summary(Analysis analysis)
    {
        var samples = analysis.Data.Of<PregnancySample>();
        yield return $"Pregnancies {Span(samples.Select(sample => sample.Year))}: "
            + $"{Number(samples.Sum(sample => (double)sample.Pregnant))} of "
            + $"{Number(samples.Sum(sample => (double)sample.Sampled))} females, in {Count(samples.Count, "sample")}. "
            + $"The samples are {Empty.ErrorsInWords(analysis)}.";
    }

    private static bool CanBreed(Biology biology, PregnancySample sample) => biology.Breeding switch
    {
        Breeding.Adults => sample.Age >= biology.LastClass,
        Breeding.Logistic => sample.Age >= biology.FirstBreedingAge,
        _ => biology.Maturity.Count == 0 || biology.TabledMaturity(Math.Min(sample.Age, biology.LastClass), sample.Year) > 0,
    };
}
