using System.Xml.Linq;
using Mapr.Experiments.Games;
using Mapr.Experiments.Scenarios;

namespace Mapr.Reports.Tests.Browsers;

public sealed class BrowserTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    // The labels that stick out of their chart or lie on top of another.
    private const string SpoiltLabels = """
        () => [...document.querySelectorAll('svg')].flatMap(chart => {
          const frame = chart.getBoundingClientRect();
          const labels = [...chart.querySelectorAll('text:not(.caption *)')]
              .map(text => [text, text.getBoundingClientRect()]);
          const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
          return labels
            .filter(([text, box]) => box.left < frame.left - 1 || box.right > frame.right + 1
              || box.bottom > frame.bottom + 1 || labels.some(([other, area]) => other !== text && meet(box, area)))
            .map(([text]) => text.textContent);
        })
        """;

    private const string Inflaters = """
        generate { buyers = 30, items = 5, units = 3, values = income, scale = 100 }
        strategies = [ { share = 10%, kind = inflate } ]
        sweep { share = [10%, 30%, 50%], band-scale = [0.5, 1] }
        replications = 4
        seed = 7
        """;

    private readonly Pages pages = new();

    public void Dispose() => pages.Dispose();

    [BrowserFact]
    public async Task The_papers_rounds_can_be_stepped_through()
    {
        var (page, troubles) = await browser.Open(pages.OfAuction(Scratch.Paper, "order=paper", "seed=2"));
        var shown = page.Locator(".round:visible");

        Assert.Contains("{c} is over-demanded, so its prices rise.", await shown.InnerTextAsync());
        Assert.True(await page.GetByText("Previous").IsDisabledAsync());
        await page.GetByText("Next").ClickAsync(new() { ClickCount = 3 });
        Assert.Contains("lots are drawn among 2 buyers. Buyer 2 wins.", await shown.InnerTextAsync());
        await page.GetByLabel("Round", new() { Exact = true }).PressAsync("End");
        Assert.StartsWith("Round 6", await shown.InnerTextAsync());
        Assert.Equal(["5", "4", "4", "7"], await shown.Locator("table").First.Locator("td.n").AllInnerTextsAsync());
        Assert.Empty(await page.EvaluateAsync<string[]>(SpoiltLabels));
        Assert.Empty(troubles);
    }

    [BrowserFact]
    public async Task An_experiments_report_works_offline_and_fits_a_phone()
    {
        var (page, troubles) = await browser.Open(pages.OfExperiment(Inflaters), width: 390);

        Assert.Contains("Gain from playing inflate", await page.Locator(".answers").First.InnerTextAsync());
        Assert.Equal((2 * (4 + 3)) + 6, await page.Locator("figure > svg").CountAsync());
        Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(await page.EvaluateAsync<string[]>(SpoiltLabels));
        Assert.Empty(troubles);
    }

    [BrowserFact]
    public async Task Charts_of_categories_launches_and_games_have_no_spoilt_labels()
    {
        string experiment = pages.OfExperiment("""
            generate { buyers = 30, items = 5, units = 3, values = income, scale = 100 }
            strategies = [ { share = 50%, kind = imitate, menu = [inflate] } ]
            sweep { mechanism = [mapr, priority, lottery], groups.middle.reserve = [0, 2] }
            launches { count = 9, arrivals = 20, give-up-after = 3 }, replications = 3, seed = 7
            """);
        var game = new Game(new ScenarioBuilder(pages.PathOf("scenario.conf")).Build(), "inflate") { Runs = 160 };
        foreach (string file in new[] { experiment, pages.Write("game.html", new GameReport(game.Solve()).ToHtml()) })
        {
            var (page, troubles) = await browser.Open(file, width: 390);

            Assert.NotEqual(0, await page.Locator("figure > svg").CountAsync());
            Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Assert.Empty(await page.EvaluateAsync<string[]>(SpoiltLabels));
            Assert.Empty(troubles);
        }
    }

    [BrowserFact]
    public async Task A_chart_can_be_saved_as_a_file_of_its_own()
    {
        var (page, _) = await browser.Open(pages.OfAuction(Scratch.Paper, "seed=2"));
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Save as SVG").First.ClickAsync());

        var chart = XElement.Load(await download.PathAsync());
        Assert.Equal("{http://www.w3.org/2000/svg}svg", chart.Name);
        Assert.Equal("The price of c by round", chart.Attribute("aria-label").Value);

        // The caption is drawn above the chart, and the saved file's view takes it in.
        var caption = chart.Elements().Single(part => (string)part.Attribute("class") == "caption");
        Assert.StartsWith("c", caption.Value);
        Assert.StartsWith($"0 {caption.Elements().First().Attribute("y").Value} ", chart.Attribute("viewBox").Value);
    }

    [BrowserFact]
    public async Task Names_that_look_like_markup_stay_text()
    {
        const string Item = "</svg><img src=x>", Buyer = "<script>1</script>", Group = "x_{2} &amp; <i>";
        string market = pages.Market($"item,cap\n{Item},3\n", $"buyer,{Item}\n{Buyer},5\nb\u0007,6\n");
        pages.Write("market/buyers.csv", $"buyer,group\n{Buyer},{Group}\nb\u0007,other\n");

        var (run, runTroubles) = await browser.Open(pages.OfAuction(market, "seed=1"));
        var (experiment, troubles) = await browser.Open(
            pages.OfExperiment("market = market\ntitle = \"</title><i>\"\nreplications = 3\nseed = 1"));

        Assert.Equal("</title><i>", await experiment.TitleAsync());
        var cells = await run.Locator("td").AllTextContentsAsync();
        Assert.All([Item, Buyer, @"b\u0007"], name => Assert.Contains(name, cells));
        foreach (var page in new[] { run, experiment })
        {
            var labels = await page.Locator("svg text").AllTextContentsAsync();
            Assert.Contains(Group, labels.Select(label => label.Replace("\u200B", "")));
            Assert.Equal(0, await page.Locator("img, i, main script").CountAsync());
        }

        Assert.Empty(troubles.Concat(runTroubles));
    }
}
