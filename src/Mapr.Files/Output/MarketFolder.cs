using Mapr.Core;

namespace Mapr.Files.Output;

/// <summary>Saves a market's tables in a folder, all or none.</summary>
internal static class MarketFolder
{
    /// <summary>A different market that is already in the folder is replaced only when that is asked for.</summary>
    /// <param name="folder">Made if need be.</param>
    /// <param name="tables">Each table's name and writer. One with no writer must not stay in the folder.</param>
    /// <param name="overwrite">Whether another market may be replaced.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static void Save(
        string folder, (string Name, Action<CsvOutput>? Write)[] tables, bool overwrite, CancellationToken cancellation)
    {
        OutputFile.EnsureFolder(folder);
        string PathOf(string table) => Path.Join(folder, $"{table}.csv");
        List<OutputFile> files = [];
        try
        {
            foreach (var (name, write) in tables.Where(table => table.Write is not null))
            {
                files.Add(new OutputFile(PathOf(name), cancellation));
                CsvOutput.Write(files[^1].Stream, write!);
            }

            string[] obsolete =
                [.. tables.Where(table => table.Write is null).Select(table => PathOf(table.Name)).Where(File.Exists)];
            if (!overwrite && (obsolete.Length > 0 || files.Exists(file => file.WouldChangeExisting())))
            {
                throw new InvalidInputException(
                    $"{folder} already holds a different market. Choose another folder, or add --overwrite.");
            }

            files.ForEach(file => file.Commit());
            Array.ForEach(obsolete, File.Delete);
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }
}
