using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using Mapr.Actors.Buyers;
using Mapr.Actors.Protocol;
using Mapr.Core.Auction;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Tests;

/// <summary>Time here is counted in the seller's reminders, so nothing waits for a clock.</summary>
public class SlowBuyerTests() : TestKit("akka.loglevel = OFF, akka.test.single-expect-default = 30s"), INoImplicitSender
{
    private static readonly ActorSettings Defaults = ActorSettings.From(ActorSettings.WithDefaults(null));

    [Fact]
    public void Resends_back_off_and_a_buyer_is_overdue_only_after_the_whole_timeout()
    {
        var schedule = new ResendSchedule(Defaults);

        Assert.Equal([1, 3, 7, 15], Enumerable.Range(1, 20).Where(_ => schedule.CountReminder()));
        Assert.False(schedule.IsOverdue);
        schedule.CountReminder();
        Assert.True(schedule.IsOverdue);
    }

    [Fact]
    public void Answers_that_come_every_three_seconds_are_never_overdue_and_draw_few_resends()
    {
        var schedule = new ResendSchedule(Defaults);
        int resends = 0;
        for (int second = 1; second <= 300; second++)
        {
            if (second % 3 == 0)
            {
                schedule.NoteAnswer();
            }

            resends += schedule.CountReminder() ? 1 : 0;
            Assert.False(schedule.IsOverdue);
        }

        // 200 silent seconds: resends after 1, 3, 7 and 15 of them, and then after every 10.
        Assert.Equal(22, resends);
        schedule.StartBatch();
        Assert.Equal([true, false], new[] { schedule.CountReminder(), schedule.CountReminder() });
    }

    [Fact]
    public void A_buyer_works_out_each_question_once_however_often_it_is_sent()
    {
        int worked = 0;
        var buyer = BuyerWith(new Reporter((_, request) => [worked++ + request.Round]));
        var (first, second) = (Query(round: 0), Query(round: 1));

        Array.ForEach([first, first with { }, first, second, second], query => buyer.Tell(query, TestActor));

        Assert.Equal([0, 0, 0, 2, 2], ReceiveN(5).Select(reply => ((DemandReport)reply).Choices.Single().Item));
        Assert.Equal(2, worked);
    }

    [Fact]
    public void A_buyer_who_waits_for_a_program_drops_the_copies_and_answers_once()
    {
        var program = new Pending();
        var buyer = BuyerWith(program);
        var query = Query(round: 0);
        Array.ForEach([query, query, query], copy => buyer.Tell(copy, TestActor));
        buyer.Tell(new Identify(0), TestActor);
        ExpectMsg<ActorIdentity>();

        program.Answer.SetResult([3]);

        Assert.Equal(3, ExpectMsg<DemandReport>().Choices.Single().Item);
        Assert.Equal(1, program.Starts);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_seller_gives_up_on_a_silent_buyer_unless_she_has_a_time_limit_of_her_own(bool hasOwnLimit)
    {
        var market = new Core.Markets.MarketBuilder().AddItem("a", 0, 1).AddBuyer("slow", 5).Build();
        var setup = SellerSetup.Of(new StrategyProfile(market), new AuctionSettings(), progress: null)
            with
        { HasOwnTimeLimit = [hasOwnLimit] };

        // Reminders are an hour apart, so the only ones are those that the test sends.
        var settings = Defaults with { ResendAfter = TimeSpan.FromHours(1), AnswerTimeout = TimeSpan.FromHours(20) };
        var seller = ChildActorOf(Props.Create<SellerActor>(setup, new Roster([TestActor], []), settings));
        var query = ExpectMsg<DemandQuery>();
        for (int hour = 1; hour <= 21; hour++)
        {
            seller.Tell(SellerActor.Reminder, TestActor);
        }

        seller.Tell(new DemandReport(query.Ticket, [new(Core.Markets.Item.Nothing, 0)], Answer.Complete), TestActor);

        Assert.All(ReceiveN(4), copy => Assert.True(query.Repeats((DemandQuery)copy)));
        Assert.IsType(hasOwnLimit ? typeof(AuctionClosed) : typeof(AuctionAbandoned), ExpectMsg<object>());
    }

    private static DemandQuery Query(int round) =>
        DemandQuery.For(new(round, 0), round, PriceList.Over([5, 4, 1, 5]), new Question(0, 0, [], []));

    private IActorRef BuyerWith(Strategy strategy)
    {
        var buyer = Sys.ActorOf(BuyerActor.Props);
        buyer.Tell(new UseStrategy(new Buyer(PaperExample.Market, 0), strategy));
        return buyer;
    }

    private sealed class Pending : ReportingStrategy
    {
        public TaskCompletionSource<int[]> Answer { get; } = new();

        public int Starts { get; private set; }

        public override IEnumerable<int> Report(Buyer buyer, DemandRequest request) =>
            throw new NotSupportedException();

        internal override Task<int[]> StartReport(Buyer buyer, DemandRequest request)
        {
            Starts++;
            return Answer.Task;
        }
    }
}
