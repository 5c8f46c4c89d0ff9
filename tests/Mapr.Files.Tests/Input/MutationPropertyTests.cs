using System.Text;
using CsCheck;
using Mapr.Core;

namespace Mapr.Files.Tests.Input;

public class MutationPropertyTests : MarketFiles
{
    private const int Trials = 2_000;

    private static readonly Gen<byte[]> Scrap = Gen.OneOf(
        Gen.Byte.Array[0, 1],
        Gen.OneOf(
            "", ",", ",,", ";", "\n", "\"", ".", "-", "e", "(", "[", "]", "{", "}", ":", "#", "%", "*", " ", "\0", "0",
            "1", "a", "\uFFFF", "\u0301", "1e400", "99999999999999999999", "Total", "item", "buyer", "rank", "1st")
            .Select(Encoding.UTF8.GetBytes));

    private static readonly Gen<ReadOptions> Options = Gen.OneOf(
        Gen.Const(new ReadOptions()),
        Gen.Const(new ReadOptions()),
        Gen.Enum<TableLayout>().Select(layout => new ReadOptions { Layout = layout }),
        Gen.OneOf(
            new() { Round = 0.05m },
            new() { IgnoreColumns = ["buyer"] },
            new() { SkipRows = ["x"] },
            Column("buyer", "a"),
            Column("item", "buyer"),
            Column("rank", "b")));

    [Fact]
    public void Mutated_items_and_values_give_a_market_or_a_mistake() => Holds(
        Mutated(Items, Items, "item\n1\n2\n", "room,seats,low ($k)\na,-,1.5\nb,2,\n* a note\n").Null(0.15),
        Mutated(
            Values + "Sum,7,11\n",
            "buyer,item,value\nx,a,1.5\ny,b,$2\n",
            "who,room,rank\nx,a,1\nx,b,2\n",
            "Name,First choice,Second choice\nx,a,b\ny,b,\n",
            "Time,Email,Rank [a],Rank [b]\n1/2/24 9:00,x,1st,2nd\n",
            "item,1,2\n1,0.30000000000000004,2\n2,2,1\n",
            ",value,value\nitem,a,b\nbuyer,,\nx,8,5\n"),
        (items, values) => new() { Items = items, Values = values });

    [Fact]
    public void Mutated_rules_give_a_market_or_a_mistake()
    {
        MarketTables sound = new() { Items = Write("items.csv", Items), Values = Write("values.csv", Values) };
        var buyers = Mutated("buyer,group,chances,priority\nx,old,2,1\ny,,,\n");
        Holds(buyers, Mutated("item,group,units\na,old,1\n*,old,12.5%\n"), (people, reserves) =>
            sound with { Buyers = people, Reserves = reserves });
        Holds(buyers, Mutated("buyer,item,priority\nx,a,1\ny,b,\n"), (people, priorities) =>
            sound with { Buyers = people, Priorities = priorities });
    }

    [Fact]
    public void Mutated_PrefLib_files_give_a_market_or_a_mistake() => Holds(
        Mutated(Items).Null(0.7),
        Mutated(
            "# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 5\n2: 1,{2,3}\n3: 2\n",
            "# DATA TYPE: cat\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n2: {},{1,2}\n1: 2,1\n"),
        (items, values) => new() { Items = items, Values = values });

    private static Gen<byte[]> Mutated(params string[] texts) => Gen.OneOf(texts).Select(
        Gen.Select(Gen.Int[0, 200], Gen.Int[0, 5], Scrap).Array[0, 3],
        (text, edits) => edits.Aggregate(Encoding.UTF8.GetBytes(text), (bytes, edit) =>
        {
            var (at, cut, scrap) = (edit.Item1 % (bytes.Length + 1), edit.Item2, edit.Item3);
            return [.. bytes.Take(at), .. scrap, .. bytes.Skip(at + cut)];
        }));

    private void Holds(Gen<byte[]> first, Gen<byte[]> second, Func<string, string, MarketTables> tables)
    {
        void Survives((byte[] First, byte[] Second, ReadOptions Options) input)
        {
            var failure = Record.Exception(() => MarketReader.ReadTables(
                tables(input.First is null ? null : Write("first", input.First), Write("second", input.Second)),
                input.Options));
            Assert.True(failure is null or InvalidInputException, $"{failure}");
        }

        Gen.Select(first, second, Options).ForAll(Trials, Survives, Describe);
    }

    private static string Describe((byte[] First, byte[] Second, ReadOptions Options) input) =>
        $"{Encoding.UTF8.GetString(input.First ?? [])}\n--\n{Encoding.UTF8.GetString(input.Second)}\n{input.Options}";
}
