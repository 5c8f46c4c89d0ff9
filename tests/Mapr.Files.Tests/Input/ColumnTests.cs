namespace Mapr.Files.Tests.Input;

public class ColumnTests : MarketFiles
{
    private const string OneBid = "buyer,a\nx,8\n";

    [Theory]
    [InlineData(Items, Values)]
    [InlineData("room,floor,cap,units\na,5,6,1\nb,4,,2\n", "student,a,b\nx,7,3\ny,,8\n")]
    [InlineData(Items, ",buyer,a,b\n0,x,7,3\n1,y,,8\n")]
    [InlineData(Items, "sep=;\nbuyer;item;value\nx;a;7\nx;b;3\ny;b;8\n")]
    [InlineData(Items, "Name,Bid [a],Bid [b]\nx,7,3\ny,,8\n")]
    [InlineData(Items, "buyer,a ($),b ($)\nx,7,3\ny,,8\n")]
    [InlineData(Items, "item,x,y\na,7,\nb,3,8\n")]
    public void A_clean_market_gives_no_note(string items, string values) =>
        Assert.Equal((Clean, ""), (Show(Read(items, values)), Notes));

    [Theory]
    [InlineData("seats")]
    [InlineData("Places")]
    [InlineData("quota")]
    [InlineData("No. of flats")]
    [InlineData("# seats")]
    [InlineData("Units available")]
    [InlineData("numSlots")]
    [InlineData("max students")]
    [InlineData("Plätze")]
    public void A_heading_that_suggests_units_is_read_so_with_a_note(string heading)
    {
        Assert.Equal("a 0.. x2 | x a=8", Show(Read($"item,{heading}\na,2\n", OneBid)));
        Assert.StartsWith($"items.csv: read '{heading}' as units; settle it with --column", Notes);
    }

    [Theory]
    [InlineData("starting price,price limit")]
    [InlineData("low,high")]
    [InlineData("lower limit,upper limit")]
    [InlineData("Price from,Price to")]
    [InlineData("min rent,max rent")]
    [InlineData("Lowest monthly rent (€),Rent ceiling")]
    [InlineData("opening_bid,maxBid")]
    public void Headings_that_suggest_a_band_are_read_so_with_one_note(string headings)
    {
        Assert.Equal("a 2..4 x1 | x a=8", Show(Read($"item,{headings}\na,2,4\n", OneBid)));
        Assert.Matches("^items.csv: read '.*' as floor, '.*' as cap;.*\n$", Notes);
    }

    [Theory]
    [InlineData("item,area\na,70\n", "area")]
    [InlineData("item,No. of bedrooms\na,3\n", "No. of bedrooms")]
    [InlineData("item,Flat no.\na,12\n", "Flat no.")]
    [InlineData("item,available\na,yes\n", "available")]
    [InlineData("item,units,seats\na,1,4\n", "seats")]
    public void Any_other_column_is_named_in_a_note_until_it_is_ignored(string items, string heading)
    {
        Assert.Equal("a 0.. x1 | x a=8", Show(Read(items, OneBid)));
        Assert.StartsWith($"items.csv: did not use '{heading}' and found no floor or cap", Notes);
        Read(items, OneBid, new() { IgnoreColumns = [heading] });
        Assert.Empty(Notes);
    }

    [Fact]
    public void A_number_of_rooms_is_the_units_where_the_items_are_rooms() =>
        Assert.Equal(3, Read("Room type,No. of rooms\na,3\n", OneBid).Items[0].Units);

    [Fact]
    public void A_forms_heading_for_an_unknown_item_is_a_mistake() =>
        Assert.Contains("'Bid [c]': unknown item", Refusal(() => Read(values: "Name,Bid [a],Bid [c]\nx,1,2\n")));

    [Fact]
    public void Two_headings_that_suggest_one_role_need_the_flag()
    {
        const string items = "item,seats,places\na,2,3\n";
        Assert.Contains("choose with --column units=HEADING", Refusal(() => Read(items, OneBid)));
        Assert.Equal(3, Read(items, OneBid, Column("units", "Places")).Items[0].Units);
    }

    [Fact]
    public void A_column_takes_the_role_it_is_given_over_its_own()
    {
        Assert.Equal("a 0.. x3 | x a=8", Show(Read("item,max\na,3\n", OneBid, Column("units", "max"))));
        Assert.Equal("7 a=8", ShowBuyers(Read(Items, "id,name,a\n7,x,8\n", Column("buyer", "id"))));
        Assert.Equal("x a=2", ShowBuyers(Read(Items, "buyer,item,bid,net\nx,a,8,2\n", Column("value", "net"))));
    }

    [Theory]
    [InlineData("flor", "floor", "--column: 'flor' is not a role. Did you mean 'floor'?")]
    [InlineData("cap", "capp", "--column cap: no column is headed 'capp'. Did you mean 'cap'?")]
    [InlineData("group", "kind", "--column group: no column is headed 'kind'. There are 'item'")]
    public void A_request_that_fits_nothing_is_a_mistake(string role, string heading, string message) =>
        Assert.StartsWith(message, Refusal(() => Read(options: Column(role, heading))));

    [Theory]
    [InlineData("floor ($'000),cap ($'000)", "180,220")]
    [InlineData("floor (in thousands),cap (k)", "180,220")]
    [InlineData("floor_k,cap $000", "180,220")]
    [InlineData("floor ($m),cap (USD millions)", "0.18,0.22")]
    [InlineData("floor,cap (000s)", "180000,220")]
    [InlineData("floor (cents),cap (cents)", "18000000,22000000")]
    public void A_unit_in_a_heading_is_applied(string headings, string band)
    {
        Assert.Equal(
            "a 180000..220000 x1 | x a=300000", Show(Read($"item,{headings}\na,{band}\n", "buyer,a\nx,300000\n")));
        Assert.Contains("were converted", Notes);
    }

    [Theory]
    [InlineData("buyer,a\nx,300\n")]
    [InlineData("buyer,item,value ($'000)\nx,a,300\n")]
    public void A_unit_that_all_amounts_share_is_kept(string values)
    {
        Assert.Equal("a 180.. x1 | x a=300", Show(Read("item,floor ($'000)\na,180\n", values)));
        Assert.Contains("all amounts seem to be in units of 1,000", Notes);
    }

    [Theory]
    [InlineData(" -   ", 0)]
    [InlineData("–", 0)]
    [InlineData("", 1)]
    public void A_dash_is_no_units(string written, int units) =>
        Assert.Equal(units, Read($"item,units\na,{written}\n", OneBid).Items[0].Units);

    [Theory]
    [InlineData("id,name,a,b\n1,x,7,3\n2,y,,8\n")]
    [InlineData("Student ID,Student,a,b\nx,Ann,7,3\ny,Bob,,8\n")]
    [InlineData("Timestamp,Email Address,a,b\n3/1/2024 9:15:02,x,7,3\n3/1/2024 9:17:02,y,,8\n")]
    [InlineData("Horodateur,Qui,a,b\n01/03/2024 09:15:02,x,7,3\n01/03/2024 09:17:02,y,,8\n")]
    [InlineData("ID,Start time,Name,How much? [a],How much? [b]\n1,3/1/24 9:15,x,7,3\n2,3/1/24 9:16,y,,8\n")]
    [InlineData("Submitted,Who,a,b\n\"May 1, 2024\",x,7,3\n\"May 2, 2024\",y,,8\n")]
    [InlineData("ID,Name,Age,Bid [a],Bid [b]\nx,,30,7,3\ny,,31,,8\n")]
    [InlineData("buyer,a,b,year\nx,7,3,1st\ny,,8,2nd\n")]
    [InlineData("buyer,bid_a,bid_b\nx,7,3\ny,,8\n")]
    [InlineData("buyer,Bid..a.,Bid..b.\nx,7,3\ny,,8\n")]
    [InlineData("student,project,score\nx,a,7\nx,b,3\ny,b,8\n")]
    [InlineData("project,score,student\na,7,x\nb,3,x\nb,8,y\n")]
    [InlineData("Schüler,Kurs,Punkte\nx,a,7\nx,b,3\ny,b,8\n")]
    [InlineData("Timestamp,Email,Room,Offer\n3/1/24 9:15,x,a,7\n3/1/24 9:16,x,b,3\n3/1/24 9:17,y,b,8\n")]
    [InlineData(",x,y\na,7,\nb,3,8\n")]
    public void Values_read_by_a_guess_or_in_part_come_with_a_note(string values)
    {
        Assert.Equal(Clean, Show(Read(values: values)));
        Assert.Matches("^values.csv.*--", Notes);
    }

    [Fact]
    public void A_second_answer_to_a_form_is_a_duplicate() => Assert.Contains(
        "row 3, column 2 'Email': duplicate buyer",
        Refusal(() => Read(values: "Timestamp,Email,a\n3/1/2024 9:15:02,x@y.org,8\n3/1/2024 9:19:02,x@y.org,9\n")));

    [Theory]
    [InlineData("item", null, "1 2=9, 2 1=4")]
    [InlineData("buyer", null, "1 2=4, 2 1=9")]
    [InlineData("", TableLayout.Transposed, "1 2=9, 2 1=4")]
    [InlineData("item", TableLayout.Wide, "1 2=4, 2 1=9")]
    public void The_corner_says_whether_numbered_rows_are_items(string corner, TableLayout? layout, string buyers) =>
        Assert.Equal(
            buyers, ShowBuyers(Read("item\n1\n2\n", $"{corner},1,2\n1,,4\n2,9,\n", new() { Layout = layout })));

    [Theory]
    [InlineData("buyer,notes\nx,late\n")]
    [InlineData("buyer\nx\n")]
    public void A_table_that_gives_no_value_is_a_mistake(string values) =>
        Assert.Contains("no value was read", Refusal(() => Read(values: values)));

    [Theory]
    [InlineData("reserve.csv", "anything", "reserve.csv: not used; if it is the reserves table")]
    [InlineData("Buyers (1).xlsx", "", "Buyers (1).xlsx: not used; if it is the buyers table")]
    [InlineData("people.csv", "buyer,group\nx,old\n", "people.csv: not used; if it is the buyers table")]
    [InlineData("values.tsv", Values, "values.tsv: not used, since the market has another values table.")]
    public void A_file_that_may_be_a_misnamed_table_is_pointed_out(string name, string text, string note)
    {
        Write(name, text);
        Write("result.json", "{}");
        Write("README.txt", "buyer,group");
        Write("result.csv", "buyer,group,item,price\nx,old,a,5\n");
        Assert.Equal(Clean, Show(Read()));
        Assert.StartsWith(note, Assert.Single(Notes.TrimEnd().Split('\n')));
    }
}
