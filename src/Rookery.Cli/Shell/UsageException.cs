namespace Rookery.Cli;

/// <summary>A command line that cannot be made into a request. Its codes are among those of <see cref="InputProblem"/>.</summary>
internal sealed class UsageException(string code, params string[] problems) : Exception(string.Join('\n', problems))
{
    public const string BadCommand = "bad-command", BadValue = "bad-value", RepeatedSetting = "repeated-setting";

    public string Code => code;

    /// <summary>Each is a cause and its remedy.</summary>
    public IReadOnlyList<string> Problems => problems;
}
