using Mapr.Core;
using Mapr.Core.Strategies;
using static Mapr.Actors.Cluster.Wire.StrategySpec.Types;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>A strategy as its kind and parameters, and back.</summary>
internal static class StrategyWire
{
    public static StrategySpec ToWire(this Strategy strategy, IStrategyCatalog? own) => strategy switch
    {
        AsIfStrategy asIf => new()
        {
            AsIf = new() { Values = { asIf.Values.ToDictionary(entry => entry.Key, entry => entry.Value.ToWire()) } },
        },
        ShadeStrategy shade => new() { Shade = new() { Factor = shade.Factor.ToWire() } },
        InflateStrategy { ItemName: null } inflate => new() { Inflate = new() { AvoidLoss = inflate.AvoidLoss } },
        InflateStrategy inflate => new() { Inflate = new() { Item = inflate.ItemName, AvoidLoss = inflate.AvoidLoss } },
        PersistStrategy => new() { Persist = new() },
        ShillStrategy shill => new()
        {
            Shill = new()
            {
                Items = shill.ItemNames is null ? null : NamesOf(shill.ItemNames),
                Reach = shill.Reach.ToWire(),
                Price = shill.Price.ToWire(),
            },
        },
        NoisyStrategy noisy => new() { Noisy = new() { Spread = noisy.Spread.ToWire(), Seed = noisy.Seed } },
        ScriptedStrategy scripted => new() { Scripted = new() { Demands = { scripted.Demands.Select(NamesOf) } } },
        InformedStrategy informed => new()
        {
            Informed = new() { Publications = { informed.Publications.Select(ToWire) } },
        },
        FixedValuesStrategy same => new() { Fixed = new() { Name = same.Name, Cells = same.ActOn(default).ToWire() } },
        _ when own?.Describe(strategy) is var (name, settings) =>
            new() { Installed = new() { Name = name, Settings = { settings.ToDictionary() } } },
        _ => throw new InvalidInputException($"The strategy '{strategy.Name}' cannot be sent to a worker."),
    };

    public static Strategy ToStrategy(this StrategySpec spec, IStrategyCatalog? own) => spec switch
    {
        { AsIf: { } asIf } =>
            new AsIfStrategy(asIf.Values.ToDictionary(entry => entry.Key, entry => entry.Value.ToOptionalDecimal())),
        { Shade: { } shade } => new ShadeStrategy(shade.Factor.ToDecimal()),
        { Inflate: { } inflate } => new InflateStrategy(inflate.HasItem ? inflate.Item : null, inflate.AvoidLoss),
        { Persist: not null } => new PersistStrategy(),
        { Shill: { } shill } =>
            new ShillStrategy(shill.Items?.Items, shill.Reach.ToDecimal(), shill.Price.ToOptionalDecimal()),
        { Noisy: { } noisy } => new NoisyStrategy(noisy.Spread.ToDecimal(), noisy.Seed),
        { Scripted: { } scripted } => new ScriptedStrategy([.. scripted.Demands.Select(DemandOf)]),
        { Informed: { } informed } => new InformedStrategy([.. informed.Publications.Select(ToPublication)]),
        { Fixed: { } same } => new FixedValuesStrategy(same.Name, same.Cells.ToValuation()),
        { Installed: { } installed } => own?.Create(installed.Name, installed.Settings)
            ?? throw new InvalidInputException($"The strategy '{installed.Name}' is not installed on this node."),
        _ => throw new InvalidDataException("A strategy of an unknown kind arrived."),
    };

    private static Published ToWire(Publication launch) =>
        new()
        {
            Prices = { launch.Prices },
            Odds = { launch.Odds },
            Called = { launch.Called.Select(turn => turn ?? 0) },
            IsOrderRandom = launch.IsOrderRandom,
        };

    private static Publication ToPublication(Published launch) => new(
        [.. launch.Prices],
        [.. launch.Odds],
        [.. launch.Called.Select(turn => turn == 0 ? (int?)null : turn)],
        launch.IsOrderRandom);

    private static Names NamesOf(IReadOnlyList<string?> items) =>
        new() { Items = { items.OfType<string>() }, TakesNothing = items.Contains(null) };

    private static string?[] DemandOf(Names names) => names.TakesNothing ? [null, .. names.Items] : [.. names.Items];
}
