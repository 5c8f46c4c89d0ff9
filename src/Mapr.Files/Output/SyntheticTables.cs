using Mapr.Core;
using Mapr.Core.Generation;

namespace Mapr.Files.Output;

/// <summary>Streams a synthetic market to CSV, one buyer at a time.</summary>
internal sealed class SyntheticTables(
    MarketGenerator generator, MarketRecipe recipe, IProgress<ProgressReport>? progress, CancellationToken cancellation)
{
    private const int BuyersPerReport = 1024;

    private static readonly string[] Names = ["items.csv", "values.csv", "buyers.csv"];

    private readonly int[] items = new int[recipe.ChoicesEach];
    private readonly long[] values = new long[recipe.ChoicesEach];

    /// <summary>A different market that is already in the folder is replaced only when that is asked for.</summary>
    public void Save(string folder, bool overwrite)
    {
        OutputFile.EnsureFolder(folder);
        string[] paths = [.. Names.Select(name => Path.Join(folder, name))];
        Action<CsvOutput>[] writers = [WriteItems, WriteValues, WriteGroups];
        List<OutputFile> files = [];
        try
        {
            foreach (var (path, write) in paths.Zip(writers).Take(recipe.Values == ValueModel.Income ? 3 : 2))
            {
                files.Add(new OutputFile(path, cancellation));
                CsvOutput.Write(files[^1].Stream, write);
            }

            string[] obsolete = [.. paths.Skip(files.Count).Where(File.Exists)];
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

    private void WriteItems(CsvOutput csv)
    {
        csv.Row("item", "floor", "cap", "units");
        foreach (var (name, floor, cap, units) in generator.Items)
        {
            csv.Row(name, floor, cap is { } limit ? (CsvOutput.Cell)limit : "", units);
        }
    }

    /// <summary>Wide when every buyer values every item, and otherwise long.</summary>
    private void WriteValues(CsvOutput csv)
    {
        if (items.Length == recipe.Items)
        {
            csv.Row(["buyer", .. generator.Items.Select(item => item.Name)]);
            ForEachBuyer((name, _) => csv.Row([name, .. values]));
            return;
        }

        csv.Row("buyer", "item", "value");
        ForEachBuyer((name, _) =>
        {
            for (int cell = 0; cell < items.Length; cell++)
            {
                csv.Row(name, generator.Items[items[cell]].Name, values[cell]);
            }

            if (items.Length == 0)
            {
                csv.Row(name, generator.Items[0].Name, "");
            }
        });
    }

    private void WriteGroups(CsvOutput csv)
    {
        csv.Row("buyer", "group");
        ForEachBuyer((name, group) => csv.Row(name, group));
    }

    private void ForEachBuyer(Action<string, string?> write)
    {
        for (int buyer = 0; buyer < recipe.Buyers; buyer++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (buyer % BuyersPerReport == 0)
            {
                progress.Show("Generating", (double)buyer / recipe.Buyers);
            }

            write(MarketGenerator.BuyerName(buyer), generator.MakeBuyer(buyer, items, values));
        }
    }
}
