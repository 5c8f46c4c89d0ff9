using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;

namespace Mapr.Reports.Auctions;

/// <summary>Whether one buyer was in each of MAPR's draws, and if not, why. It is empty without a log.</summary>
internal sealed class DrawStory
{
    private const int MostListed = 6;

    private readonly Market market;
    private readonly int buyer;
    private readonly ILookup<int, Draw> byItem;

    public DrawStory(Outcome outcome, int buyer)
    {
        (market, this.buyer) = (outcome.Market, buyer);
        var rounds = outcome.Log is null || outcome.Lotteries.Count == 0 ? [] : Trace.Of(outcome, [buyer]);
        Draws = [.. rounds.Where(round => round.Lottery is not null).Select((round, index) =>
            new Draw(index + 1, round.Lottery!.Value, round.Chances, WhyNotIn(round, round.Lottery.Value)))];
        byItem = Draws.ToLookup(draw => draw.Lottery.Item);
    }

    public IReadOnlyList<Draw> Draws { get; }

    public bool Entered(int item) => byItem[item].Any(draw => draw.ReasonForAbsence is null);

    /// <summary>
    /// Her part in an item's draws, up to any that she won. Draws that went alike for her are told as one.
    /// </summary>
    public IEnumerable<string> Of(int item)
    {
        Draw[][] stretches =
        [
            .. byItem[item].TakeWhile(draw => draw.Lottery.Winner != buyer)
                .GroupBy(draw => draw.ReasonForAbsence).Select(stretch => stretch.ToArray()),
        ];
        foreach (var stretch in stretches.Take(MostListed))
        {
            string odds = (stretch.Length > 1 ? "at first " : "") + Odds(stretch[0]);
            yield return stretch[0].ReasonForAbsence is { } reason
                ? $"She was not in {Numbers(stretch)}: {reason}."
                : $"She was in {Numbers(stretch)}, {odds}, and lost.";
        }

        if (stretches.Length > MostListed)
        {
            Draw[] rest = [.. stretches.Skip(MostListed).SelectMany(stretch => stretch)];
            yield return $"She was in {rest.Count(draw => draw.ReasonForAbsence is null):N0} of its "
                + $"{rest.Length:N0} other draws.";
        }

        foreach (var draw in byItem[item].Where(draw => draw.Lottery.Winner == buyer))
        {
            yield return draw.Lottery.Entrants == 1
                ? $"She won draw {draw.Number:N0}, in which the rules left her the only entrant."
                : $"She won draw {draw.Number:N0}, {Odds(draw)}.";
        }
    }

    private static string Numbers(Draw[] draws) => draws switch
    {
        [var only] => $"draw {only.Number:N0}",
        [var first, var second] => $"draws {first.Number:N0} and {second.Number:N0}",
        _ when draws[^1].Number - draws[0].Number == draws.Length - 1 =>
            $"draws {draws[0].Number:N0} to {draws[^1].Number:N0}",
        _ => "draws " + InWords.Some(draws.Select(draw => $"{draw.Number:N0}")),
    };

    private string Odds(Draw draw) => draw.Chances == draw.Lottery.Entrants
        ? $"as one of {draw.Lottery.Entrants:N0} entrants"
        : $"with {market.Rules.ChancesOf(buyer):N0} of the {draw.Chances:N0} chances";

    /// <summary>Step 8 and then the rules, in the order that they narrow the entrants.</summary>
    private string? WhyNotIn(Trace round, Lottery lottery)
    {
        if (round.Demands[0] is not { } demand)
        {
            return "she had already won another item and left";
        }

        int[] elsewhere = [.. demand.Except(round.OverDemanded)];
        int ownPriority = market.Rules.PriorityOf(buyer, lottery.Item),
            best = market.Rules.PriorityOf(lottery.Winner, lottery.Item);
        return !demand.Contains(lottery.Item) ? $"at the prices of the time she asked for {Choices(demand)} instead"
            : elsewhere is not [] ? $"she was just as content with {Choices(elsewhere)}"
            : round.KeptFor is { } group && !round.GroupsAdmitted.Contains(market.Groups?[buyer])
            ? $"only group {group} could enter, for its reserve"
            : ownPriority != best
            ? $"only buyers with {market.Rules.Describe(best)} could enter, "
                + $"and she has {market.Rules.Describe(ownPriority)}"
            : null;
    }

    private string Choices(int[] items) =>
        string.Join(" or ", items.Take(MostListed).Select(item => market.NameOf(item) ?? "nothing"));

    /// <summary>One draw. The reason says why the buyer was not an entrant, and is null if she was.</summary>
    public sealed record Draw(int Number, Lottery Lottery, long Chances, string? ReasonForAbsence);
}
