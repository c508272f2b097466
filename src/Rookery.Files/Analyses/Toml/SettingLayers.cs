using System.Security.Cryptography;
using System.Text;

namespace Rookery.Files;

/// <summary>Lays an analysis file over those that it extends.</summary>
internal sealed class SettingLayers(Findings findings)
{
    public const int MaxFiles = 64;
    public const int MaxBytes = 4 << 20;

    private readonly List<string> open = [];
    private int files;

    /// <summary>The settings of a file and its ancestors. Only the file itself can give the name.</summary>
    public Setting Read(string path) => Read(path, null, Setting.Table(new(path, null, 0, "")));

    /// <summary>
    /// Tables merge key by key; anything else replaces what it lies over, and so does a table that names another file.
    /// </summary>
    public static Setting Merge(Setting? under, Setting over, string key = "")
    {
        if (under is null || over.Entries is null) return over;
        if (IsTable(key) && over["file"] is not null && (under.Entries is null || under["file"] is not null)) return over;
        if (under.Items is not null) return under with { Items = [.. under.Items.Select(item => Merge(item, over, key))] };
        if (under.Entries is null)
        {
            if (IsTable(key)) under = Setting.Nest(["file"], under);
            else if (key.Split('.') is ["priors", _]) under = Setting.Nest([RegionalPriors.Others], under);
            else return over;
        }
        var entries = new OrderedDictionary<string, Setting>(under.Entries!);
        foreach (var (name, value) in over.Entries)
            entries[name] = Merge(entries.GetValueOrDefault(name), value, key == "" ? name : $"{key}.{name}");
        return over with { Entries = entries };
    }

    /// <summary>Removes a dotted key, and says whether it was there.</summary>
    public static bool Unset(Setting settings, IReadOnlyList<string> path) =>
        path.SkipLast(1).Aggregate((Setting?)settings, (table, name) => table?[name])?.Entries?.Remove(path[^1]) ?? false;

    public static bool IsTable(string key) => key.Split('.') switch
    {
        ["data", var name] => AnalysisKeys.DataTables.Contains(name),
        var path => path is ["covariates", _, "values"],
    };

    private Setting Read(string path, Setting? namedBy, Setting under)
    {
        InputException Refusal(ErrorCode code, string cause, string remedy) =>
            new(code, namedBy?.Origin.File ?? path, namedBy?.Origin.Line, cause, remedy);
        if (namedBy is not null && !File.Exists(path))
            throw Refusal(ErrorCode.FileNotFound,
                $"There is no analysis file {path}.", "Give its path from the folder of this file.");
        string text = ReadText(path);
        if (Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".dat" or ".xlsx" or ".xls")
            throw Refusal(ErrorCode.FileUnreadable,
                "This is a table, not an analysis file.", "To start an analysis from it: rookery init DIR --pups FILE");
        string fullPath = Path.GetFullPath(path);
        if (open.Contains(fullPath))
            throw Refusal(ErrorCode.BadValue, $"{path} extends itself.", "Remove the extends that leads back to it.");
        if (open.Count > Limits.ExtendsDepth || ++files > MaxFiles)
            throw Refusal(ErrorCode.TooLarge,
                $"extends goes past {Limits.ExtendsDepth} levels or {MaxFiles} files.", "Merge some of the files.");

        string folder = Path.GetDirectoryName(path)!;
        var own = PastedLines.Parse(text, new(path, null, 0, folder), findings);
        open.Add(fullPath);
        foreach (var parent in own["extends"]?.AsList() ?? [])
            if (findings.Text(parent) is { } name) under = Read(Path.Combine(folder, name.Replace('\\', '/')), parent, under);
        open.RemoveAt(open.Count - 1);

        foreach (var key in own["unset"]?.AsList() ?? [])
        {
            if (findings.Text(key) is { } name && !Unset(under, CommandLineSettings.SplitKey(name)))
            {
                findings.Refuse(
                    ErrorCode.UnknownKey, key, $"{Phrases.Short(name)} is not inherited, so it cannot be unset.",
                    "Give a full key, as in \"data.totals\".");
            }
        }
        own.Entries!.Remove("extends");
        own.Entries.Remove("unset");
        under.Entries!.Remove("name");
        return Merge(Lower(under), own);
    }

    private static Setting Lower(Setting setting) => setting with
    {
        Origin = setting.Origin with { Layer = setting.Origin.Layer - 1 },
        Items = setting.Items?.ConvertAll(Lower),
        Entries = setting.Entries is null
            ? null
            : new(setting.Entries.Select(pair => KeyValuePair.Create(pair.Key, Lower(pair.Value)))),
    };

    private string ReadText(string path)
    {
        byte[] bytes = TableReader.ReadBytes(path);
        if (bytes.Length > MaxBytes)
        {
            throw new InputException(
                ErrorCode.TooLarge, path, null,
                $"It is larger than an analysis file may be, {MaxBytes >> 20} MB.", "Check the path.");
        }
        findings.Inputs.Add(new(Path.GetFileName(path), Convert.ToHexStringLower(SHA256.HashData(bytes))));

        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [(byte)'{', (byte)'\\', (byte)'r', (byte)'t', ..]
            && Path.GetExtension(path).ToLowerInvariant() is not (".xlsx" or ".xls"))
        {
            throw new InputException(ErrorCode.FileUnreadable, path, null, "This is a document or a workbook, not plain text.",
                "Save the analysis file as plain text, from an editor such as Notepad or RStudio.");
        }

        // Windows editors also save as UTF-16 and in the Western code page.
        var western = System.Text.Unicode.Utf8.IsValid(bytes) || bytes.Contains((byte)0)
            ? null
            : CodePagesEncodingProvider.Instance.GetEncoding(1252);
        return TextDecoder.Decode(bytes, western).Text.TrimEnd('\0', '\u001a')
            .Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }
}
