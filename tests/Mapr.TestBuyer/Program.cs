// A strategy of kind `program` for the tests, which must pass without Python. It shares no code with Mapr.
// It copies every line that it is sent to PID.log in its folder, and its settings say how it behaves:
//   factor   multiplies each value
//   omit     is its reply to `market`
//   victim   is the buyer over whom it goes wrong: with `reply` if that is set, and otherwise as `fault` says
//   after    is how many of her questions it answers first, unless its folder holds a file named `mended`
using System.Text.Json.Nodes;

using var log = new StreamWriter(
    new FileStream($"{Environment.ProcessId}.log", FileMode.Append, FileAccess.Write, FileShare.ReadWrite));
JsonNode settings = null;
int questionsOfVictim = 0;
while (Console.ReadLine() is { } line)
{
    log.WriteLine(line);
    log.Flush();
    var message = JsonNode.Parse(line);
    settings = message["settings"] ?? settings;
    bool goesWrong = settings["victim"] is { } victim && $"{victim}" == (string)message["buyer"]
        && ++questionsOfVictim > ((int?)settings["after"] ?? 0) && !File.Exists("mended");
    Console.WriteLine(goesWrong ? GoWrong() : Answer(message).ToJsonString());
}

return 0;

JsonObject Answer(JsonNode message) => (string)message["type"] switch
{
    "market" when settings["omit"] is { } omit => new() { ["omit"] = omit.DeepClone() },
    "values" => new()
    {
        ["values"] = new JsonObject(ValuesIn(message).Select(one => KeyValuePair.Create(one.Key, (JsonNode)one.Value))),
    },
    "demand" => new() { ["demand"] = BestItems(message) },
    "learn" when (int)message["result"]["failures"] % 2 == 1 =>
        new() { ["memory"] = new JsonObject { ["lessons"] = ((int?)message["memory"]?["lessons"] ?? 0) + 1 } },
    _ => [],
};

Dictionary<string, decimal> ValuesIn(JsonNode message) => message["values"].AsObject()
    .ToDictionary(one => one.Key, one => (decimal)one.Value * ((decimal?)settings["factor"] ?? 1));

JsonArray BestItems(JsonNode message)
{
    var rationed = message["rationed"].AsArray().GetValues<string>();
    var choices = ValuesIn(message)
        .Where(one => message["prices"][one.Key] is not null && !rationed.Contains(one.Key))
        .Select(one => (Item: one.Key, Surplus: one.Value - (decimal)message["prices"][one.Key]))
        .Append((Item: null, Surplus: 0))
        .ToList();
    decimal most = choices.Max(choice => choice.Surplus);
    return [.. choices.Where(choice => choice.Surplus == most).Select(choice => (JsonNode)choice.Item)];
}

string GoWrong()
{
    switch ((string)settings["fault"])
    {
        case "exit":
            Console.Write("last words");
            Environment.Exit(7);
            break;
        case "hang":
            Console.Error.WriteLine($"Process {Environment.ProcessId} is hanging.");
            Thread.Sleep(Timeout.Infinite);
            break;
        case "flood":
            while (true)
            {
                Console.Write(new string('x', 10_000));
            }
    }

    return (string)settings["reply"];
}
