using System.IO.Enumeration;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Mapr.Host.Tests;

public class PackagingTests
{
    [Fact]
    public void The_notices_name_every_library_that_the_tool_carries()
    {
        string notices = File.ReadAllText(Path.Join(Shell.Repository, "packaging", "THIRD-PARTY-NOTICES.md"));
        string[] carried = [.. Read("mapr.deps.json")["libraries"].AsObject()
            .Where(library => (string)library.Value["type"] == "package")
            .Select(library => library.Key.Split('/')[0])];

        Assert.Contains("Akka", carried);
        Assert.All(carried, name => Assert.Contains(
            Regex.Matches(notices, "`(.*?)`"),
            listed => FileSystemName.MatchesSimpleExpression(listed.Groups[1].Value, name)));
    }

    [Fact]
    public void The_tool_runs_on_a_newer_runtime() =>
        Assert.Equal("Major", (string)Read("mapr.runtimeconfig.json")["runtimeOptions"]["rollForward"]);

    private static JsonNode Read(string name) =>
        JsonNode.Parse(File.ReadAllText(Path.Join(AppContext.BaseDirectory, name)));
}
