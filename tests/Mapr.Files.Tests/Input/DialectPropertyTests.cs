using System.Globalization;
using System.Text;
using CsCheck;
using Mapr.Core.Markets;

namespace Mapr.Files.Tests.Input;

public class DialectPropertyTests : MarketFiles
{
    private static readonly string[] AwkwardNames =
        ["007", "NA", "1", "2", "o", "a,b", "c;d", "5\" é", "x\ny", "none"];

    private static readonly NumberFormatInfo German =
        new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    private readonly PCG random = new(1, 1);

    [Fact]
    public void A_market_written_in_any_dialect_reads_back_the_same()
    {
        for (int trial = 0; trial < 500; trial++)
        {
            string[] items = Names(), buyers = Names();
            decimal?[][] values = [.. buyers.Select(_ => items.Select(_ => Amount()).ToArray())];
            var builder = new MarketBuilder();
            Array.ForEach(items, item => builder.AddItem(item, units: 2));
            Array.ForEach([.. buyers.Index()], buyer => builder.AddBuyer(buyer.Item, values[buyer.Index]));

            var format = Pick(NumberFormatInfo.InvariantInfo, German);
            string style = Pick("0.##", "N2");
            string Text(decimal? value) => value?.ToString(style, format) ?? Pick("", "NA", "-");
            string[][] wide =
            [
                ["buyer", .. items],
                .. buyers.Select((name, row) => values[row].Select(Text).Prepend(name).ToArray()),
            ];
            string[][] pairs = [.. items.SelectMany((item, column) =>
                wide[1..].Select(row => new[] { row[0], item, row[column + 1] }))];
            Save("items.csv", [["item", "units"], .. items.Select(item => new[] { item, "2" })]);
            Save("values.csv", Pick(wide, [["buyer", "item", "value"], .. pairs]));

            Assert.Equal(Show(builder.Build()), Show(MarketReader.Read(Folder, new())));
        }
    }

    private T Pick<T>(params T[] choices) => choices[random.Next((uint)choices.Length)];

    private string[] Names() => [.. AwkwardNames.OrderBy(_ => random.Next()).Take(Pick(1, 2, 5))];

    private decimal? Amount() => Pick<decimal?>(null, random.Next(4), (random.Next(2_000_000) - 1_000m) / 100);

    private void Save(string name, string[][] rows)
    {
        var (delimiter, end, quoteAll) = (Pick(',', ';', '\t'), Pick("\n", "\r\n", "\r"), Pick(true, false));
        string Quote(string cell) => quoteAll || cell.AsSpan().ContainsAny(delimiter, '"', '\n')
            ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : cell;
        string text = Pick("", "A title" + end + end)
            + string.Join(end, rows.Select(row => string.Join(delimiter, row.Select(Quote))));
        var encoding = Pick(Encoding.UTF8, Encoding.Unicode, Encoding.Latin1);
        Write(name, [.. encoding.Preamble, .. encoding.GetBytes(text)]);
    }
}
