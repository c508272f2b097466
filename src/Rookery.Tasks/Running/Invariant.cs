using System.Globalization;

namespace Rookery;

/// <summary>Makes a task write numbers as the command does, whatever the language of the program that calls it.</summary>
internal static class Invariant
{
    public static T Run<T>(Func<T> work)
    {
        var callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }

    public static Lazy<T> Later<T>(Func<T> work) => new(() => Run(work));
}
