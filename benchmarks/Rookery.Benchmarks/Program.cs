using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Rookery.Benchmarks;
using Rookery.Numerics;

(string Name, Action<Bench> Run)[] performance =
[
    ("stan", AgainstStan.Speed),
    ("kernel", Kernel.Run),
    ("threads", Threads.Run),
    ("honesty", Honesty.Run),
    ("false-alarms", FalseAlarms.Run),
    ("commands", Commands.Run),
    ("canada-2016", AgainstStan.Agreement),
    ("scaling", Scaling.Run),
    ("memory", Memory.Run),
    ("stopping", Stopping.Run),
    ("hard-set", HardSet.Run),
];
(string Name, Action<Bench> Run)[] sections =
[
    .. performance,
    ("seeds", Seeds.Run),
    ("marginals", Marginals.Run),
    ("smoothing", OpenQuestions.Smoothing),
    ("real-errors", OpenQuestions.RealErrors),
    ("kalman", OpenQuestions.Kalman),
];

var names = new Argument<string[]>("SECTION") { Description = "What to measure. Default: all but the last five." };
names.AcceptOnlyFromAmong([.. sections.Select(section => section.Name)]);
var quick = new Option<bool>("--quick") { Description = "Run at the smallest sizes, only to see that it works." };
var field = new Option<DirectoryInfo>("--field") { Description = "The folder of the real data. Default: ../shared/field." };
var program = new Option<FileInfo>("--rookery") { Description = "A rookery command to measure, in place of publishing one." };
var release1 = new Option<FileInfo>("--release-1") { Description = "The rookery of release 1.0, in place of building it." };
var rows = new Option<string[]>("--rows")
{
    Description = "Only these rows of stan, stopping, hard-set, seeds and marginals.",
    AllowMultipleArgumentsPerToken = true,
};
rows.AcceptOnlyFromAmong(
[
    .. HardFit.All.Select(fit => fit.Name).Union(AgainstStan.Names), KnownMisses.BarrenYear, KnownMisses.ThinNeck,
    .. Stopping.Names,
]);
var command = new RootCommand("Measures Rookery and its peers, and prints Markdown tables.")
{
    names, quick, field, program, release1, rows,
};
command.SetAction(line =>
{
    using var bench = new Bench(
        line.GetValue(quick), line.GetValue(field)?.FullName, line.GetValue(program)?.FullName, line.GetValue(release1)?.FullName)
    {
        Rows = line.GetValue(rows) ?? [],
    };
    Markdown.Paragraph($"{Processor()}, {Environment.ProcessorCount} cores, {Machine.WidestBits}-bit vectors; "
        + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}."
        + (bench.Quick ? " **A quick run: its figures mean nothing.**" : ""));
    foreach (string name in line.GetValue(names) is [_, ..] given ? given : performance.Select(section => section.Name))
    {
        var clock = Stopwatch.StartNew();
        Markdown.Paragraph($"## {name}");
        Markdown.Attempt(() => sections.First(section => section.Name == name).Run(bench), cause => Markdown.Paragraph(cause));
        Console.Error.WriteLine($"({name} took {clock.Elapsed.TotalSeconds:F0} s)");
    }
    return Markdown.Failures == 0 ? 0 : 1;
});
return command.Parse(args).Invoke();

static string Processor() =>
    (File.Exists("/proc/cpuinfo") ? File.ReadLines("/proc/cpuinfo") : [])
    .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim()
    ?? RuntimeInformation.ProcessArchitecture.ToString();
