using Rookery.Files;

namespace Rookery;

/// <summary>Errors in a request, which concern no file.</summary>
internal static class Refuse
{
    public static InputException Value(string cause, string remedy) => new(ErrorCode.BadValue, null, null, cause, remedy);

    public static InputException Conflict(string cause, string remedy) =>
        new(ErrorCode.ConflictingSettings, null, null, cause, remedy);

    public static InputException Missing(string cause, string remedy) => new(ErrorCode.MissingSetting, null, null, cause, remedy);

    public static InputException Repeated(string cause, string remedy) =>
        new(ErrorCode.RepeatedSetting, null, null, cause, remedy);

    public static InputException Region(string flag, string name, IEnumerable<string> regions) => new(
        ErrorCode.UnknownName, null, null, $"{flag} names {Names.Quote(name)}, which is no region.",
        Phrases.Choose(name, regions));

    public static void UnlessDefined<T>(string flag, T? value) where T : struct, Enum
    {
        if (value is T given && !Enum.IsDefined(given))
            throw Value($"{flag} cannot be {given}.", $"Use {Phrases.List(Enum.GetNames<T>(), "or")}.");
    }
}
