using System.Xml.Linq;

namespace Mapr.Reports.Tests.Sweeps;

/// <summary>
/// Small studies whose right answers can be worked out on paper, and on which a report could mislead.
/// </summary>
public sealed class FindingsTests : IDisposable
{
    private const string Keys = "market = market, baselines = off, seed = 1, engine = direct\n";
    private const string BallotOrAuction = Keys + "sweep { mechanism = [lottery, mapr] }\n";

    private readonly Pages pages = new();

    public void Dispose() => pages.Dispose();

    [Fact]
    public void The_group_that_loses_most_is_in_the_answer_and_the_rest_are_named()
    {
        pages.Market(
            "item,floor,cap,units\nflat,100,110,3\n", "buyer,flat\n1,200\n2,200\n3,200\n4,200\n5,105\n6,105\n7,105\n");
        pages.Write("market/buyers.csv", "buyer,group\n1,a\n2,b\n3,c\n4,d\n5,d\n6,d\n7,poor\n");
        var report = pages.Experiment(BallotOrAuction + "replications = 200");

        // Her chance falls from 3 in 7 to nothing.
        Assert.Matches("the share served in group poor falls by 4[0-6] points", report.InTerminal());
        Assert.Equal("0% (0)", report.Table()["MAPR"]["Served, group poor (people)"]);
        Assert.Contains("share served in groups a, c and d;", report.InTerminal());
    }

    [Fact]
    public void Of_many_groups_the_findings_give_those_that_change_most_and_count_the_rest()
    {
        var buyers = Enumerable.Range(1, 10);
        pages.Market(
            "item,floor,cap,units\nflat,100,110,9\n",
            "buyer,flat\n" + string.Concat(buyers.Select(buyer => $"{buyer},{(buyer == 10 ? 101 : 200)}\n")));
        pages.Write(
            "market/buyers.csv",
            "buyer,group\n" + string.Concat(buyers.Select(buyer => $"{buyer},{(char)('a' + buyer)}\n")));
        string page = pages.Experiment(BallotOrAuction + "replications = 200").OnPage();

        Assert.Contains("Share served in group k falls by", page);
        Assert.Contains("Of the 4 other groups, the share served changes clearly in 4.", page);
    }

    [Theory]
    [InlineData(100, "", "Revenue rises by 10 (10%).", "Change in revenue", "+10")]
    [InlineData(
        471_234_560,
        "currency = SGD",
        "Revenue rises by SGD 47.1 million (10%).",
        "Change in revenue (SGD million)",
        "+47.1")]
    public void A_certain_change_has_no_interval(
        long price, string more, string sentence, string heading, string change)
    {
        pages.Market(
            $"item,floor,cap\nflat,{price},{price}\n", $"buyer,flat\na,{2 * price}\nb,{3 * price}\nc,{4 * price}\n");
        var report = pages.Experiment(BallotOrAuction + "cap-scale = 1.1\n" + more);

        Assert.Contains(sentence, report.InTerminal());
        Assert.Equal(change, report.Table()["MAPR"][heading]);
        Assert.DoesNotContain("rarer draws", report.OnPage());
    }

    [Fact]
    public void A_change_is_certain_when_one_side_draws_nothing_and_the_other_must_sell_out()
    {
        // The auction stops at 130, where the second buyer drops out.
        pages.Market("item,floor,cap\nflat,100,150\n", "buyer,flat\na,900\nb,130\n");

        Assert.Equal("+30", pages.Experiment(BallotOrAuction).Table()["MAPR"]["Change in revenue"]);
    }

    [Fact]
    public void Rounding_noise_is_not_reported_as_variation()
    {
        pages.Market(
            "item,cap,units\na,0,1\nb,0,1\nz,0,1\n",
            "buyer,a,b,z\np,5.1,3.3,\nq,4.7,,\nr,,,2.2\ns,,,2.2\nt,,,\nu,,,\nv,,,\nw,,,\nx,,,\ny,,,\n");
        pages.Write("two.csv", "item,cap,units\na,0,1\nb,0,1\nz,0,2\n");
        string text = pages.Experiment(Keys + "sweep { items = [market/items.csv, two.csv] }").InTerminal();

        Assert.Contains("rises by 10 points in all 30 runs", text);
        Assert.DoesNotMatch(@"\.\d{6}", text);
    }

    [Fact]
    public void A_prize_that_a_group_never_won_is_within_its_interval()
    {
        pages.Market(
            "item,floor,cap\nchore,-100,-100\n",
            "buyer,chore\n" + string.Concat(Enumerable.Range(0, 1000).Select(buyer => $"b{buyer},0\n")));
        pages.Write("market/buyers.csv", "buyer,group\nb7,alone\n");
        pages.Experiment(Keys);

        Assert.Contains(
            "\n1,profit_group_alone,auction,,30,0,0,11.57", File.ReadAllText(pages.PathOf("out/summary.csv")));
    }

    [Fact]
    public void A_series_leads_with_its_waits_and_charts_their_distribution()
    {
        pages.Market(
            "item,floor,cap,units\nflat,100,100,10\n",
            "buyer,flat\n" + string.Concat(Enumerable.Range(0, 140).Select(buyer => $"b{buyer},200\n")));
        var report = pages.Experiment(
            Keys + "mechanism = lottery, launches { count = 10 }, sweep { launches.extra-chance-after = [never, 0] }");

        Assert.Contains("- The mean wait of those served rises by 0.5", report.InTerminal());
        Assert.All(
            ["The distribution of waits", "Share served within N launches", "The longest waits"],
            chart => Assert.Contains($"\n{chart}\n", report.OnPage()));
    }

    [Fact]
    public void Fixed_prices_are_not_charted_as_moving_and_unsold_units_are_counted()
    {
        // The one buyer who wants the dear flat is served at once, and after that only the cheap one sells.
        pages.Market(
            "item,floor,cap\ncheap,10,10\ndear,90,90\n", "buyer,cheap,dear\na,20,\nb,20,\nc,20,\nd,20,\ne,,99\n");
        string page = pages.Experiment(Keys + "launches { count = 4, arrivals = 0 }, replications = 3").OnPage();

        Assert.DoesNotContain("The mean price of the same units", page);
        Assert.Contains("\nUnits left unsold\n", page);
        Assert.Contains("Of the 2 units in each launch, 0.75 went unsold, and in the last quarter 1.", page);
    }

    [Fact]
    public void Settings_that_differ_only_in_their_liars_are_each_compared_with_none()
    {
        // The shill bids the flat up from 100 to 120 or to 150, and the other buyer pays that.
        pages.Market("item,floor,cap\nflat,100,200\n", "buyer,flat\nreal,300\nshill,1\n");
        var table = pages.Experiment(Keys + """
            strategies = [{ buyers = [shill], kind = shill, items = [flat] }], replications = 2
            sweep { "strategies.0.reach" = [0.2, 0.5] }
            """).Table();

        Assert.Equal(["+20", "+50"], table.Values.Select(row => row["Change in revenue"]));
        Assert.Equal(["120", "150"], table.Values.Select(row => row["Revenue"]));
    }

    [Fact]
    public void The_counts_of_runs_and_settings_add_up()
    {
        pages.Market("item,cap\nflat,5\n", "buyer,flat\na,9\nb,8\n");
        var report = pages.Experiment(
            Keys + "sweep { mechanism = [mapr, priority, lottery], lottery-order = [listed, random] }",
            "replications=2");

        Assert.Contains(
            "12 runs on market (2 buyers, 1 item, 1 unit): 2 for each of 6 settings. 2 of those are left out",
            report.InTerminal());
        Assert.Equal(4, report.Table().Count);
    }

    [Fact]
    public void No_setting_is_compared_with_itself()
    {
        pages.Market("item,floor\nflat,5\n", "buyer,flat\na,9\nb,8\n");
        string page = pages.Experiment(BallotOrAuction + "baselines = on, replications = 2").OnPage();

        // MAPR here is the free market, and the reference is the lottery.
        Assert.Single(page.Split('\n'), line => line == "Against the same market without caps");
        Assert.DoesNotContain("Against a lottery at the floors", page.Split('\n'));
    }

    [Fact]
    public void A_chart_holds_its_own_title_and_legend_and_leaves_out_the_reference()
    {
        pages.Market("item,floor,cap\nflat,100,150\n", "buyer,flat\na,900\nb,130\n");
        string html = pages.Experiment(Keys + "sweep { mechanism = [lottery, mapr, priority] }").ToHtml();
        int start = html.IndexOf("<svg", StringComparison.Ordinal);
        var chart = XElement.Parse(html[start..(html.IndexOf("</svg>", StringComparison.Ordinal) + 6)]);
        string[] words =
            [.. chart.Descendants().Where(part => part.Name.LocalName == "text").Select(text => text.Value)];

        Assert.Subset(
            words.ToHashSet(), new HashSet<string> { "What each policy changes", "welfare", "revenue", "MAPR" });
        Assert.DoesNotContain(words, word => word.Contains("lottery", StringComparison.Ordinal));
    }
}
