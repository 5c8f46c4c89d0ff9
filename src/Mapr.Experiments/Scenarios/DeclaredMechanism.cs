using Mapr.Core.Mechanisms;
using Mapr.Core.Mechanisms.SealedBid;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Strategies;

namespace Mapr.Experiments.Scenarios;

/// <summary>
/// An entry of a scenario's `mechanisms`: a user's class under the name that the scenario gives it. Reading a scenario
/// runs no code, so the class is made only by <see cref="Load"/>, whose loader decides which assemblies may be used.
/// </summary>
internal sealed class DeclaredMechanism : SealedBidMechanism
{
    private readonly UserClass source;
    private SealedBidMechanism? loaded;

    private DeclaredMechanism(string name, Setting entry)
    {
        entry.AllowOnly(UserClass.Keys);
        (Name, source) = (name, new UserClass(entry));
    }

    public override string Name { get; }

    internal override string ClassName => source.ToString();

    public static void AddAll(Setting block, List<Mechanism> known)
    {
        foreach (string name in block.Keys.Where(name => block[name].Exists))
        {
            known.Add(known.Exists(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ? throw block[name].Mistake("has the name of another mechanism. Give it one of its own")
                : new DeclaredMechanism(name, block[name]));
        }
    }

    public void Load(StrategyLoader loader) => loaded ??= loader.LoadMechanism(source);

    public override SealedBidResult Allocate(SealedBids bids, Lots lots) =>
        (loaded ?? throw new InvalidOperationException("its class has not been loaded.")).Allocate(bids, lots);
}
