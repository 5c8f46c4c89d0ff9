using Mapr.Core.Markets;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Strategies;

public class DemandScannerTests
{
    [Fact]
    public void An_answer_lists_exactly_the_choices_within_its_horizon()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            int items = random.Next(1, 400), top = 1 << random.Next(1, 20);
            long[] cells = Amounts(), prices = Amounts();
            int[] rationed = [.. Enumerable.Range(0, items).Where(_ => random.Next(20) == 0)];
            var answer = DemandScanner.OfThisThread.Scan(
                new Valuation(null, cells, 0, items), PriceList.Over(prices), rationed, 4 << random.Next(7));

            (int Item, long Surplus)[] open =
            [
                (Item.Nothing, 0),
                .. Enumerable.Range(0, items).Except(rationed).Select(item => (item, cells[item] - prices[item]))
                    .Where(choice => choice.Item2 >= 0),
            ];
            long best = open.Max(choice => choice.Surplus), horizon = answer.Horizon;
            Assert.True(horizon > 0);
            Assert.Equal(
                open.Select(each => new Choice(each.Item, best - each.Surplus)).Where(choice => choice.Gap < horizon),
                answer.Choices.ToArray());

            long[] Amounts() => [.. Enumerable.Range(0, items).Select(_ => (long)random.Next(top))];
        }
    }
}
