using System.Text.Json;
using Mapr.Host.Tests.Experiments;

namespace Mapr.Host.Tests.Programs;

public sealed class FaultyProgramTests : IDisposable
{
    private readonly Bench bench = new();

    private Shell Shell => bench.Shell;

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("values", "hello", "it is not a JSON object")]
    [InlineData("values", "[1]", "it is not a JSON object")]
    [InlineData("values", "{}", "must give \"values\"")]
    [InlineData("values", """{"values":{"z":1}}""", "unknown item 'z'")]
    [InlineData("values", """{"values":{"a":"1"}}""", "not a number")]
    [InlineData("values", """{"values":{"a":1e40}}""", "beyond the limit")]
    [InlineData("values", """{"values":{"a":1,"a":2}}""", "two values")]
    [InlineData("demands", """{"demand":[]}""", "[null] for taking nothing")]
    [InlineData("demands", """{"demand":["z"]}""", "unknown item 'z'")]
    [InlineData("demands", """{"demand":["c"]}""", "on which the buyer is rationed")]
    public void A_bad_reply_ends_the_run_with_the_command_the_buyer_and_the_reply(
        string answers, string reply, string reason)
    {
        string settings = $"settings {{ victim = 3, reply = {JsonSerializer.Serialize(reply)} }}";

        Shell.Run("run", Shell.OnPaper(TestBuyer.Entry($"share = 1, answers = {answers}, {settings}")))
            .Failed(3, "Mapr.TestBuyer.dll", "buyer '3'", reason, $"It wrote: {reply}");
        Shell.AssertNoneRunning();
    }

    [Theory]
    [InlineData("actors", "exit", "exited with code 7", "It wrote: last words")]
    [InlineData("direct", "exit", "exited with code 7", "It wrote: last words")]
    [InlineData("actors", "flood", "wrote a line of more than", "It began: xxx")]
    public void A_program_that_exits_or_never_ends_its_line_is_named(string engine, string fault, params string[] words)
    {
        string scenario = Shell.OnPaper(TestBuyer.Entry($"share = 1, settings {{ victim = 4, fault = {fault} }}"));

        Shell.Run("run", scenario, "--engine", engine).Failed(3, ["Mapr.TestBuyer.dll", "buyer '4'", .. words]);
        Shell.AssertNoneRunning();
    }

    [Theory]
    [InlineData("actors")]
    [InlineData("direct")]
    public void A_program_that_hangs_is_named_and_killed(string engine)
    {
        // The message is the same if the time runs out while the program is still starting.
        string scenario = Shell.OnPaper(TestBuyer.Entry("buyers = 4, settings { victim = 4, fault = hang }"));
        string config = Shell.Write("hurry.conf", "mapr { answer-timeout = 500ms, resend-after = 50ms }");

        Shell.Run("run", scenario, "--engine", engine, "--config", config)
            .Failed(3, "Mapr.TestBuyer.dll", "gave no answer within 0.5 s for buyer '4'");
        Shell.AssertNoneRunning();
    }

    [Theory]
    [InlineData("[no-such-program, x]", "`no-such-program x`", "is not on the PATH")]
    [InlineData("[./missing]", "`./missing`", "there is no file")]
    [InlineData("\"echo hello > made\"", "echo hello > made", "No shell splits a command")]
    public void A_missing_program_is_named_and_no_shell_is_tried(string command, params string[] words)
    {
        Shell.Run("run", Shell.OnPaper($"{{ buyers = 2, kind = program, command = {command} }}"))
            .Failed(3, ["could not be started for buyer '2'", .. words]);
        Assert.False(File.Exists(Shell.PathOf("made")));
    }

    [Fact]
    public void The_runs_that_finished_before_a_program_failed_are_kept()
    {
        string entry = TestBuyer.Entry("buyers = 1, settings { victim = 1, fault = exit, after = 3 }");
        string scenario = File.ReadAllText(Shell.OnPaper(entry)) + ", replications = 5";
        bench.Run(scenario, "out", "--parallel", "1").Failed(3, "run 4", "exited with code 7");

        Shell.Write("mended", "");

        Assert.Contains("Resuming: 3 of 5", bench.Run(scenario).Error);
        Assert.True(File.Exists(Shell.PathOf("out/runs.csv")));
    }

    [UnixFact]
    public void What_a_program_says_on_standard_error_is_shown_and_an_interruption_kills_it()
    {
        string scenario = Shell.OnPaper(TestBuyer.Entry("buyers = 4, settings { victim = 4, fault = hang }"));
        string config = Shell.Write("patient.conf", "mapr.answer-timeout = 10 minutes");
        using var mapr = new MaprProcess("run", scenario, "--config", config);
        mapr.Await(@"Process \d+ is hanging");

        mapr.Signal("TERM");

        Assert.Equal(130, mapr.AwaitExit());
        Shell.AssertNoneRunning();
    }
}
