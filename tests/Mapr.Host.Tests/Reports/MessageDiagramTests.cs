using System.Text.RegularExpressions;

namespace Mapr.Host.Tests.Reports;

public sealed class MessageDiagramTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public void A_round_shows_what_each_item_leaves_each_buyer_and_every_message_that_was_sent()
    {
        string[] parts = Page(Shell.Paper, "--order", "paper", "--literal").Split("<div class=\"round\">");

        Assert.Contains("5 6 2 4 10", Rows(parts[0]));
        Assert.Contains("1 -1 -1 1 2", Rows(parts[1 + 4]));
        Assert.Contains("3 0 1 rationed 2", Rows(parts[1 + 4]));
        Assert.Equal([10, 10, 10, 12, 10, 10, 9], parts[1..].Select(round => Titles(round).Count()));
        Assert.Equal(
            ["RationingNotice to buyer 3: sold c", "DemandReport from buyer 3: d"], Titles(parts[1 + 4]).TakeLast(2));
    }

    [Fact]
    public void The_direct_engine_draws_no_messages_because_it_sent_none()
    {
        string page = Page(Shell.Paper, "--engine", "direct");

        Assert.DoesNotContain("Sequence diagram", page);
        Assert.Contains("The direct engine sends no messages", page);
    }

    [Fact]
    public void Names_stay_text_and_a_long_literal_auction_keeps_the_page_small()
    {
        string market = shell.Market(
            "item,floor,cap\n<i>x,0,5000\n",
            "buyer,<i>x\n" + string.Concat(Enumerable.Range(1, 20).Select(buyer => $"<i>{buyer},9000\n")));

        string page = Page(market, "--literal");

        Assert.Contains("DemandReport from buyer &lt;i&gt;1: &lt;i&gt;x", Titles(page));
        Assert.DoesNotContain("<i>", page);
        Assert.Contains("Only earlier rounds have a diagram", page);
        Assert.InRange(page.Length, 0, 500_000);
    }

    private static IEnumerable<string> Titles(string html) =>
        Regex.Matches(html, "<g><title>(.*?)</title>").Select(title => title.Groups[1].Value);

    private static IEnumerable<string> Rows(string html) => Regex.Matches(html, "<tr>(.*?)</tr>")
        .Select(row => Regex.Replace(row.Value, "(<[^>]*>)+", " ").Trim());

    private string Page(string market, params string[] flags)
    {
        Shell.Run(["run", market, "--seed", "2", "--report", shell.PathOf("page.html"), .. flags]).Succeeded();
        return File.ReadAllText(shell.PathOf("page.html"));
    }
}
