using Mapr.Core.Auction.LongSteps;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// How many roots a <see cref="Forest"/> should have in its next step. The limits were found by timing markets of many
/// shapes, and they affect only the time.
/// </summary>
internal sealed class RootQuota(AlternatingTree<long, WholeTicks> tree, int buyerCount, int itemCount)
{
    // A smaller tree, or one with shorter lists, is grown again more quickly than it is kept.
    private const int FewestItems = 200;
    private const int FewestEntriesPerItem = 48;
    private const int FewestItemsPerRoot = 4;

    // Trees that sight far more items than they reach grow apart from each other, and would share nothing.
    private const int MostSightedPerItem = 2;

    // A forest takes a while to fill, and gains nothing until it has.
    private const int FewestWaiting = 64;

    // Bidders keeps a bit for each pair of a buyer and an item. These take 256 MB.
    private const long MostPairs = 1L << 31;

    // Each step glances at every sighted item. With this many for each felled one, more roots would cost more time
    // than they save.
    private const int MostSightedPerFelled = 48;
    private const int StepsInMean = 16;

    // One root leaves in each step, so two new ones make the forest grow.
    private const int Newcomers = 2;

    private double meanFelled;

    public int AfterLoneTree(int waiting)
    {
        int size = tree.Items.Count;
        meanFelled = size;
        bool startsForest = Pays(size)
            && tree.EntriesRead >= (long)FewestEntriesPerItem * size
            && tree.Sightings.Items.Length <= MostSightedPerItem * size
            && waiting >= FewestWaiting
            && (long)buyerCount * itemCount <= MostPairs;
        return startsForest ? Newcomers : 1;
    }

    public int AfterFelling(int felled)
    {
        int size = tree.Items.Count + felled;
        meanFelled += (felled - meanFelled) / StepsInMean;
        int added = tree.Sightings.Items.Length > MostSightedPerFelled * meanFelled ? 0 : Newcomers;
        return Pays(size) ? Math.Clamp(tree.Roots.Count + added, 1, size / FewestItemsPerRoot) : 1;
    }

    // A lone tree passes over crowds in bulk, which a forest cannot do.
    private bool Pays(int size) => size >= FewestItems && !tree.HasMetCrowds;
}
