using System.Text;
using Mapr.Core;
using Mapr.Core.Markets;

namespace Mapr.Files.Tests.Input;

/// <summary>A scratch folder to write a market in, and a one-line form of what is read back.</summary>
public abstract class MarketFiles : IDisposable
{
    protected const string Items = "item,floor,cap,units\na,5,6,1\nb,4,,2\n";
    protected const string Values = "buyer,a,b\nx,7,3\ny,,8\n";
    protected const string Clean = "a 5..6 x1, b 4.. x2 | x a=7 b=3, y b=8";

    protected string Folder { get; } = Directory.CreateTempSubdirectory("mapr").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Show(Market market)
    {
        string Amount(long? ticks) => ticks is { } known ? market.Tick.Format(known) : "";
        var items = market.Items.Select(item => $"{item.Name} {Amount(item.Floor)}..{Amount(item.Cap)} x{item.Units}");
        var buyers = market.Buyers.Select((name, buyer) => name + string.Concat(
            market.ValuesOf(buyer).Entries.Select(cell => $" {market.Items[cell.Item].Name}={Amount(cell.Value)}")));
        return $"{string.Join(", ", items)} | {string.Join(", ", buyers)}";
    }

    protected string Write(string name, byte[] bytes)
    {
        string path = Path.Combine(Folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    protected string Refusal(Func<object> read) => Assert.Throws<InvalidInputException>(read).Message
        .Replace(Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    private protected Market Read(string items = Items, string values = Values, ReadOptions options = null)
    {
        Write("items.csv", items);
        Write("values.csv", values);
        return MarketReader.Read(Folder, options ?? new());
    }
}
