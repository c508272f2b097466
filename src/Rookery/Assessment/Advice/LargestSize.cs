using Rookery.Population;

namespace Rookery.Assessment.Advice;

/// <summary>
/// The largest estimated size, from which levels are set: the largest yearly posterior mean of an area's population. The years
/// after the last data hold a forecast, and count only if the user asks.
/// </summary>
/// <param name="fits">The models. Only years that all of them hold count.</param>
/// <param name="asked">The last year that counts, or null for the last with data.</param>
internal sealed class LargestSize(FittedModels fits, int? asked = null)
{
    /// <summary>The last year that counts.</summary>
    public int LastYear { get; } = asked ?? fits.LastDataYear;

    public (int Year, double Size) Of(Area area)
    {
        List<(int Year, double Size)> sizes =
        [
            .. from model in fits.Models
               from row in model.Posterior.Estimates
               where row.Region == area.Name && row.Quantity == StateLayout.NameOf(Quantity.Population) && row.Year <= LastYear
               group model.Weight * row.Value.Mean by row.Year into year
               where year.Count() == fits.Models.Count
               select (year.Key, year.Sum()),
        ];
        return sizes.Count > 0
            ? sizes.MaxBy(year => year.Size)
            : throw new InputException(
                ErrorCode.BadValue, null, null,
                $"{area.Name} has no estimate in {LastYear} or before, so it has no largest size.",
                "Give a later --largest-to.");
    }

    /// <summary>Says from which years the largest sizes of some areas come.</summary>
    public IEnumerable<string> Notes(IEnumerable<Area> areas, bool setsLevel = true)
    {
        List<(Area Area, int Year)> peaks = [.. areas.Select(area => (area, Of(area).Year))];
        if (peaks.Count == 0) yield break;
        var years = peaks.ToLookup(peak => peak.Year, peak => FittedModels.NameOf(peak.Area));
        yield return $"The largest estimated size is taken from the years up to {LastYear}, "
            + (asked is null ? "the last with a survey" : "as was asked")
            + (asked is null && fits.StartsFromForecast ? ", and not from the forecast that follows" : "")
            + (years.Count == 1
                ? $". It is that of {peaks[0].Year}."
                : $". It is that of {string.Join("; ", years.Select(year => $"{year.Key} for {Prose.List(year)}"))}.");

        var withForecast = new LargestSize(fits, fits.LastYear);
        string larger = Prose.List(
            from peak in peaks where withForecast.Of(peak.Area).Year > LastYear select FittedModels.NameOf(peak.Area));
        if (setsLevel && asked is null && larger != "")
            yield return $"The forecast is larger still for {larger}; --largest-to {fits.LastYear} sets the level from it.";
    }

    public IEnumerable<Warning> Warnings(IEnumerable<Area> areas) =>
        from area in areas
        let years = (Peak: Of(area).Year, Surveyed: fits.LastSurveyOf(area))
        where years.Peak > years.Surveyed
        group FittedModels.NameOf(area) by years into alike
        select Warning.Check(
            "largest-size-forecast", Prose.List(alike),
            $"The largest size is that of {alike.Key.Peak}, but the last survey there was in {alike.Key.Surveyed}. "
            + "So the level to stay above rests on a forecast.",
            $"Give --largest-to {alike.Key.Surveyed} to see the advice with a level from the surveyed years.");
}
