using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Charts;

/// <summary>Draws messages as arrows between the seller's line and each buyer's. Time runs downwards.</summary>
internal static class SequenceDiagram
{
    private const int Width = 1040;
    private const int SellerAt = 30;
    private const int FirstBuyerAt = 400;
    private const int Margin = 40;
    private const int WidestGap = 130;
    private const int LetterWidth = 7;
    private const int HeadHeight = 26;
    private const int LabelledRow = 26;
    private const int RepeatedRow = 9;
    private const string ToBuyer = "#0072b2";
    private const string ToSeller = "#b34d00";

    public static Html Draw(Market market, IReadOnlyList<LoggedMessage> messages)
    {
        int gap = Math.Min(WidestGap, (Width - Margin - FirstBuyerAt) / Math.Max(1, market.Buyers.Count - 1));
        int PlaceOf(int buyer) => FirstBuyerAt + (buyer * gap);
        List<Html> arrows = [];
        int y = HeadHeight;
        LoggedMessage? above = null;
        foreach (var message in messages)
        {
            // The same words to several buyers are written once, above their arrows.
            bool repeats = !message.IsFromBuyer && (message.Type, message.Content) == (above?.Type, above?.Content);
            y += repeats ? RepeatedRow : LabelledRow;
            string who = message.Buyer is { } one ? $"buyer {market.Buyers[one]}" : "every buyer";
            string label = $"{message.Type}{(message.IsFromBuyer ? $" from {who}" : "")}: {message.Content}";
            int[] ends = message.Buyer is { } only
                ? [PlaceOf(only)]
                : [.. market.Buyers.Select((_, each) => PlaceOf(each))];
            string title = $"{message.Type} {(message.IsFromBuyer ? "from" : "to")} {who}: {message.Content}";
            var text = repeats ? Html.Empty : Label(label, y);
            arrows.Add(Html.Of($"<g><title>{title}</title>{Arrow(ends, y, message.IsFromBuyer)}{text}</g>"));
            above = message;
        }

        int height = y + LabelledRow - RepeatedRow;
        var lifelines = market.Buyers
            .Select((name, buyer) => Lifeline(gap >= 10 * LetterWidth ? $"Buyer {name}" : name, PlaceOf(buyer), gap))
            .Prepend(Lifeline("Seller", SellerAt, WidestGap));
        return Html.Of($"""
            <div class="scroll"><svg viewBox="0 0 {$"{Width} {height}"}" style="width: 100%; min-width: 44rem"
            role="img" aria-label="Sequence diagram of the round's messages" font-size="13"
            >{lifelines}{arrows}</svg></div>
            """);

        Html Lifeline(string name, int x, int room) => Html.Of($"""
            <text x="{$"{x}"}" y="15" text-anchor="middle" font-weight="bold">{Shorten(name, room)}</text>
            <path d="{$"M{x} {HeadHeight - 4}V{height}"}" stroke="#c3cad1"/>
            """);
    }

    private static Html Arrow(int[] ends, int y, bool isFromBuyer)
    {
        string heads = isFromBuyer
            ? $"M{SellerAt} {y}l8 -3v6z"
            : string.Concat(ends.Select(x => $"M{x} {y}l-8 -3v6z"));
        string colour = isFromBuyer ? ToSeller : ToBuyer;
        string path = $"M{SellerAt} {y}H{ends.Append(SellerAt).Max()}{heads}";
        return Html.Of($"<path d=\"{path}\" stroke=\"{colour}\" fill=\"{colour}\"/>");
    }

    // The white outline keeps it readable where it crosses a buyer's line.
    private static Html Label(string text, int y) => Html.Of($"""
        <text x="{$"{SellerAt + 12}"}" y="{$"{y - 5}"}" stroke="#fff" stroke-width="3" paint-order="stroke"
        >{Shorten(text, Width - SellerAt - Margin)}</text>
        """);

    private static string Shorten(string text, int room) => Plot.Label(text, longest: room / LetterWidth);
}
