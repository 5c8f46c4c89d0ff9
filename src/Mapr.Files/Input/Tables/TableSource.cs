namespace Mapr.Files.Input.Tables;

/// <summary>A file that holds a table.</summary>
/// <param name="path">The file.</param>
/// <param name="readings">The ways to open it, one for each delimiter it may have or sheet the table may be on.</param>
/// <param name="owner">What has to stay open while it is read.</param>
internal sealed class TableSource(string path, Func<Rows>[] readings, IDisposable? owner = null) : IDisposable
{
    public string Path => path;

    public Func<Rows>[] Readings => readings;

    public int Lines { get; init; }

    public long Bytes { get; init; }

    /// <summary>Room for the filled cells of so many columns, so that arrays need not grow; 0 if unknown.</summary>
    public int CellsIn(int columns) => (int)Math.Min(Math.Min((long)Lines * columns, Bytes / 2), 1 << 26);

    public void Dispose() => owner?.Dispose();
}
