using Rookery.Population;

namespace Rookery.Files;

/// <summary>
/// Turns settings into an analysis: the model, the surveys with their regions and years, the other data, the priors.
/// </summary>
internal sealed class AnalysisReader
{
    private readonly Setting settings;
    private readonly Setting data;
    private readonly Findings findings;
    private readonly TableFiles tables;
    private readonly string? source;

    public AnalysisReader(Setting settings, string? dataDir, Findings findings)
    {
        (this.settings, this.findings) = (settings, findings);
        findings.Table(settings, AnalysisKeys.Top);
        data = findings.Table(settings["data"], AnalysisKeys.Data) ?? Setting.Table(settings.Origin);
        source = findings.Text(data["source"]);
        tables = new(findings, dataDir, data["source"]);
    }

    public Analysis Read(string fileName)
    {
        var (surveyModel, width) = ModelSettings.Observations(settings, findings);
        int before = findings.Problems.Count;
        var biology = ModelSettings.Biology(settings, findings);
        bool soundModel = findings.Problems.Count == before;
        var analysis = new Analysis(findings.Text(settings["name"]) ?? fileName, [], 0, 0)
        {
            Biology = biology,
            SurveyModel = surveyModel with { Width = width ?? default },
            LiuWest = ModelSettings.LiuWest(settings, findings),
            Periods = ModelSettings.Periods(settings, findings),
            Covariates = CovariateSettings.Declared(settings, findings),
        };
        int? first = findings.Year(data["first_year"]), last = findings.Year(data["last_year"]);
        int lastSurvey = Math.Min(findings.Year(data["last_survey_year"]) ?? int.MaxValue, last ?? int.MaxValue);

        var regionSettings = new RegionSettings(settings, analysis.Biology, findings);
        if (data["pups"] is not { Items: not [] })
        {
            findings.Refuse(
                ErrorCode.MissingSetting, settings, "The analysis has no table of pup surveys.",
                source ?? "Name one in data.pups, or give it with --pups.");
        }
        var (rows, simulated) = data["pups"] is { } pups ? SurveySettings.Read(pups, regionSettings, tables) : ([], false);
        var regions = (rows.Count > 0 ? regionSettings.Settle(rows) : null) ?? throw GiveUp(analysis);
        SurveyChecks.Years(rows, first, last, findings);
        var surveys = SurveySettings.Pick(rows, regions, first ?? 0, lastSurvey, findings);
        var totals = TotalSettings.Read(data["totals"], regions, findings);
        (first, last) = Years(first, last, surveys, totals.Select(each => each.Total.Year)) ?? throw GiveUp(analysis);

        bool onlyCvs = surveys.TrueForAll(row => row.Value.Se is null) && surveys.Exists(row => row.Value.Cv is not null);
        surveyModel = surveyModel with { Width = width ?? (onlyCvs ? ErrorWidth.SurveyCv : ErrorWidth.SurveySe) };
        SurveyChecks.Signs(surveys, surveyModel, findings);
        surveys = new SurveyPreparation(data, surveyModel, regions, findings).Apply(surveys);
        analysis = analysis with
        {
            Regions = regions.List,
            FirstYear = first.Value,
            LastYear = last.Value,
            Simulated = simulated,
            SurveyModel = surveyModel,
            Surveys = [.. surveys.Select(row => row.Value)],
            Totals = [.. totals.Select(each => each.Total)],
        };
        analysis = WithOtherDataAndPriors(analysis, regions, surveys, soundModel);
        foreach (var (total, setting) in totals) TotalSettings.Check(total, setting, analysis, findings);
        OptionChecks.Check(settings, analysis, findings);
        tables.ReportDataDir();

        findings.ThrowIfRefused();
        findings.Warnings.AddRange(AnalysisDoubts.Of(analysis));
        if (!(findings.Year(data["last_survey_year"]) <= last))
        {
            var years = rows.Where(row => regions.Find(row.Region) is { Regions.Length: > 0 }).Select(row => row.Year);
            findings.Warnings.AddRange(DataSpans.SurveysLeftOut(years, last.Value));
        }

        return analysis with
        {
            Periods = Within(analysis.Periods, period => period.From >= first && period.To <= last, "period"),
            Inputs = [.. findings.Inputs.Distinct()],
            Notes = [.. findings.Notes.Distinct()],
            Warnings = [.. findings.Warnings.Distinct()],
        };
    }

    /// <summary>Without regions and years the other tables cannot be judged, but the priors can.</summary>
    private InputException GiveUp(Analysis analysis)
    {
        PriorSettings.CheckAlone(settings, analysis, findings);
        return findings.Refusal();
    }

    private (int, int)? Years(int? first, int? last, List<Located<Survey>> surveys, IEnumerable<int> totals)
    {
        var blamed = data["last_survey_year"] ?? data["last_year"] ?? data["first_year"] ?? data["regions"] ?? data;
        if (surveys.Count == 0)
        {
            findings.Refuse(
                ErrorCode.NoData, blamed,
                "No survey is within the chosen regions and years.", "Check data.regions, first_year and last_year.");
            return null;
        }
        int earliest = surveys[0].Value.Year;
        if (first < earliest && settings["priors"]?[ParameterNames.FirstPups] is null)
        {
            findings.Warnings.Add(Warning.Check(
                "late-start", "data.first_year", $"The model starts with the first survey, in {earliest}.",
                $"To start in {first}, give a prior in priors.first_pups."));
            first = earliest;
        }
        (first, last) = (first ?? earliest, last ?? totals.Append(surveys[^1].Value.Year).Max());
        if (last - first < Limits.Years) return (first.Value, last.Value);
        findings.Refuse(
            ErrorCode.TooLarge, blamed, $"The years run from {first} to {last}, past the limit of {Limits.Years}.",
            "Check the years, or choose fewer.");
        return null;
    }

    /// <summary>Data are not judged against a model or priors that were refused, since defaults then stand in for them.</summary>
    private Analysis WithOtherDataAndPriors(
        Analysis analysis, RegionNames regions, List<Located<Survey>> surveys, bool soundModel)
    {
        bool InYears(int year) => year >= analysis.FirstYear && year <= analysis.LastYear;
        List<(StreamFormat Format, List<Located<Datum>> Rows)> streams = [];
        foreach (var format in StreamFormat.All)
        {
            if (format.Read(data[format.Key], regions, tables) is not { } rows) continue;
            streams.Add((format, Within(rows, row => InYears(row.Value.Year), format.Empty.Noun)));
            analysis = analysis.With(format.Empty.With(streams[^1].Rows.Select(row => row.Value)));
        }

        var listed = RemovalTable.Listed(data["removals"], analysis.Biology, regions, tables);
        var removals = listed.FindAll(removal => removal.Animals > 0);
        findings.Warnings.AddRange(DataSpans.Removals(analysis, listed));
        analysis = analysis with
        {
            Biology = WithTables(analysis.Biology, analysis.FirstYear, regions),
            PupMultipliers = YearlyTable.Multipliers(data["pup_multiplier"], regions, tables)
                .FindAll(value => value.Year >= analysis.FirstYear),
            Covariates = CovariateSettings.WithValues(settings, analysis, regions, tables),
        };

        int before = findings.Problems.Count;
        analysis = analysis with { Priors = new PriorSettings(settings, analysis, regions, findings).Read() };
        bool sound = soundModel && findings.Problems.Count == before;
        SurveyChecks.Errors(analysis, surveys, findings);
        if (sound) SurveyChecks.Starts(analysis, surveys, data["regions"] ?? data, regions, findings);
        foreach (var (format, rows) in sound ? streams : []) format.Check(analysis, rows, findings);
        if (findings.Problems.Count == 0) PriorRange.CheckGrowth(analysis, settings["priors"] ?? settings, findings);

        int[] starts = [.. regions.All.Select(analysis.StartYear)];
        return analysis with { Removals = Within(removals, removal => removal.Year >= starts[removal.Region], "removal") };
    }

    private Biology WithTables(Biology biology, int firstYear, RegionNames regions)
    {
        var model = settings["model"];
        if (biology.Movement == Movement.Recruits)
            biology = biology with { Distances = DistanceTable.Read(data, model!["movement"]!, regions, tables) };
        if (biology.Breeding != Breeding.Table) return biology;
        if (data["maturity"] is { Items: not [] } maturity)
            return biology with { Maturity = MaturityTable.Read(maturity, biology, firstYear, tables) };
        findings.Refuse(
            ErrorCode.MissingSetting, model?["breeding"] ?? data,
            "Breeding follows a table of maturity, and there is none.", "Name one in data.maturity.");
        return biology;
    }

    private List<T> Within<T>(IReadOnlyList<T> records, Func<T, bool> inside, string noun)
    {
        List<T> kept = [.. records.Where(inside)];
        if (kept.Count < records.Count)
            findings.Notes.Add($"Left out as outside the model's years: {Phrases.Count(records.Count - kept.Count, noun)}.");
        return kept;
    }
}
