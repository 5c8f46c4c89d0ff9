namespace Mapr.Core.Markets;

/// <summary>Who is served when an item is rationed at its cap. Below the cap, price alone decides.</summary>
/// <remarks>Trusts its maker to have checked ranges, groups and that no item's reserves exceed its units.</remarks>
internal sealed record RationingRules
{
    public const int MostChances = 1_000_000;

    /// <summary>A blank priority, which comes after every other.</summary>
    public const int NoPriority = int.MaxValue;

    public static RationingRules None { get; } = new();

    /// <summary>Each buyer's chances, from 1; null when all have one.</summary>
    public int[]? Chances { get; init; }

    /// <summary>Each buyer's priority, lowest served first; null when all are blank.</summary>
    public int[]? Priorities { get; init; }

    /// <summary>The priorities that hold for one item, in place of the buyer's own.</summary>
    public IReadOnlyDictionary<(int Buyer, int Item), int>? ItemPriorities { get; init; }

    /// <summary>In input order, which is the order in which an item's reserves are tried.</summary>
    public IReadOnlyList<Reserve> Reserves { get; init; } = [];

    /// <summary>What a scenario gives every member of a group, for those who arrive later in a series.</summary>
    public IReadOnlyList<(string Group, int? Chances, int? Priority)>? OfGroups { get; init; }

    public ReserveRule ReserveRule { get; init; }

    public bool ReservesAreRoundedTogether { get; init; }

    /// <summary>Whether the user's priorities run highest first. They are then held with their signs changed.</summary>
    public bool PrioritiesAreNegated { get; init; }

    public bool IsEmpty => this is { Chances: null, Priorities: null, ItemPriorities: null, Reserves: [] };

    /// <summary>Whether some buyer may be served before another whatever the luck.</summary>
    public bool FavoursAnyone => this is not { Priorities: null, ItemPriorities: null, Reserves: [] };

    public int ChancesOf(int buyer) => Chances?[buyer] ?? 1;

    public int PriorityOf(int buyer, int item) =>
        ItemPriorities is not null && ItemPriorities.TryGetValue((buyer, item), out int priority)
            ? priority
            : Priorities?[buyer] ?? NoPriority;
}
