namespace Mapr.Core.Strategies;

/// <summary>
/// How a buyer answers the seller. Derive your own from <see cref="ValueStrategy"/> or <see cref="ReportingStrategy"/>.
/// One object may serve many buyers on many threads, and may be asked the same thing twice, so it must never change.
/// One that learns derives from <see cref="LearningStrategy{TMemory}"/>.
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

    /// <summary>
    /// Whether it sets its own limit on the time for an answer, as a program or a person does. If so, the seller never
    /// gives up on its buyer.
    /// </summary>
    internal virtual bool HasOwnTimeLimit => false;

    /// <summary>
    /// The strategy with which she enters the next launch of a series, having got nothing in this one. It is her whole
    /// memory. Most strategies stay as they are.
    /// </summary>
    public virtual Strategy After(Buyer buyer, LaunchResult result) => Reading(result.Published);

    /// <summary>The strategy for the next launch of a buyer who has only read what was published.</summary>
    internal virtual Strategy Reading(Publication published) => this;

    /// <summary>What this buyer plays, which differs from the name only if she picks from a menu.</summary>
    internal virtual string NameFor(Buyer buyer) => Name;

    /// <summary>
    /// For a strategy that is worked out in another process: starts on a buyer's values without waiting, so that many
    /// buyers can be under way at once. The task ends when they are known. Null if there is nothing to wait for.
    /// </summary>
    internal virtual Task? StartValues(Buyer buyer) => null;

    /// <summary>Waits until the learning that <see cref="After"/> started in another process is done.</summary>
    internal virtual void FinishLearning()
    {
    }

    private sealed class SincereStrategy : ValueStrategy
    {
        public override string Name => "sincere";

        public override Markets.Valuation ActOn(Buyer buyer) => buyer.Values;
    }
}
