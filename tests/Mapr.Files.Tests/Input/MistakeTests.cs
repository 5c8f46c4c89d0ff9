namespace Mapr.Files.Tests.Input;

public class MistakeTests : MarketFiles
{
    [Theory]
    [InlineData("item,floor,cap\na,7,6\n", "row 2, column 3 'cap': the floor 7 is above the cap 6.")]
    [InlineData("item\na\na\n", "row 3, column 1 'item': duplicate item: 'a' is also in row 2.")]
    [InlineData("item,units\na,-1\n", "row 2, column 2 'units': units must be a whole number")]
    [InlineData("item,units\na,1.5\n", "row 2, column 2 'units': units must be a whole number")]
    [InlineData("item,flor\na,1\n", "row 1, column 2 'flor': unknown heading. Did you mean 'floor'?")]
    [InlineData("item,floor,min\na,1,2\n", "row 1, column 3 'min': this and column 2 'floor' both give")]
    [InlineData("item,floor,cap\na,1,2\nb,1,250,\n", "row 3, column 2 'floor': the row has more cells")]
    [InlineData("item,note\na,5\" disk\nb,7\" disk\n", "row 2, column 2: a quote is not closed")]
    public void A_mistake_in_the_items_is_placed_and_explained(string items, string message) =>
        Assert.StartsWith($"items.csv, {message}", Refusal(() => Read(items)));

    [Theory]
    [InlineData("buyer,a\nx,ten\n", "row 2, column 2 'a': 'ten' is not a number.")]
    [InlineData("buyer,a\nx,inf\n", "row 2, column 2 'a': 'inf' is not a number; only a cap")]
    [InlineData("buyer,a\nx,2e18\n", "row 2, column 2 'a': '2e18' is beyond the limit of 10^18 ticks")]
    [InlineData("buyer,a\nx,1e-19\n", "row 2, column 2 'a': '1e-19' has more than the limit of 18 decimal")]
    [InlineData("buyer,a\nx,1e18\ny,0.5\n", "row 3, column 2 'a': '0.5' needs so fine a tick")]
    [InlineData("buyer;a\nx;1.5\ny;2,5\n", "row 3, column 2 'a': '2,5' needs a decimal comma, but row 2")]
    [InlineData("buyer,a,b\nx,1\n", "row 2, column 3 'b': the row ends after 2")]
    [InlineData("buyer,a\n1,2,3\n", "row 2, column 3: '3' is beyond the header's 2 cells.")]
    [InlineData("buyer,a\n,1\n", "row 2, column 1 'buyer': the buyer has no name.")]
    [InlineData("buyer,a\nx,1\nx,2\n", "row 3, column 1 'buyer': duplicate buyer")]
    [InlineData("buyer,a,a\nx,1,2\n", "row 1, column 3 'a': duplicate item")]
    [InlineData("buyer,c\nx,ten\ny,9\n", "row 3, column 2 'c': unknown item")]
    [InlineData("buyer|a\nx|1\n", "row 1, column 1 'buyer|a': the header has no buyer and no item")]
    [InlineData("buyer,a\"\nx,1\n", "row 1, column 2: a quote is not closed")]
    [InlineData("buyer,,a\nx,1,2\n", "row 2, column 2: the column has values but no heading")]
    [InlineData("a,b\n1,2\n", "row 1, column 1 'a': this is an item, and no column names the buyers")]
    [InlineData("buyer,a\nx,1\ny,2\nTotal,3\n", "row 4, column 1 'buyer': 'Total' looks like a total")]
    [InlineData(
        "buyer,aa\nx,1\n",
        "row 1, column 2 'aa': unknown item: 'aa' is not in the items table. Did you mean 'a'?")]
    [InlineData("buyer,item,value\nx,c,1\n", "row 2, column 2 'item': unknown item")]
    [InlineData("buyer,item,value\nx,a,1\ny,a,1\nx,a,\n", "row 4, column 2 'item': duplicate pair")]
    public void A_mistake_in_the_values_is_placed_and_explained(string values, string message) =>
        Assert.StartsWith($"values.csv, {message}", Refusal(() => Read(values: values)));

    [Theory]
    [InlineData("buyer,group\nz,g\n", "row 2, column 1 'buyer': unknown buyer")]
    [InlineData("buyer,group\nx,g\nx,h\n", "row 3, column 1 'buyer': duplicate buyer")]
    public void A_mistake_in_the_buyers_is_placed_and_explained(string buyers, string message)
    {
        Write("buyers.csv", buyers);
        Assert.StartsWith($"buyers.csv, {message}", Refusal(() => Read()));
    }

    [Fact]
    public void Twenty_mistakes_are_shown_and_the_rest_counted()
    {
        string values = "buyer,a\n" + string.Concat(Enumerable.Range(0, 25).Select(buyer => $"{buyer},?\n"));
        Assert.Equal(["and 5 more"], Refusal(() => Read(values: values)).Split('\n')[20..]);
    }

    [Fact]
    public void Missing_and_empty_files_are_mistakes()
    {
        Assert.EndsWith("has no items.csv.", Refusal(() => MarketReader.Read(Folder, new())));
        Assert.StartsWith("x: there is no such", Refusal(() => MarketReader.Read(Path.Combine(Folder, "x"), new())));
        Assert.StartsWith("items.csv: the table is empty", Refusal(() => Read("")));
    }

    [Fact]
    public void An_endless_row_is_refused() => Assert.StartsWith(
        "values.csv, row 2: the row is longer than the limit",
        Refusal(() => Read(Items, "buyer,a\n\"" + new string('x', 17_000_000), new() { Delimiter = ',' })));
}
