using Mapr.Experiments;

namespace Mapr.Host.Tests.Commands;

public sealed class NewTests : IDisposable
{
    private readonly Shell shell = new();

    // These tests must pass without Python, so .ci/python runs that example.
    public static TheoryData<string> Names => [.. Example.All.Select(example => example.Name).Except(["python"])];

    public void Dispose() => shell.Dispose();

    [Fact]
    public void The_list_has_the_paper_and_every_shipped_scenario()
    {
        var shipped = Directory.GetFiles(Path.Join(Shell.Repository, "hocon", "scenarios"), "*.conf")
            .Concat(Directory.GetFiles(Path.Join(Shell.Repository, "examples", "scenarios")));

        Assert.Equal(
            shipped.Select(Path.GetFileNameWithoutExtension).Concat(["paper", "python"]).Order(),
            Shell.Run("new").Succeeded().Trim().Split('\n').Select(line => line.Split(' ')[0]).Order());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_command_that_it_suggests_works_where_it_was_written(string name)
    {
        string said = Shell.Run("new", name, "--output", shell.PathOf("here")).Succeeded();
        string[] command = said.Split("Try: mapr ")[1].Trim().Split(' ');

        Shell.Run([.. command, .. command[0] == "experiment" ? ["--replications", "2"] : Array.Empty<string>()])
            .Succeeded();
    }

    [Fact]
    public void A_file_that_was_changed_is_not_overwritten()
    {
        Shell.Run("new", "paper", "--output", shell.Folder).Succeeded();
        Shell.Run("new", "paper", "--output", shell.Folder).Succeeded();
        string mine = shell.Write("values.csv", "mine");

        Shell.Run("new", "paper", "--output", shell.Folder).Failed(2, "values.csv holds something else");
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void A_misspelt_name_gets_a_suggestion() => Shell.Run("new", "shils").Failed(2, "Did you mean 'shills'?");
}
