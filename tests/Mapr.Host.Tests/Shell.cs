using System.Text;
using System.Text.Json.Nodes;
using Mapr.Host.Running;

namespace Mapr.Host.Tests;

/// <summary>Runs `mapr` inside the test process, beside a scratch folder that is removed afterwards.</summary>
internal sealed class Shell : IDisposable
{
    public static string Repository { get; } = FindRepository();

    public static string Paper { get; } = Path.Join(Repository, "examples", "paper");

    public string Folder { get; } = Directory.CreateTempSubdirectory("mapr-").FullName;

    public static Result Run(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int code = Cli.Run(arguments, new Terminal(output, error), CancellationToken.None);
        return new Result(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs a command that must succeed, and gives its JSON.</summary>
    public static JsonNode Json(params string[] arguments) =>
        JsonNode.Parse(Run([.. arguments, "--format", "json"]).Succeeded());

    public string PathOf(string name) => Path.Join(Folder, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>Writes a market's two tables and gives their folder.</summary>
    public string Market(string items, string values)
    {
        Write("market/items.csv", items);
        return Path.GetDirectoryName(Write("market/values.csv", values));
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string FindRepository()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Join(folder, "Mapr.sln")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }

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
