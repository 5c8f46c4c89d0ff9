namespace Mapr.Actors.Cluster;

/// <summary>What a process's sessions have carried, both ways, without signs of life and Akka's envelopes.</summary>
internal sealed class Traffic
{
    private long bytes;
    private long roundTrips;

    public long Bytes => Interlocked.Read(ref bytes);

    /// <summary>How often a seller had to wait for the network. Nodes asked at the same time count once.</summary>
    public long RoundTrips => Interlocked.Read(ref roundTrips);

    public void CountPiece(int size) => Interlocked.Add(ref bytes, size);

    public void CountRoundTrip() => Interlocked.Increment(ref roundTrips);
}
