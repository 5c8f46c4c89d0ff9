namespace Mapr.Host.Experiments;

/// <summary>The ways in which one run allocates its market.</summary>
internal enum Treatment
{
    /// <summary>The auction, with the scenario's strategies.</summary>
    Auction,

    /// <summary>Its twin: the same market and draws, with every buyer sincere.</summary>
    Sincere,

    /// <summary>Sincere buyers, floors kept and no caps.</summary>
    FreeMarket,

    /// <summary>Random serial dictatorship at floor prices.</summary>
    Lottery,
}
