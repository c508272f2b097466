using System.CommandLine;

namespace Rookery.Cli;

/// <summary>The flags that say what each Slurm job asks for.</summary>
internal sealed class SlurmResources
{
    private readonly (Option<string?> Flag, string Directive)[] named =
    [
        (Word("--partition", "NAME", "The Slurm partition."), "partition"),
        (Word("--time", "LIMIT", "The time limit of each job, as Slurm writes it: 30, 2:00:00 or 1-12."), "time"),
        (Word("--memory", "SIZE", "The memory of each job, as Slurm writes it: 500M or 4G.", "--mem"), "mem"),
        (Word("--account", "NAME", "The account to charge."), "account"),
    ];

    private readonly Option<int?> cpus =
        Flags.WholeNumber("--cpus", "The cores, and so threads, of each part. Default: 1.", 1, 4096);

    public SlurmResources(Command command)
    {
        foreach (var (flag, _) in named) command.Add(flag);
        command.Add(cpus);
    }

    public int Cpus(ParseResult line) => line.GetValue(cpus) ?? 1;

    /// <summary>The options of sbatch for the flags that were given.</summary>
    public string[] Directives(ParseResult line) =>
        [.. named.Where(pair => line.GetValue(pair.Flag) is not null)
            .Select(pair => $"--{pair.Directive}={line.GetValue(pair.Flag)}")];

    /// <summary>An #SBATCH line has no dependable quoting, so its values are held to characters that need none.</summary>
    private static Option<string?> Word(string name, string helpName, string help, params string[] aliases) => new(name, aliases)
    {
        Description = help,
        HelpName = helpName,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (text.Length == 0 || !text.All(letter => char.IsLetterOrDigit(letter) || "_-.,:@+/".Contains(letter)))
                result.AddError($"{name} takes letters, digits and the signs _ - . , : @ + / only, not '{text}'.");
            return text;
        },
    };
}
