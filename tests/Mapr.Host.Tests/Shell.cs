using System.Text;
using System.Text.Json.Nodes;
using Mapr.Host.Running;

namespace Mapr.Host.Tests;

/// <summary>Runs `mapr` inside the test process, beside a scratch folder that is removed afterwards.</summary>
internal sealed class Shell : Scratch
{
    public static Result Run(params string[] arguments) => Type("", arguments);

    /// <summary>Runs a command with this text as its standard input.</summary>
    public static Result Type(string input, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var terminal = new Terminal(output, error) { OpenInput = () => new StringReader(input) };
        int code = Cli.Run(arguments, terminal, CancellationToken.None);
        return new Result(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs a command that must succeed, and gives its JSON.</summary>
    public static JsonNode Json(params string[] arguments) =>
        JsonNode.Parse(Run([.. arguments, "--format", "json"]).Succeeded());

    public sealed record Result(int Code, string Output, string Error)
    {
        public string Succeeded()
        {
            Assert.True(Code == 0, $"Exit {Code}: {Error}");
            return Output;
        }

        public void Failed(int code, params string[] words)
        {
            Assert.True(Code == code, $"Exit {Code}: {Error}");
            Assert.All(words, word => Assert.Contains(word, Error + Output));
            Assert.DoesNotContain("Internal error", Error);
        }
    }
}
