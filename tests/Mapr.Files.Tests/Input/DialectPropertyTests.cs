using System.Globalization;
using System.Text;
using CsCheck;
using Mapr.Core;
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

    [Fact]
    public void Damaged_text_is_read_or_refused_but_never_crashes()
    {
        for (int trial = 0; trial < 2_000; trial++)
        {
            Write("items.csv", Damage(Items));
            Write("values.csv", Damage(Pick(Values, "buyer,item,value\nx,a,1.5\ny,b,$2\n")));
            var failure = Record.Exception(() => MarketReader.Read(Folder, new()));
            Assert.True(failure is null or InvalidInputException, failure?.ToString());
        }
    }

    private T Pick<T>(params T[] choices) => choices[random.Next((uint)choices.Length)];

    private string[] Names() => [.. AwkwardNames.OrderBy(_ => random.Next()).Take(Pick(1, 2, 5))];

    private decimal? Amount() => Pick<decimal?>(null, random.Next(4), (random.Next(2_000_000) - 1_000m) / 100);

    private byte[] Damage(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        for (uint hits = random.Next(4); hits > 0; hits--)
        {
            bytes[random.Next((uint)bytes.Length)] = Pick([(byte)random.Next(256), .. "\",;\n.-e(\0"u8]);
        }

        return bytes[..^Pick(0, 0, 0, (int)random.Next((uint)bytes.Length))];
    }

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
