using System.Text;
using Mapr.Core;
using Mapr.Core.Markets;

namespace Mapr.Files.Tests.Input;

/// <summary>A scratch folder to write a market in, and a one-line form of what is read back.</summary>
public abstract class MarketFiles : IDisposable, IProgress<ProgressReport>
{
    protected const string Items = "item,floor,cap,units\na,5,6,1\nb,4,,2\n";
    protected const string Values = "buyer,a,b\nx,7,3\ny,,8\n";
    protected const string Clean = "a 5..6 x1, b 4.. x2 | x a=7 b=3, y b=8";

    protected string Folder { get; } = Directory.CreateTempSubdirectory("mapr").FullName;

    /// <summary>The notes of the last reading, one a line.</summary>
    protected string Notes { get; private set; } = "";

    public void Report(ProgressReport value) => Notes = value.IsNote ? $"{Notes}{WithoutFolder(value.Text)}\n" : "";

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

    protected static string ShowBuyers(Market market) => Show(market).Split(" | ")[1];

    protected static ReadOptions Column(string role, string heading) =>
        new() { Columns = new Dictionary<string, string> { [role] = heading } };

    protected string Write(string name, byte[] bytes)
    {
        string path = Path.Combine(Folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    protected string Refusal(Func<object> read) => WithoutFolder(Assert.Throws<InvalidInputException>(read).Message);

    protected Market ReadPath(string path, ReadOptions options = null) => MarketReader.Read(path, options, this);

    private protected Market Read(string items = Items, string values = Values, ReadOptions options = null)
    {
        File.Delete(Path.Combine(Folder, "items.csv"));
        if (items is not null)
        {
            Write("items.csv", items);
        }

        Write("values.csv", values);
        return ReadPath(Folder, options);
    }

    private string WithoutFolder(string text) =>
        text.Replace(Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
}
