using Mapr.Core;
using Mapr.Core.Markets;

namespace Mapr.Host.Running;

/// <summary>Foresees the memory that an auction needs.</summary>
internal static class MemoryForecast
{
    public const long Megabyte = 1 << 20;

    // Generous: a buyer's actor; her name, ledger entries and measures; a value, true and as acted on.
    private const long BytesPerActor = 2500;
    private const long BytesPerBuyer = 500;
    private const long BytesPerValue = 40;

    // What an empty actor holds, so that only a run that cannot fit is refused.
    private const long FewestBytesPerActor = 1800;

    /// <summary>The machine's memory, or less under a container's or the runtime's cap.</summary>
    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>An estimate on the high side.</summary>
    public static long Of(Market market, Engine engine) =>
        (market.Buyers.Count * (BytesPerBuyer + (engine == Engine.Actors ? BytesPerActor : 0)))
        + (market.Values.CellCount * BytesPerValue);

    /// <summary>Refuses actors that cannot fit, before the collector spends minutes finding that out.</summary>
    public static void VetActors(Market market)
    {
        long needed = market.Buyers.Count * FewestBytesPerActor;
        if (needed > Available)
        {
            throw new InvalidInputException(
                $"{market.Buyers.Count:N0} buyer actors need at least {needed / Megabyte:N0} MB, and "
                + $"{Available / Megabyte:N0} MB is available. Use `--engine direct`, which gives the same outcome in "
                + "far less memory, or spread them with `--cluster`.");
        }
    }
}
