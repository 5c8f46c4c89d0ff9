using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mapr.Core.Auction.LongSteps;

/// <summary>
/// For each item that a buyer in a tree has listed, who will reach it first and when. A time is kept less the item's
/// price, so that the innermost loop reads one array.
/// </summary>
/// <remarks>
/// Generic arithmetic is very slow until it is optimised, so the runtime is told to optimise the loops from the start.
/// </remarks>
/// <typeparam name="T">An amount, in the steps that prices rise by.</typeparam>
/// <typeparam name="TScale">What those steps are.</typeparam>
internal readonly struct Sightings<T, TScale>(int itemCount)
    where T : struct, INumber<T>, IMinMaxValue<T>
    where TScale : struct, IPriceScale<T>
{
    private readonly T[] toBeat = [.. Enumerable.Repeat(T.MaxValue, itemCount)];
    private readonly int[] reachedBy = new int[itemCount];
    private readonly int[] sooner = new int[itemCount];
    private readonly List<int> sighted = [];

    /// <summary>The items that have been sighted, whether they have joined the tree or not.</summary>
    public ReadOnlySpan<int> Items => CollectionsMarshal.AsSpan(sighted);

    public int BuyerOf(int item) => reachedBy[item];

    public T TimeLessPriceOf(int item) => toBeat[item];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int item, T timeLessPrice, int buyer)
    {
        if (toBeat[item] == T.MaxValue)
        {
            sighted.Add(item);
        }

        (toBeat[item], reachedBy[item]) = (timeLessPrice, buyer);
    }

    /// <summary>Takes all other items off <see cref="Items"/>. Each must be forgotten before it is set again.</summary>
    public void KeepOnly(List<int> items)
    {
        sighted.Clear();
        sighted.AddRange(items);
    }

    public void Forget(int item) => toBeat[item] = T.MaxValue;

    /// <summary>
    /// The indexes of the entries that a buyer would reach first, found without a branch to mispredict. Her level at
    /// time 0 is <paramref name="level"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> FindSooner(ReadOnlySpan<Shortlists.Entry> listed, T level)
    {
        var (bounds, found, count) = (toBeat, sooner, 0);
        Prefetch.Of(listed);
        for (int index = 0; index < listed.Length; index++)
        {
            found[count] = index;
            count += level - TScale.FromTicks(listed[index].Worth) < bounds[listed[index].Item] ? 1 : 0;
        }

        return found.AsSpan(0, count);
    }

    /// <summary>The same, among some of the entries.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> FindSooner(ReadOnlySpan<Shortlists.Entry> listed, T level, ReadOnlySpan<int> among)
    {
        var (bounds, found, count) = (toBeat, sooner, 0);
        foreach (int index in among)
        {
            found[count] = index;
            count += level - TScale.FromTicks(listed[index].Worth) < bounds[listed[index].Item] ? 1 : 0;
        }

        return found.AsSpan(0, count);
    }
}
