using System.Diagnostics.CodeAnalysis;

namespace Mapr.Tests;

/// <summary>A folder for a test's files, which is removed afterwards.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "The command's tests derive from it.")]
internal class Scratch : IDisposable
{
    public static string Repository { get; } = FindRepository();

    public static string Paper { get; } = Path.Join(Repository, "examples", "paper");

    public string Folder { get; } = Directory.CreateTempSubdirectory("mapr-").FullName;

    public string PathOf(string name) => Path.Join(Folder, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>Writes a market's two tables and gives their folder.</summary>
    public string Market(string items, string values)
    {
        Write("market/items.csv", items);
        return Path.GetDirectoryName(Write("market/values.csv", values));
    }

    /// <summary>Copies in all that a release wrote.</summary>
    public void CopyRelease(string version)
    {
        string release = Path.Join(Repository, "tests", "Released", version);
        foreach (string file in Directory.GetFiles(release, "*", SearchOption.AllDirectories))
        {
            Write(Path.GetRelativePath(release, file), File.ReadAllText(file));
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string FindRepository()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Join(folder, "Mapr.sln")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }
}
