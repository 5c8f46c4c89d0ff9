namespace Mapr.Core.Strategies;

/// <summary>
/// How a buyer answers the seller. Derive your own from <see cref="ValueStrategy"/> or <see cref="ReportingStrategy"/>.
/// One object may serve many buyers on many threads, and may be asked the same thing twice, so it must keep no state.
/// </summary>
public abstract class Strategy
{
    private protected Strategy()
    {
    }

    /// <summary>Reports true demands.</summary>
    public static Strategy Sincere { get; } = new SincereStrategy();

    /// <summary>The name that results show.</summary>
    public virtual string Name => GetType().Name;

    private sealed class SincereStrategy : ValueStrategy
    {
        public override string Name => "sincere";

        public override Markets.Valuation ActOn(Buyer buyer) => buyer.Values;
    }
}
