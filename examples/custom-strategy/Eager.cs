using System.Globalization;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace CustomStrategies;

/// <summary>Acts as if her favourite were worth a premium more than it is.</summary>
public sealed class Eager(IReadOnlyDictionary<string, string> settings) : ValueStrategy
{
    private readonly decimal premium = decimal.Parse(settings["premium"], CultureInfo.InvariantCulture);

    /// <inheritdoc />
    public override Valuation ActOn(Buyer buyer) => buyer.Favourite is { } item
        ? buyer.Values.With(item, buyer.Values[item] + buyer.Tick.ToTicks(premium))
        : buyer.Values;
}
