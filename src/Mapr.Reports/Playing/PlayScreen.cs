using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Playing;

/// <summary>All that a person who plays is shown. It holds nothing of other buyers' values or reports.</summary>
internal sealed class PlayScreen(PlayerConsole console, Buyer buyer)
{
    private const int MostRows = 12;
    private const int LongestEasyName = 12;

    private readonly Market market = buyer.Market;
    private readonly int[] unitsDrawn = new int[buyer.Items.Count];
    private readonly bool hasLongNames = buyer.Items.Any(item => item.Name.Length > LongestEasyName);
    private int drawsSeen;
    private bool hasStarted;

    private bool ShowsEveryItem => console.ShowsEveryRow || market.Items.Count <= MostRows;

    public void ShowHelp() => Write(page =>
    {
        page.Line("Type the items that you want most, with commas between them, or `nothing`."
            + (hasLongNames ? " An item's number, such as #1, will do for its name." : ""));
        page.Line("An empty line gives the sincere answer, which is shown in brackets.");
        page.Line("`pass` keeps to your last answer until something changes for you.");
    });

    /// <summary>The draws since her last question, and her rationing notice if this question is one.</summary>
    public void ShowNews(DemandRequest request, int[] lastDemand)
    {
        if (!hasStarted)
        {
            hasStarted = true;
            Write(page => page.Heading($"You are buyer {buyer.Name}, one of {market.Buyers.Count:N0}."));
            ShowHelp();
        }

        for (; drawsSeen < request.Past.Draws.Count; drawsSeen++)
        {
            var (item, entrants, winner) = request.Past.Draws[drawsSeen];
            unitsDrawn[item]++;
            if (market.Buyers.Count <= MostRows || lastDemand.Contains(item))
            {
                Write(page => page.Line($"Draw {drawsSeen + 1:N0}, for {NameOf(item)}: buyer {market.Buyers[winner]} "
                    + $"won among {InWords.Count(entrants, "entrant")}."));
            }
        }

        if (request.Refused.Intersect(lastDemand).ToList() is [_, ..] sold)
        {
            string verb = sold.Count == 1 ? "is" : "are";
            Write(page => page.Verdict($"Rationing notice: {NamesOf(sold)} {verb} sold.", isGood: false));
        }
    }

    /// <param name="request">The seller's question.</param>
    /// <param name="sincere">The sincere answer to it.</param>
    /// <param name="typed">What she typed last time, if anything.</param>
    /// <param name="change">What ended her pass, if she had passed.</param>
    public void ShowRound(DemandRequest request, int[] sincere, int[]? typed, string? change) => Write(page =>
    {
        long? Leaves(int item) => buyer.Values[item] - request.PriceOf(item);

        // By the paper's rules she may demand a sold item until she is sent a notice about it.
        string NoteOn(int item) => request.Rationed.Contains(item) ? "rationed" : string.Join(", ", (string[])
        [
            .. sincere.Contains(item) ? ["best"] : (string[])[],
            .. unitsDrawn[item] == market.Items[item].Units ? ["sold, but no notice yet"] : (string[])[],
        ]);

        int[] onOffer = [.. Enumerable.Range(0, market.Items.Count).Where(item => request.PriceOf(item) is not null)];
        int[] shown = ShowsEveryItem ? onOffer :
        [
            .. onOffer.Where(item => Leaves(item) is not null).OrderBy(request.Rationed.Contains)
                .ThenByDescending(Leaves).Take(MostRows).Union(onOffer.Intersect(typed ?? [])),
        ];
        page.Line();
        page.Heading($"Round {request.Round:N0}"
            + (request.Refused.Count > 0 ? ", again" : change is null ? "" : $". {change}"));
        page.Table(
            shown,
            hasLongNames ? new("No.", item => $"#{item + 1}", true) : null,
            new("Item", NameOf),
            new("Your value", item => Show(buyer.Values[item]), true),
            new("Price", item => Show(request.PriceOf(item)), true),
            new("Cap", item => Show(market.Items[item].Cap), true),
            new("Leaves you", item => request.Rationed.Contains(item) ? "" : Show(Leaves(item)), true),
            new("Note", NoteOn));
        if (shown.Length < onOffer.Length && request.Round == 0)
        {
            page.Hint($"These are your best {shown.Length} of {onOffer.Length:N0} items; --all shows every one.");
        }
    });

    /// <summary>Null when her input has ended.</summary>
    public string? Ask(int[] sincere)
    {
        console.Output.Write(SafeText.ForTerminal($"Your demand [{NamesOf(sincere)}]: "));
        console.Output.Flush();
        string? line = console.Input.ReadLine();
        if (line is null || console.EchoesInput)
        {
            console.Output.WriteLine(SafeText.ForTerminal(line ?? "(no more input, so you are sincere from here on)"));
            console.Output.Flush();
        }

        return line;
    }

    public void ShowPass(int[]? typed) =>
        Write(page => page.Hint($"You {(typed is null ? "stay sincere" : $"keep demanding {NamesOf(typed)}")} until "
            + "something changes for you."));

    public void ShowEnd() => Write(page =>
    {
        page.Line("The auction is over.");
        page.Line();
    });

    public void ShowMistake(string mistake) => Write(page => page.Verdict(mistake, isGood: false));

    public void ShowVerdict(Outcome played, Outcome sincere, bool hasLied) => Write(page =>
    {
        long gain = played.ProfitOf(buyer.Index) - sincere.ProfitOf(buyer.Index);
        page.Line();
        page.Heading($"You, buyer {buyer.Name}");
        page.Line($"You get {ResultOf(played)}.");
        if (!hasLied)
        {
            page.Line("All your answers were sincere, so that is the sincere profit, and there was no lie to catch.");
            return;
        }

        page.Line($"Sincere answers on the same seed would have given you {ResultOf(sincere)}.");
        page.Line((gain == 0 ? "Lying made no difference to your profit."
                : $"Lying {(gain > 0 ? "gained" : "cost")} you {Show(Math.Abs(gain))}.")
            + (played.InvolvedChance || sincere.InvolvedChance ? " Another seed may turn out differently." : ""));
        var caught = played.Inconsistencies.FirstOrDefault(proof => proof.Buyer == buyer.Index);
        var reports = caught?.Reports.Select(report => $"{market.SetOf(report.Demand)} in round {report.Round:N0}");
        page.Verdict(
            caught is null
                ? "The seller could not have caught you: a buyer with other values would have said just what you did."
                : $"The seller could have caught you in round {caught.Round:N0}: no value function demands "
                    + $"{string.Join(" and ", reports!)}.",
            isGood: caught is null);
    });

    private string ResultOf(Outcome outcome)
    {
        int item = outcome.Allocation[buyer.Index];
        string draw = outcome.Lotteries.Where(lottery => lottery.Winner == buyer.Index)
            .Select(lottery => $", won by lot among {InWords.Count(lottery.Entrants, "entrant")}").FirstOrDefault("");
        return (item == Item.Nothing ? TypedDemand.Nothing : $"{NameOf(item)} at {Show(outcome.Prices[item])}{draw}")
            + $", for a profit of {Show(outcome.ProfitOf(buyer.Index))}";
    }

    private void Write(Action<TextPage> write)
    {
        TextPage.Write(console.Output, console.Style, write);
        console.Output.Flush();
    }

    private string NameOf(int item) => market.NameOf(item) ?? TypedDemand.Nothing;

    private string NamesOf(IEnumerable<int> items) => InWords.Some(items.Select(NameOf));

    private string Show(long? ticks) => ticks is { } amount ? market.Tick.Show(amount) : "";
}
