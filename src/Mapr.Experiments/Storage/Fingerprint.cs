using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Mapr.Core.Markets;
using Mapr.Experiments.Programs;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Storage;

/// <summary>
/// A hash of all that an experiment's results depend on, but for its seed. Files count by what they hold and not by
/// where they are; the engine and the title do not count.
/// </summary>
internal static class Fingerprint
{
    public static string Of(Experiment experiment, MarketCache markets) => Hash(writer =>
    {
        Dictionary<Market, string> known = [];
        writer.Write(experiment.Replications);
        writer.Write(string.Join('\n', experiment.Sweep.Keys));
        foreach (var scenario in experiment.Cells.Select(cell => cell.Scenario))
        {
            var root = scenario.Root.Copy();
            foreach (string key in ScenarioKey.With(KeyTraits.NotInFingerprint))
            {
                root.Node!.AsObject().Remove(key);
            }

            foreach (var assembly in ScenarioPaths.OfAssemblies(root))
            {
                writer.Write(SHA256.HashData(File.ReadAllBytes(assembly.Text!)));
            }

            foreach (string script in ProgramEntry.AllIn(root["strategies"]).SelectMany(ProgramEntry.FilesOf))
            {
                writer.Write(SHA256.HashData(File.ReadAllBytes(script)));
            }

            foreach (string version in scenario.Parts.Versions)
            {
                writer.Write(version);
            }

            ScenarioPaths.Change(root, _ => "");
            writer.Write(Sorted(root.Node)!.ToJsonString());
            if (markets.FromFiles(scenario) is { } market)
            {
                writer.Write(known[market] = known.GetValueOrDefault(market) ?? Of(market));
                if (scenario.Policy.ReserveRounding == ReserveRounding.Total)
                {
                    writer.Write(string.Join(',', market.Rules.Reserves.Select(reserve => reserve.Share)));
                }
            }
        }

        // Nothing is added without these, so that stored fingerprints hold.
        foreach (var trait in known.Keys.SelectMany(market => market.Traits))
        {
            writer.Write(string.Join('\n', trait.Values));
        }

        foreach (var measure in experiment.CustomMeasures)
        {
            writer.Write(measure.Name);
        }
    });

    public static string Of(Market market) => Hash(writer =>
    {
        writer.Write(market.Tick.Size);
        writer.Write(market.Items.Count);
        foreach (var item in market.Items)
        {
            writer.Write(FormattableString.Invariant($"{item.Floor},{item.Cap},{item.Units},{item.Name}"));
        }

        foreach (var (buyer, name) in market.Buyers.Index())
        {
            writer.Write(name);
            writer.Write(market.Groups?[buyer] ?? "");
            foreach (var (item, value) in market.ValuesOf(buyer).Entries)
            {
                writer.Write(item);
                writer.Write(value);
            }

            writer.Write(Item.Nothing);
        }

        if (market.KnownDemand is { } demand)
        {
            writer.Write(string.Join(',',
                demand.Counts?.Select(count => (count.Item, count.Group, count.Buyers)) ?? []));
            writer.Write(string.Join(',', demand.MarketPrices));
            writer.Write(string.Join(',', demand.Incomes ?? []));
        }

        // Nothing is added for a market without rules, whose stored fingerprints must hold.
        if (!market.Rules.IsEmpty)
        {
            var rules = market.Rules;
            writer.Write(string.Join(',', rules.Chances ?? []));
            writer.Write(string.Join(',', rules.Priorities ?? []));
            writer.Write(string.Join(',', rules.ItemPriorities?.OrderBy(entry => entry.Key).ToArray() ?? []));
            writer.Write(string.Join(',', rules.Reserves.Select(kept => (kept.Item, kept.Group, kept.Units))));
        }
    });

    private static JsonNode? Sorted(JsonNode? node) => node switch
    {
        JsonObject block => new JsonObject(block
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => KeyValuePair.Create(entry.Key, Sorted(entry.Value)))),
        JsonArray list => new JsonArray([.. list.Select(Sorted)]),
        _ => node?.DeepClone(),
    };

    private static string Hash(Action<BinaryWriter> write)
    {
        using var hash = SHA256.Create();
        using (var writer = new BinaryWriter(
            new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))))
        {
            write(writer);
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }
}
