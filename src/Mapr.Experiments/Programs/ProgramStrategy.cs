using System.Runtime.CompilerServices;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Experiments.Programs;

/// <summary>
/// Makes a program into a <see cref="Strategy"/>. Mapr holds each buyer's memory and sends it with every message, so
/// any process can answer for any buyer. Actors, checks and searches all ask for the same values and the same learning,
/// so those answers are kept and the program works each out once.
/// </summary>
internal sealed class ProgramStrategy(ProgramPool pool, bool answersDemands)
{
    private readonly ConditionalWeakTable<Market, (Strategy Asker, Task<Valuation> Values)[]> knownValues = [];
    private readonly ConditionalWeakTable<LaunchResult, Strategy> successors = [];

    /// <summary>The strategy of a buyer who has no memory yet.</summary>
    public Strategy Create() => WithMemory(Task.FromResult<byte[]?>(null));

    private Strategy WithMemory(Task<byte[]?> memory) =>
        answersDemands ? new ByDemands(this, memory) : new ByValues(this, memory);

    private Task<Valuation> AskValues(Strategy asker, Buyer buyer, Task<byte[]?> memory)
    {
        byte[]? remembered = memory.GetAwaiter().GetResult();
        var known = knownValues.GetValue(buyer.Market, market => new (Strategy, Task<Valuation>)[market.Buyers.Count]);
        lock (known)
        {
            if (known[buyer.Index].Asker != asker)
            {
                known[buyer.Index] = (asker, pool.Send(new ProgramProtocol.ValuesMessage(buyer, remembered)));
            }

            return known[buyer.Index].Values;
        }
    }

    private Task<int[]> AskDemand(Buyer buyer, Task<byte[]?> memory, DemandRequest request) =>
        pool.Send(new ProgramProtocol.DemandMessage(buyer, memory.GetAwaiter().GetResult(), request));

    // A result belongs to one buyer and one launch.
    private Strategy Learn(Strategy asker, Buyer buyer, Task<byte[]?> memory, LaunchResult result) =>
        pool.Omitted.Contains(ProgramProtocol.Learn) ? asker : successors.GetValue(result, _ =>
            WithMemory(pool.Send(new ProgramProtocol.LearnMessage(buyer, memory.GetAwaiter().GetResult(), result))));

    private sealed class ByValues(ProgramStrategy program, Task<byte[]?> memory) : ValueStrategy
    {
        public override string Name => ProgramEntry.Kind;

        internal override bool HasOwnTimeLimit => true;

        public override Valuation ActOn(Buyer buyer) => program.AskValues(this, buyer, memory).GetAwaiter().GetResult();

        public override Strategy After(Buyer buyer, LaunchResult result) => program.Learn(this, buyer, memory, result);

        internal override Task StartValues(Buyer buyer) => program.AskValues(this, buyer, memory);

        internal override void FinishLearning() => memory.GetAwaiter().GetResult();
    }

    private sealed class ByDemands(ProgramStrategy program, Task<byte[]?> memory) : ReportingStrategy
    {
        public override string Name => ProgramEntry.Kind;

        internal override bool HasOwnTimeLimit => true;

        public override IEnumerable<int> Report(Buyer buyer, DemandRequest request) =>
            StartReport(buyer, request).GetAwaiter().GetResult();

        public override Strategy After(Buyer buyer, LaunchResult result) => program.Learn(this, buyer, memory, result);

        internal override Task<int[]> StartReport(Buyer buyer, DemandRequest request) =>
            program.AskDemand(buyer, memory, request);

        internal override void FinishLearning() => memory.GetAwaiter().GetResult();
    }
}
