using System.Text.Json.Nodes;

namespace Mapr.Host.Tests.Scenarios;

public sealed class PolicyKeyTests : IDisposable
{
    private readonly Shell shell = new();

    // Three buyers want the two units of a at any of its prices.
    public PolicyKeyTests()
    {
        shell.Market("item,floor,cap,units\na,10,15,2\nb,0,0,1\n", "buyer,a\nx,100\ny,90\nz,80\n");
        shell.Write("market/buyers.csv", "buyer,group\nx,young\ny,young\nz,old\n");
    }

    [Theory]
    [InlineData("", 15)]
    [InlineData("cap-scale = 1.1", 16)]
    [InlineData("cap-scale = 0.5", 10)]
    [InlineData("band-scale = 2, cap-scale = 2", 40)]
    [InlineData("caps = off", 80)]
    public void A_policy_sets_the_price_and_its_result_verifies_against_the_bare_market(string keys, int price)
    {
        var result = Run(keys, seed: 1);

        Assert.Equal(price, (int)result["items"][0]["price"]);
        Shell.Run("verify", shell.PathOf("market"), shell.Write("result.json", result.ToJsonString())).Succeeded();
    }

    [Theory]
    [InlineData("priority", 15)]
    [InlineData("lottery", 10)]
    public void The_mechanism_sets_the_price(string mechanism, int price) =>
        Assert.Equal(price, (int)Run($"mechanism = {mechanism}", seed: 1)["items"][0]["price"]);

    [Theory]
    [InlineData("groups.old.priority = 1")]
    [InlineData("groups.old.reserve = 50%")]
    [InlineData("groups.old.reserve.a = 1")]
    [InlineData("groups.old.chances = 1000")]
    [InlineData("groups.old.reserve = 1, mechanism = priority")]
    public void A_group_s_rule_serves_a_buyer_whom_chance_alone_would_not(string keys)
    {
        bool IsServed(string rule, int seed) => (string)Run(rule, seed)["buyers"][2]["item"] == "a";
        var seeds = Enumerable.Range(1, 12);

        Assert.Contains(seeds, seed => !IsServed("", seed));
        Assert.All(seeds, seed => Assert.True(IsServed(keys, seed)));
    }

    [Theory]
    [InlineData("mechanism = priorty", "Did you mean 'priority'?")]
    [InlineData("lottery-order = shuffled", "The choices are listed")]
    [InlineData("cap-scale = -1", "'cap-scale' must be from 0")]
    [InlineData("caps = 3", "'caps' must be true or false")]
    [InlineData("groups = [old]", "'groups' must be a block")]
    [InlineData("groups.olde.chances = 2", "'groups.olde' is not a group of this market. Did you mean 'old'?")]
    [InlineData("groups.old.chance = 2", "Did you mean 'chances'?")]
    [InlineData("groups.old.chances = 0", "'groups.old.chances' must be a whole number from 1 to 1,000,000")]
    [InlineData("groups.old.priority = 0.5", "'groups.old.priority' must be a whole number")]
    [InlineData("groups.old.reserve = 0.5", "must be a number of units, or a percentage")]
    [InlineData("groups.old.reserve = 101%", "a percentage up to 100%")]
    [InlineData("groups.old.reserve.c = 1", "names 'c', which is not an item")]
    [InlineData("groups { old.reserve.a = 2, young.reserve.a = 1 }", "item 'a' to 3, and it has only 2 units")]
    public void A_mistake_names_its_key(string keys, string cause) =>
        Shell.Run("run", Scenario(keys)).Failed(2, "s.conf", cause);

    public void Dispose() => shell.Dispose();

    private string Scenario(string keys) => shell.Write("s.conf", $"market = market, engine = direct\n{keys}");

    private JsonNode Run(string keys, int seed) => Shell.Json("run", Scenario(keys), "--seed", $"{seed}");
}
