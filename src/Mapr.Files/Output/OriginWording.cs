using Mapr.Core.Markets;

namespace Mapr.Files.Output;

/// <summary>Says which parts of a built population are data and which are assumed.</summary>
internal static class OriginWording
{
    /// <summary>A sentence on the data and one on the assumptions. Empty if no population was built.</summary>
    /// <param name="origins">Those of one market, or of each market of an experiment. Null for one not built.</param>
    public static IEnumerable<string> Of(params IEnumerable<PopulationOrigin?> origins)
    {
        PopulationOrigin[] built = [.. origins.OfType<PopulationOrigin>()];
        if (built is [])
        {
            return [];
        }

        bool hasPrices = built.Any(origin => origin.HasPrices);
        return
        [
            $"Data: {List(built.SelectMany(DataOf).Distinct())}.",
            $"Assumed: {List(built.SelectMany(AssumedOf).Distinct())}"
                + (Settings(built) is [_, ..] settings ? $" ({settings})." : ".")
                + (hasPrices ? " Welfare, profits and any price above a floor rest on these guesses." : ""),
        ];
    }

    /// <summary>The same in one cell of a table; null if the population was not built.</summary>
    public static string? Label(PopulationOrigin? origin) => origin is null ? null
        : $"{List(AssumedOf(origin))}{(Settings([origin]) is [_, ..] settings ? $" ({settings})" : "")}";

    public static string NoteOn(PopulationOrigin origin) =>
        (origin.IsFromCounts ? "Built synthetic buyers to match the counts of applicants"
            : origin.HasPrices ? "Built synthetic values to match the rankings"
            : "The rankings stay in points, since no item has a price to build values from")
        + (Settings([origin]) is [_, ..] settings
            ? $", assuming {settings}. These are guesses: `--set assume.KEY=VALUE` changes one."
            : ".");

    /// <summary>The assumptions that matter with their values, such as "premium 5%, 15% or 40%; spread 0.3".</summary>
    private static string Settings(IEnumerable<PopulationOrigin> origins) => string.Join(
        "; ",
        origins.SelectMany(origin => origin.InForce).Distinct().GroupBy(one => one.Key).Select(key => key.Key + " "
            + List(key.Select(one => one.IsShare ? $"{one.Value * 100:0.####}%" : $"{one.Value:0.######}"), "or")));

    private static IEnumerable<string> DataOf(PopulationOrigin origin)
    {
        var known = origin.Known;
        string?[] parts =
        [
            origin.HasPrices ? "prices" : null,
            known.MarketPrices.Any(price => price is not null) ? "market prices" : null,
            "units",
            known.Incomes is null ? null : "incomes",
            !origin.IsFromCounts ? "each buyer's ranking"
                : known.Counts is [{ Group: not null }, ..] ? "the applicants for each item, by group"
                : "the applicants for each item",
        ];
        return parts.OfType<string>();
    }

    private static IEnumerable<string> AssumedOf(PopulationOrigin origin)
    {
        string?[] parts =
        [
            origin.Known.Incomes is not { } incomes ? "incomes"
                : incomes.Contains(KnownDemand.UnknownIncome) ? "blank incomes"
                : null,
            origin is { IsFromCounts: true, Assumed.Demand: not 1 } ? "the level of demand" : null,
            origin is { IsFromCounts: true, Assumed.Choices: > 1 } ? "later choices" : null,
            origin.HasPrices ? "what each buyer would pay" : "the points for each rank",
        ];
        return parts.OfType<string>();
    }

    private static string List(IEnumerable<string> parts, string conjunction = "and") =>
        parts.ToArray() is [_, .., var last] all ? $"{string.Join(", ", all[..^1])} {conjunction} {last}"
            : parts.Single();
}
