using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// A strategy with a memory, for a series of launches. Each buyer has a memory of her own, which is replaced and never
/// changed. The same arguments must always give the same answer.
/// </summary>
/// <typeparam name="TMemory">An immutable type, such as a number or a record.</typeparam>
public abstract class LearningStrategy<TMemory> : ValueStrategy
{
    /// <summary>What a buyer knows when she arrives, and in a single auction.</summary>
    public abstract TMemory FirstMemory { get; }

    /// <summary>The values she acts on, in ticks, given her memory.</summary>
    public abstract Valuation ActOn(Buyer buyer, TMemory memory);

    /// <summary>Her memory after a launch in which she got nothing.</summary>
    public abstract TMemory Learn(Buyer buyer, TMemory memory, LaunchResult result);

    /// <inheritdoc />
    public sealed override Valuation ActOn(Buyer buyer) => ActOn(buyer, FirstMemory);

    /// <inheritdoc />
    public sealed override Strategy After(Buyer buyer, LaunchResult result) =>
        new Remembering(this, Learn(buyer, FirstMemory, result));

    private sealed class Remembering(LearningStrategy<TMemory> learner, TMemory memory) : ValueStrategy
    {
        public override string Name => learner.Name;

        public override Valuation ActOn(Buyer buyer) => learner.ActOn(buyer, memory);

        public override Strategy After(Buyer buyer, LaunchResult result) =>
            new Remembering(learner, learner.Learn(buyer, memory, result));
    }
}
