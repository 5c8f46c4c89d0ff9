namespace Mapr.Experiments.Runs;

/// <summary>The ways in which one run allocates its market, by the names that experiment folders store.</summary>
public static class Treatment
{
    /// <summary>The auction, with the scenario's strategies.</summary>
    public const string Auction = "auction";

    /// <summary>Its twin: the same market and draws, with every buyer sincere.</summary>
    public const string Sincere = "sincere";

    /// <summary>Sincere buyers, floors kept and no caps.</summary>
    public const string FreeMarket = "free-market";

    /// <summary>Sincere buyers who choose in a random order at floor prices.</summary>
    public const string Lottery = "lottery";

    /// <summary>Not a treatment, but the same one in the reference's run of the same seed, to compare with.</summary>
    public const string Reference = "reference";

    internal static IReadOnlyList<string> All { get; } = [Auction, Sincere, FreeMarket, Lottery];
}
