using Rookery.Files;

namespace Rookery;

/// <summary>A temporary folder, which is made only if it is used.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private string? root;

    public string Root => root ??= Directory.CreateTempSubdirectory("rookery-").FullName;

    public void Dispose()
    {
        if (root is not null) Tidying.Try(() => Directory.Delete(root, recursive: true));
    }
}
