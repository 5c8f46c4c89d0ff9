namespace Mapr.Files.Output;

/// <summary>The hidden files in which an <see cref="OutputFile"/> is written before it takes its name.</summary>
internal static class Drafts
{
    public const string Pattern = ".mapr-*.partial";

    // Some network drives have no locks. There, a recent write is the only sign that a draft is in use.
    private static readonly TimeSpan Recently = TimeSpan.FromSeconds(10);

    private static readonly string OwnPrefix = $".mapr-{Path.GetRandomFileName()}-";

    public static string NewPathIn(string folder) =>
        Path.Join(folder, $"{OwnPrefix}{Path.GetRandomFileName()}.partial");

    /// <summary>
    /// Removes the drafts of processes that were killed while they wrote. A live one holds its draft open.
    /// </summary>
    public static void RemoveAbandoned(string folder)
    {
        foreach (string draft in Directory.EnumerateFiles(
            folder, Pattern, new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint }))
        {
            try
            {
                if (!Path.GetFileName(draft).StartsWith(OwnPrefix, StringComparison.Ordinal)
                    && File.GetLastWriteTimeUtc(draft) < DateTime.UtcNow - Recently)
                {
                    File.OpenHandle(draft, FileMode.Open, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose)
                        .Dispose();
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // It is in use, or it is somebody else's to remove.
            }
        }
    }
}
