using System.Text.Json.Nodes;
using Mapr.Host.Tests.Experiments;

namespace Mapr.Host.Tests.Releases;

/// <summary>What a release really wrote must open, resume and repeat in every later one.</summary>
public abstract class ReleaseTests : IDisposable
{
    protected ReleaseTests(string version) => Bench.Shell.CopyRelease(version);

    private protected Bench Bench { get; } = new();

    public void Dispose()
    {
        Bench.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void AssertVerifies(string market, string result) =>
        Assert.Contains("Verified", Shell.Run("verify", PathOf(market), PathOf(result)).Succeeded());

    protected void AssertRepeats(string result, string command)
    {
        string[] words = command.Split(' ');
        words[1] = PathOf(words[1]);
        AssertKeeps(JsonNode.Parse(File.ReadAllText(PathOf(result))), Shell.Json(words));
    }

    protected void AssertKeepsRows(string released, string now)
    {
        var (before, after) = (Bench.Table(released), Bench.Table(now));
        Assert.Equal(before.Count, after.Count);
        Assert.All(before.Zip(after), rows => Assert.All(
            rows.First.Where(cell => cell is { Key: not ("rounds" or "questions"), Value: not "" }),
            cell => Assert.Equal(cell.Value, rows.Second[cell.Key])));
    }

    protected string PathOf(string name) => name == "paper" ? Shell.Paper : Bench.Shell.PathOf(name);

    /// <summary>Fields may be added, and measures of work may change.</summary>
    private static void AssertKeeps(JsonNode released, JsonNode now)
    {
        if (released is JsonObject fields)
        {
            Assert.All(
                fields.Where(field => field.Key is not ("rounds" or "questions" or "tried")),
                field => AssertKeeps(field.Value, now[field.Key]));
        }
        else if (released is JsonArray rows)
        {
            Assert.Equal(rows.Count, now.AsArray().Count);
            Assert.All(rows.Zip(now.AsArray()), pair => AssertKeeps(pair.First, pair.Second));
        }
        else
        {
            Assert.Equal(released?.ToJsonString(), now?.ToJsonString());
        }
    }
}
