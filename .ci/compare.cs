#:property PublishAot=false

// Compares a result of `mapr run` with a market's known prices and lotteries: compare.cs EXPECTED RESULT
using System.Text.Json.Nodes;

var expected = JsonNode.Parse(File.ReadAllText(args[0]))!;
var result = JsonNode.Parse(File.ReadAllText(args[1]))!;
var prices = new JsonObject(result["items"]!.AsArray()
    .Select(row => KeyValuePair.Create((string)row!["item"]!, row["price"]?.DeepClone())));
bool matches = JsonNode.DeepEquals(expected["prices"], prices)
    && JsonNode.DeepEquals(expected["lotteries"], result["lotteries"]);
Console.WriteLine($"{args[0]}: {(matches ? "matches" : "DIFFERS")}");
return matches ? 0 : 1;
