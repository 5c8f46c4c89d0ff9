using Mapr.Core;
using Mapr.Core.Generation;

namespace Mapr.Files.Output;

/// <summary>Streams a synthetic market to CSV, one buyer at a time.</summary>
internal sealed class SyntheticTables(
    MarketGenerator generator, MarketRecipe recipe, IProgress<ProgressReport>? progress, CancellationToken cancellation)
{
    private const int BuyersPerReport = 1024;

    private readonly int[] items = new int[recipe.ChoicesEach];
    private readonly long[] values = new long[recipe.ChoicesEach];

    public void Save(string folder, bool overwrite) => MarketFolder.Save(
        folder,
        [
            ("items", WriteItems),
            ("values", WriteValues),
            ("buyers", recipe.Values == ValueModel.Income ? WriteGroups : null),
        ],
        overwrite,
        cancellation);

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
