/// <summary>
/// Makes any .NET program a stand-in for Excel: it holds a file open until its input ends. The runtime looks for this class by
/// name, outside any namespace, in the assembly that DOTNET_STARTUP_HOOKS names.
/// </summary>
internal static class StartupHook
{
    public const string FileVariable = "ROOKERY_TEST_HOLD";

    public static void Initialize()
    {
        using (File.Open(Environment.GetEnvironmentVariable(FileVariable), FileMode.Open, FileAccess.ReadWrite, FileShare.Read))
        {
            Console.WriteLine("held");
            Console.In.ReadToEnd();
        }
        Environment.Exit(0);
    }
}
