using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Mapr.Host.Tests.Input.AwkwardInputTests;

namespace Mapr.Host.Tests.Input;

/// <summary>The tables of offices and schools in tests/Awkward, and other spellings of each kind.</summary>
public sealed partial class OfficeInputTests : IDisposable
{
    private const string FirstChoices = "ann:Clay@0 bo:Clay@0 cy:Clay@0 di:Paint@0";
    private const string Choices =
        "student,choice 1,choice 2\nann,Clay,Paint\nbo,Clay,Paint\ncy,Clay,Paint\ndi,Paint,Clay\n";

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("capacity-table-drops-priorities", "ann:@0 bo:South@0 cy:North@0", "", "--mechanism", "priority")]
    [InlineData("min-max-are-head-counts", FirstChoices, "minimum is not enforced")]
    [InlineData("minimum-beside-capacity", FirstChoices, "minimum is not enforced")]
    [InlineData("max-size-advice", FirstChoices, "'Max Size' as units")]
    [InlineData("maxsize-unused", FirstChoices, "'maxsize' as units")]
    [InlineData("price-column", "x:@0 y:B@400000 z:A@300000", "did not use 'applicants'")]
    [InlineData("no-caps", "a:@0 b:flat@100", "", "--set", "band-scale=0")]
    [InlineData("group-spelt-two-ways", "ann:@0 bo:flat@0 cy:@0", "'Family', 'family' were kept apart")]
    [InlineData("cat-no-is-wanted/bids.cat", "1:@0 2:north@0", "'yes' 1, 'no' not wanted, 'conflict' not wanted")]
    [InlineData("cat-no-is-wanted/bids.cat", "1:south@0 2:north@0", "'conflict' 0.5", "--scale", "yes=2,no=,3=0.5")]
    [InlineData("survey-columns-as-choices", "1:AO01@0 2:AO02@0 5:AO03@0", "did not use", "--layout", "choices")]
    [InlineData("spaces-in-one-cell", "ann:clay@0 bo:paint@0 cy:wood@0", "", "--layout", "choices")]
    [InlineData("rules-beside-choices", "ann:b@0 bo:a@0", "")]
    [InlineData("rules-beside-choices", "ann:b@0 bo:a@0", "", "--column", "priority=priority")]
    [InlineData("xlsx-t-and-runs/market.xlsx", "Anna:a@5", "")]
    [InlineData("r-openxlsx/market.xlsx", "x:a@5 y:b@4", "")]
    [InlineData("item-named-E2", "ann:A1@0 bo:E2@0 cy:F1@0 di:G1@0", "")]
    [InlineData("forms-ranking-with-items", "1:Clay@0 2:Paint@0 3:Wood@0", "")]
    [InlineData("roster-has-non-respondents", "ann:@0 bo:Clay@0 cy:Paint@0 di:@0 ed:@0", "get nothing: 'ed'")]
    [InlineData("bids-in-words", "2:11@0 3:12@0", "", "--scale", "yes=2,maybe=1,no=,conflict=")]
    [InlineData("two-row-survey-header", "9001:101@0 9002:102@0 9003:103@0", "as one header", "--layout", "ranks")]
    [InlineData("xlsx-strict-time/market.xlsx", "x:11:00@0", "")]
    [InlineData("xlsx-time-truncated/market.xlsx", "x:2024-01-02 09:00:00@0 y:2024-01-02 10:00:00@0", "")]
    [InlineData("reserve-rounding/s.conf", "f:@0 o:flat@100", "asks for 95% of all units, but rounding down keeps 0%")]
    public void It_gives_the_right_outcome(string name, string outcome, string note, params string[] flags)
    {
        var run = Run(PathOf(name), flags);

        Assert.Equal(outcome, OutcomeOf(run));
        Assert.Contains(note, run.Error);
    }

    [Theory]
    [InlineData("applications-only", "--set", "x:@0 y:A@300000 z:B@400000")]
    [InlineData("priority-in-points", "--priority-order", "A1:flat@900 A2:@0 A3:@0 A4:flat@900")]
    [InlineData("placeholder-is-an-item", "--scale", "ann:@0 bo:1@0 cy:2@0")]
    public void It_stops_with_advice_that_works(string name, string flag, string outcome) =>
        Assert.Equal(outcome, OutcomeOf(FollowAdvice(PathOf(name), flag)));

    [Theory]
    [InlineData("item,floor\nClay,3\nPaint,3\n")]
    [InlineData("item,cap\nClay,3\nPaint,3\n")]
    [InlineData("item,Max bookings\nClay,3\nPaint,3\n")]
    public void A_head_count_under_the_heading_of_a_price_stops_with_advice_that_works(string items) =>
        Assert.Equal(FirstChoices, OutcomeOf(FollowAdvice(shell.Market(items, Choices), "--column")));

    [Theory]
    [InlineData("item,lower bound,upper bound")]
    [InlineData("Course,MinStudents,MaxStudents")]
    [InlineData("club,min_participants,max_participants")]
    [InlineData("Workshop,Minimum class size,Maximum class size")]
    [InlineData("project,lower quota,upper quota")]
    [InlineData("name,Min grade,size")]
    [InlineData("section,min,Enrollment cap")]
    public void Beside_rankings_bounds_count_people(string header) =>
        Assert.Equal(FirstChoices, OutcomeOf(Run(shell.Market($"{header}\nClay,3,3\nPaint,3,4\n", Choices))));

    [Theory]
    [InlineData("item,min,max\na,2,3\n", "buyer,a\nx,9\n", "x:a@2")]
    [InlineData("item,min price,max price\na,1,1\nb,1,1\n", "buyer,choice 1,choice 2\nx,a,b\n", "x:a@1")]
    [InlineData("item,Monthly rent ($)\na,4\n", "buyer,a\nx,9\ny,3\n", "x:a@4 y:@0")]
    [InlineData("item,units\n2E,1\nA,1\n", "name,choice 1,choice 2\nx,2E,A\ny,A,2E\n", "x:2E@0 y:A@0")]
    [InlineData(
        "item\na\nb\n", "buyer,a,b,chances\nx,Yes,No,2\ny,No,maybe,1\n", "x:a@0 y:b@0", "--scale", "yes=2,maybe=1,no=")]
    [InlineData("item\na\nb\n", "Time,Who,Order\n9:00,x,b a\n9:01,y,a b\n", "x:b@0 y:a@0", "--column", "buyer=Who")]
    public void Other_spellings_read_as_meant(string items, string values, string outcome, params string[] flags) =>
        Assert.Equal(outcome, OutcomeOf(Run(shell.Market(items, values), flags)));

    [Theory]
    [InlineData("name,choice 1,choice 2\nx,a,No preference\ny,b,(no choice)\n", "x:a@0 y:b@0")]
    [InlineData("name,choice 1,choice 2\nx,0,1\ny,1,0\n", "x:0@0 y:1@0")]
    [InlineData("name,ranking\nx,North Hall\ny,South Hall\n", "x:North Hall@0 y:South Hall@0", "--layout", "choices")]
    [InlineData("name,top,backup\nx,a,b\ny,c,d\n", "x:a@0 y:c@0", "--layout", "choices")]
    [InlineData("name,choice 1,Priority score\nx,a,1\ny,a,7\n", "x:@0 y:a@0", "--priority-order", "highest-first")]
    [InlineData(
        "name,choice 1,year\nx,a,9\ny,a,11\n", "x:@0 y:a@0", "--column", "group=year", "--set", "groups.11.priority=1")]
    [InlineData("Q0,Q1_1,Q1_2\nName,Rank - a,Rank - b\n\"{\"\"ImportId\"\":1}\",c,d\nx,2,1\ny,1,2\n", "x:b@0 y:a@0")]
    public void Rankings_alone_read_as_meant(string values, string outcome, params string[] flags) =>
        Assert.Equal(outcome, OutcomeOf(Run(Path.GetDirectoryName(shell.Write("m/values.csv", values)), flags)));

    [Theory]
    [InlineData("s1 p1 p2 p3\ns2 p2 p1\n", "no column holds choices")]
    [InlineData("s1,p1,p2\ns2,p2,p1\n", "there is no header")]
    [InlineData("name,c1,c2,c3\nx,a,pad,pad\ny,b,pad,pad\n", "'pad' only ever ends a list")]
    public void Choices_that_cannot_be_told_apart_are_refused(string values, string cause) =>
        Shell.Run("run", "--values", shell.Write("students.txt", values), "--layout", "choices").Failed(2, cause);

    [Fact]
    public void Priorities_in_a_long_table_are_pointed_to_the_flag_that_reads_them()
    {
        string market = shell.Market("item\na\n", "buyer,item,rank,priority\nx,a,1,2\ny,a,1,1\n");

        Assert.Contains("--priorities FILE, which may be this same file", Run(market).Error);
        Assert.Equal("x:@0 y:a@0", OutcomeOf(Run(market, "--priorities", Path.Join(market, "values.csv"))));
    }

    [Fact]
    public void A_price_beside_a_cap_stops_a_table_of_counts_with_advice_that_works() => Assert.Equal(
        "b1:a@100",
        OutcomeOf(FollowAdvice(shell.Write("c.csv", "item,price,cap,applicants\na,100,120,1\n"), "--column")));

    [Fact]
    public void A_negative_code_for_no_choice_stops_with_advice_that_works()
    {
        shell.Write("m/values.csv", "name,choice 1,choice 2\nx,a,-1\ny,b,a\n");

        Assert.Equal("x:a@0 y:b@0", OutcomeOf(FollowAdvice(shell.PathOf("m"), "--scale")));
    }

    [Fact]
    public void Words_are_refused_with_an_offer_of_a_scale() =>
        Run(PathOf("bids-in-words")).Failed(2, "'yes', 'maybe', 'conflict'", "--scale");

    [Fact]
    public void A_slip_in_a_roster_is_not_taken_for_someone_who_sent_nothing()
    {
        shell.Write("m/values.csv", Choices);
        shell.Write("m/buyers.csv", "student,priority\nanne,1\nbo,2\n");

        Run(shell.PathOf("m")).Failed(2, "Did you mean 'ann'?");
    }

    [Theory]
    [InlineData("capacity-table-drops-lottery", "North 1/3, South 1/3")]
    [InlineData("chances-over-1000", "race 99.9%")]
    [InlineData("reserve-artefact", "flat 2/3")]
    [InlineData("reserve-artefact", "flat 7/12", "--set", "reserve-rule=minimum")]
    public void It_gives_the_right_chances(string name, string chances, params string[] flags) =>
        Assert.Contains(chances, Shell.Run(["expect", PathOf(name), .. flags]).Succeeded());

    [Fact]
    public void A_percent_sign_that_is_only_text_does_not_scale_a_reserve() =>
        Assert.Equal(
            10, (int)JsonNode.Parse(Run(PathOf("xlsx-quoted-percent/market.xlsx")).Output)["reserves"][0]["units"]);

    [Fact]
    public void A_reserved_unit_that_an_outsider_buys_below_the_cap_is_reported()
    {
        string text = Shell.Run("run", PathOf("reserve-below-cap/s.conf"), "--seed", "1").Succeeded();

        Assert.Contains("Reserves act only at an item's cap", text);
        Assert.Contains("1 reserved unit went to other buyers below the cap", text);
    }

    [Theory]
    [InlineData("item,floor\na,1\n", "buyer,a,priority\nx,5,1\ny,7,2\n", "The priorities decide nothing")]
    [InlineData("item,floor\na,8\n", "buyer,a\nx,5\n", "no buyer values any item on offer at its floor")]
    [InlineData("item,floor\n", "buyer\nx\n", "the market has no items")]
    public void A_market_that_decides_nothing_says_so_and_is_not_called_checked(
        string items, string values, string words)
    {
        string text = Shell.Run("run", shell.Market(items, values), "--seed", "1", "--engine", "direct").Succeeded();

        Assert.Contains(words, text);
        Assert.DoesNotContain("Checked", text);
    }

    [Fact]
    public void A_null_between_two_blocks_forgets_the_first() => Assert.Equal(
        """{"low":{"priority":"1"}}""",
        JsonNode.Parse(Run(PathOf("hocon-null-reset/s.conf")).Succeeded())["settings"]["groups"].ToJsonString());

    [Fact]
    public void A_rule_for_a_group_that_one_run_lacks_applies_to_nobody_in_it() => Shell.Run(
        "experiment", PathOf("missing-group/s.conf"), "--output", shell.PathOf("out"), "--replications", "20",
        "--set", "generate.buyers=2", "--set", "strategies={share=50%, group=low, kind=inflate}").Succeeded();

    [Theory]
    [InlineData(@"C:\data\rooms: there is no such", "--set", @"market=C:\data\rooms")]
    [InlineData(@"C:\data\rooms: there is no such", "--set", @"market=""C:\data\rooms""")]
    [InlineData(@"C:\data\rooms: there is no such", "--set", @"market=""C:\\data\\rooms""")]
    [InlineData(@"bin\My.dll", "--set", "generate.buyers=2", "--strategy", @"b1=custom:assembly=bin\My.dll,type=T")]
    public void A_path_in_a_flag_is_taken_as_typed(string words, params string[] flags) =>
        Shell.Run(["run", "--seed", "1", .. flags]).Failed(2, words);

    private static Shell.Result Run(string market, params string[] flags) =>
        Shell.Run(["run", market, "--seed", "1", "--engine", "direct", "--format", "json", .. flags]);

    private static string OutcomeOf(Shell.Result run) => ReadingFlagTests.Describe(JsonNode.Parse(run.Succeeded()));

    /// <summary>Runs a market that must be refused, and then again with the flag as the refusal spells it.</summary>
    private static Shell.Result FollowAdvice(string market, string flag)
    {
        var refusal = Run(market);
        refusal.Failed(2, flag);
        string advice = refusal.Error[(refusal.Error.IndexOf(flag, StringComparison.Ordinal) + flag.Length + 1)..];
        return Run(market, flag, Argument().Match(advice).Value.TrimEnd('.', ',', ';').Replace("'", ""));
    }

    [GeneratedRegex(@"('[^']*'|\S)+")]
    private static partial Regex Argument();
}
