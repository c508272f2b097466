namespace Rookery.Files;

/// <summary>Clearing up, whose failure must neither hide an earlier error nor fail a run whose results are in place.</summary>
internal static class Tidying
{
    public static void Try(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (error.GetBaseException() is IOException or UnauthorizedAccessException)
        {
            // What is left is cleared away by the next run that writes the folder.
        }
    }
}
