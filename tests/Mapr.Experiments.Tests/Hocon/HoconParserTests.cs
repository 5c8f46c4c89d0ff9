using System.Text.Json.Nodes;
using CsCheck;
using Mapr.Core;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Tests.Hocon;

public class HoconParserTests
{
    [Theory]
    [InlineData("a = 1\nb : two  words , c { d = 3 }", "{'a':'1','b':'two  words','c':{'d':'3'}}")]
    [InlineData("{ \"a\": [1, null, \"null\", [],], }", "{'a':['1',null,'null',[]]}")]
    [InlineData("a.b = 1, a { c = 2 }, \"a.b\" = 3", "{'a':{'b':'1','c':'2'},'a.b':'3'}")]
    [InlineData("a { b = 1 }\na = [2]", "{'a':['2']}")]
    [InlineData("a = [2]\na { b = 1 }", "{'a':{'b':'1'}}")]
    [InlineData("a = [1]\na = [2]", "{'a':['2']}")]
    [InlineData("a { b = 1 }, a = null, a { c = 2 }", "{'a':{'c':'2'}}")]
    [InlineData("a { b { c = 1 } }, a.b.d = 2, a.b.c = 3", "{'a':{'b':{'c':'3','d':'2'}}}")]
    [InlineData("a = x/y # note\r// more\r\nb =\n  \"p#q\"r", "{'a':'x/y','b':'p#qr'}")]
    [InlineData("a = [1\n2\n, 3 4]", "{'a':['1','2','3 4']}")]
    [InlineData("a = \"\\u0041\\/\", b = \"\"\"x//y\"\"\", c d = nullable", "{'a':'A/','b':'x//y','c d':'nullable'}")]
    [InlineData("include = 1, a = include", "{'include':'1','a':'include'}")]
    [InlineData("sweep.a = [100,200,300], b = [1,007]", "{'sweep':{'a':['100','200','300']},'b':['1','007']}")]
    public void A_text_means_what_the_specification_says(string text, string json) =>
        Assert.Equal(json.Replace('\'', '"'), HoconParser.Parse(text, "test").ToJsonString());

    [Theory]
    [InlineData("a = [1] 3", "line 1: a comma is missing before '3'")]
    [InlineData("a = 3 [1]", "a comma is missing before '[1]'")]
    [InlineData("a { b = 1 } c", "a comma is missing before 'c'")]
    [InlineData("a = 1 b = 2", "'=' needs a key before it")]
    [InlineData("\na = 5,000", "line 2: '000' is not followed by = and a value; write numbers with no thousands")]
    [InlineData("sweep.a = [1,000, 2,000]", "may be part of a number")]
    [InlineData("sweep { a = [1,500, 2,500] }", "may be part of a number")]
    [InlineData("sweep { a = [0,5, 1] }", "may be part of a number")]
    [InlineData("sweep { a = [5,000] }", "may be part of a number")]
    [InlineData("a = [1,,2]", "a value is missing")]
    [InlineData("a =", "a value is missing")]
    [InlineData("include file(\"x\")\na = 1", "include is not supported")]
    [InlineData("a { include \"x\" }", "include is not supported")]
    [InlineData("a += 1", "+= is not supported")]
    [InlineData("a..b = 1", "has an empty part")]
    [InlineData("a = \"C:\\market\"", "unknown escape")]
    [InlineData("{ a = 1 } b = 2", "a comma is missing")]
    [InlineData("[1]", "a comma is missing")]
    public void What_would_be_misread_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => HoconParser.Parse(text, "test")).Message);

    [Theory]
    [InlineData("generate.buyers=5,000", "no thousands separator")]
    [InlineData("band-scale=0,5", "decimal point")]
    [InlineData("band-scale=1, order=paper", "a comma ends the value")]
    [InlineData("title=Block #3", "put the text in double quotes")]
    [InlineData("sweep.population=[1,000]", "may be part of a number")]
    [InlineData("seed=", "a value is missing")]
    public void A_flag_gives_one_whole_value(string assignment, string cause) => Assert.Contains(
        cause, Assert.Throws<InvalidInputException>(() => new ScenarioBuilder().Assign(assignment)).Message);

    [Theory]
    [InlineData("\"a\".")]
    [InlineData("a b.")]
    [InlineData("a {")]
    [InlineData("a.b.c = [{")]
    public void Depth_is_limited_however_it_is_written(string step) => Assert.Matches(
        "more than 32",
        Assert.Throws<InvalidInputException>(
            () => HoconParser.Parse(string.Concat(Enumerable.Repeat(step, 100_000)) + "z = 1", "test")).Message);

    [Fact]
    public void Any_jumble_of_tokens_is_refused_or_reads_back_the_same_from_JSON()
    {
        var token = Gen.OneOf(
            "a", "b.c", "1", "null", " ", "\n", "=", "=", ":", ",", "{", "}", "[", "]", "\"", "\"x\"", "\\", "#", ".");
        token.Array[0, 14].Select(tokens => "k=" + string.Concat(tokens)).ForAll(
            20_000,
            text =>
            {
                JsonObject tree = null;
                if (Record.Exception(() => { tree = HoconParser.Parse(text, "test"); }) is { } failure)
                {
                    Assert.IsType<InvalidInputException>(failure);
                }
                else
                {
                    Assert.Equal(tree.ToJsonString(), HoconParser.Parse(tree.ToJsonString(), "test").ToJsonString());
                }
            });
    }
}
