using System.Globalization;

namespace Rookery.Files;

/// <summary>Reads settings as typed values. Each gives null for a setting that is absent, or that it has refused.</summary>
internal static class SettingValues
{
    /// <summary>A table, with every key but those listed refused.</summary>
    public static Setting? Table(this Findings findings, Setting? setting, IReadOnlyList<string>? keys = null)
    {
        if (setting is null) return null;
        if (setting.Entries is null) return Wrong<Setting>(findings, setting, "a table of keys");
        foreach (var (name, value) in setting.Pairs().Where(pair => keys?.Contains(pair.Name) == false))
        {
            string remedy = AnalysisKeys.HomeOf(name) is { } home && home != value.Key
                ? $"Did you mean {home}?"
                : Phrases.Choose(name, keys!);
            findings.Refuse(ErrorCode.UnknownKey, value, $"There is no key {Phrases.Short(value.Key)}.", remedy);
        }
        return setting;
    }

    public static string? Text(this Findings findings, Setting? setting) =>
        setting is null ? null
        : string.IsNullOrWhiteSpace(setting.Text) ? Wrong<string>(findings, setting, "text")
        : setting.Text;

    public static bool? Flag(this Findings findings, Setting? setting) =>
        setting is null ? null : setting.Flag
            ?? Wrong<bool?>(findings, setting, "true or false, without quotes", setting.Number is 0 or 1
                ? [setting.Number == 1 ? "true" : "false"]
                : Readings(setting, reading => reading is "true" or "false"));

    public static double? Number(this Findings findings, Setting? setting, string wanted, Func<double, bool> allowed) =>
        setting is null ? null
        : setting.Number is double number && double.IsFinite(number) && allowed(number) ? number
        : Wrong<double?>(findings, setting, wanted + (IsQuotedNumber(setting) ? ", without quotes" : ""),
            Readings(setting, reading => double.TryParse(reading, CultureInfo.InvariantCulture, out double meant)
                && allowed(meant)));

    public static double? Positive(this Findings findings, Setting? setting) =>
        findings.Number(setting, "a number above 0", number => number is > 1e-100 and < 1e100);

    public static int? Whole(this Findings findings, Setting? setting, int least, int most) => (int?)findings.Number(
        setting, $"a whole number from {least} to {most}",
        number => double.IsInteger(number) && number >= least && number <= most);

    public static int? Year(this Findings findings, Setting? setting) =>
        findings.Whole(setting, Limits.EarliestYear, Limits.LatestYear);

    public static T? Choice<T>(this Findings findings, Setting? setting, IReadOnlyList<(string Name, T Value)> choices)
        where T : struct
    {
        if (findings.Text(setting) is not { } text) return null;
        foreach (var (name, value) in choices)
            if (Names.Same(name, text)) return value;
        string[] names = [.. choices.Select(choice => choice.Name)];
        findings.Refuse(ErrorCode.BadValue, setting!,
            $"{setting!.Key} cannot be \"{Phrases.Short(text)}\".", Phrases.Choose(text, names));
        return null;
    }

    /// <summary>The entry of a table that cannot do without it.</summary>
    public static Setting? Required(this Findings findings, Setting table, string name, string example)
    {
        if (table[name] is null) findings.Refuse(ErrorCode.MissingSetting, table,
            $"{table.Key} has no {name}.", $"Add one, as in {name} = {example}.");
        return table[name];
    }

    private static bool IsQuotedNumber(Setting setting) =>
        setting.Number is null && double.TryParse(setting.Text, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number);

    /// <summary>What text such as "5%" or "TRUE" may stand for, among the values that its key takes.</summary>
    private static string[] Readings(Setting setting, Func<string, bool> allowed) =>
        [.. TypedValue.Read((setting.Written ?? setting.Text ?? "").Trim(), setting.Key)?.Readings.Where(allowed) ?? []];

    private static T? Wrong<T>(Findings findings, Setting setting, string wanted, params string[] readings)
    {
        string found = setting.Items is not null ? "a list"
            : setting.Entries is not null ? "a table"
            : setting is { Number: null, Flag: null } ? $"\"{Phrases.Short(setting.Text!)}\""
            : setting.Text!;
        string Line(string value) =>
            setting.Origin.FromCommandLine ? $"{setting.Key}={value}" : $"{setting.Key.Split('.')[^1]} = {value}";
        string mended = readings.Length == 0 ? "" : $" {TomlSlips.Write(Line(readings[0]), Line(readings[^1]))}";
        findings.Refuse(ErrorCode.BadValue, setting, $"{setting.Key} cannot be {found}.", $"Give {wanted}.{mended}");
        return default;
    }
}
