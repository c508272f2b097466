namespace Rookery.Files;

/// <summary>Reads the distances between regions, or works them out from the positions of their colonies.</summary>
internal static class DistanceTable
{
    private const double UsualTrim = 0.2;
    private const int MostColonies = 3000;

    public static double[][] Read(Setting data, Setting movement, RegionNames regions, TableFiles tables)
    {
        var findings = tables.Findings;
        var (listed, colonies) = (data["distances"], data["colonies"]);
        double[][] distances = [.. regions.All.Select(from => regions.All.Select(to => from == to ? 0 : double.NaN).ToArray())];
        if (regions.Count == 1) return distances;

        int before = findings.Problems.Count;
        if (listed is null && colonies is null)
        {
            findings.Refuse(
                ErrorCode.MissingSetting, movement,
                "This movement needs the distances between regions.", "Give data.distances or data.colonies.");
        }
        else if (listed?.Origin.Layer == colonies?.Origin.Layer)
            findings.Refuse(ErrorCode.ConflictingSettings, colonies!,
                "data.distances and data.colonies both give the distances.", "Keep one of them.");
        else if (listed is null || colonies?.Origin.Layer > listed.Origin.Layer) FromColonies(data, distances, regions, tables);
        else
            tables.ReadEach(tables.Named(listed, ["from", "to", "distance"]), (table, _) => ReadPairs(table, distances, regions));
        if (findings.Problems.Count > before) return distances;

        foreach (var (from, to) in Pairs(regions))
        {
            if (double.IsNaN(distances[from][to])) distances[from][to] = distances[to][from];
            if (double.IsNaN(distances[to][from])) distances[to][from] = distances[from][to];
            if (double.IsNaN(distances[from][to]))
            {
                findings.Refuse(
                    ErrorCode.NoData, listed!,
                    $"There is no distance between {regions[from]} and {regions[to]}.", "Add it to the table.");
            }
        }
        if (distances.Any(row => row.Any(distance => distance > 10)))
        {
            findings.Warnings.Add(Warning.Check("distance-unit", "data.distances",
                "Distances are used as given, in their own unit. The papers' prior on movement_distance takes the largest as 1.",
                "Divide the distances by the largest, or choose the prior for their unit."));
        }
        return distances;
    }

    /// <summary>The mean of what is left when a share is dropped from each end, as R's <c>mean(x, trim)</c>.</summary>
    internal static double TrimmedMean(IEnumerable<double> values, double trim)
    {
        double[] sorted = [.. values.Order()];
        int dropped = (int)(trim * sorted.Length);
        return sorted[dropped..^dropped].Average();
    }

    private static IEnumerable<(int From, int To)> Pairs(RegionNames regions) =>
        regions.All.SelectMany(from => regions.All.Skip(from + 1).Select(to => (from, to)));

    /// <summary>A row for each pair, or a square table with a row and a column for each region.</summary>
    private static void ReadPairs(Table table, double[][] distances, RegionNames regions)
    {
        Dictionary<(int, int), string> seen = [];
        table.WithMergedRepeated();
        int[] square = [.. table.Besides(0).Where(column => regions.Find(table.Header[column]) is not null)];
        int? from = square.Length > 1 ? 0 : table.Require("from"), to = square.Length > 1 ? null : table.Require("to");
        int[] columns = square.Length > 1 ? square
            : table.Require("distance", "value", "km") is int only && to is not null ? [only]
            : [];
        foreach (var row in from is null ? [] : table.Rows.Where(row => !IsUnitsOrTotal(row, from.Value)))
        {
            foreach (int column in columns)
            {
                string destination = to is null ? table.Header[column] : row[to.Value].Text;
                if (table.Within(row, column, 0, 1e9, "Give a distance of 0 or more.") is double distance
                    && Region(table, row, row[from!.Value].Text, regions) is int start
                    && Region(table, row, destination, regions) is int end
                    && start != end && table.IsFirst(row, seen, (start, end))) distances[start][end] = distance;
            }
        }
    }

    private static bool IsUnitsOrTotal(TableRow row, int from) =>
        Headers.Is(row[from].Text, Headers.Total)
        || row.Cells.All(cell => cell.IsBlank || cell.Text is ['(' or '[', .., ')' or ']']);

    private static int? Region(Table table, TableRow row, string name, RegionNames regions)
    {
        var set = regions.Find(name);
        if (set is null or { Regions.Length: > 1 })
            table.Report(ErrorCode.UnknownName, row.Line, $"The region {Names.Quote(name)} is unknown.", regions.Suggest(name));
        return set?.Regions is [int only] ? only : null;
    }

    private static void FromColonies(Setting data, double[][] distances, RegionNames regions, TableFiles tables)
    {
        var findings = tables.Findings;
        var setting = data["colonies"]!;
        int before = findings.Problems.Count;
        double trim = findings.Number(data["distance_trim"], "a share from 0 to below 0.5", share => share is >= 0 and < 0.5)
            ?? UsualTrim;
        var colonies = Colonies(setting, regions, tables);
        if (findings.Problems.Count > before) return;
        foreach (int region in regions.All.Where(region => !colonies.Contains(region)))
            findings.Refuse(ErrorCode.NoData, setting, $"{regions[region]} has no colony.", "Give the position of at least one.");
        if (findings.Problems.Count > before) return;

        var means = Pairs(regions).ToDictionary(
            pair => pair,
            pair => TrimmedMean(colonies[pair.From].SelectMany(a => colonies[pair.To].Select(b => Arc(a, b))), trim));
        double largest = means.Values.Max();
        foreach (var ((from, to), mean) in means) distances[from][to] = largest > 0 ? mean / largest : 0;
        findings.Notes.Add(
            $"The distance between two regions is the {Phrases.Number(100 * trim)}% trimmed mean of the great-circle distances "
            + $"between their colonies, divided by the largest such mean, {Phrases.Number(6371 * largest)} km.");
    }

    private static ILookup<int, (double Latitude, double Longitude)> Colonies(
        Setting setting, RegionNames regions, TableFiles tables)
    {
        List<(int Region, (double, double) Position)> colonies = [];
        tables.ReadEach(tables.Named(setting, ["region", "latitude", "longitude"]), (table, _) =>
        {
            var rowRegions = new RowRegions(table.WithMergedRepeated(), regions);
            if ((table.Require("latitude", "lat"), table.Require("longitude", "lon", "long", "lng")) is not (int north, int east))
                return;
            if (table.Rows.Count > MostColonies)
                table.Report(ErrorCode.TooLarge, null,
                    $"There are more than {MostColonies} colonies.", "Give data.distances instead.");
            foreach (var row in table.Rows)
            {
                const string Remedy = "Give decimal degrees, negative to the south and west.";
                if (table.IsMissing(row, north) || table.IsMissing(row, east))
                    table.Report(ErrorCode.BadCell, row.Line, "The colony has no position.", Remedy);
                if ((rowRegions.One(row), table.Within(row, north, -90, 90, Remedy), table.Within(row, east, -180, 360, Remedy))
                    is (int region, double latitude, double longitude))
                    colonies.Add((region, (double.DegreesToRadians(latitude), double.DegreesToRadians(longitude))));
            }
        });
        return colonies.ToLookup(colony => colony.Region, colony => colony.Position);
    }

    /// <summary>The angle between two points of a sphere, by the haversine formula.</summary>
    private static double Arc((double Latitude, double Longitude) a, (double Latitude, double Longitude) b)
    {
        static double Haversine(double angle) => Math.Sin(angle / 2) * Math.Sin(angle / 2);
        double chord = Haversine(b.Latitude - a.Latitude)
            + Math.Cos(a.Latitude) * Math.Cos(b.Latitude) * Haversine(b.Longitude - a.Longitude);
        return 2 * Math.Asin(Math.Sqrt(Math.Min(1, chord)));
    }
}
