using Google.Protobuf;
using Mapr.Actors.Cluster.Wire;

namespace Mapr.Actors.Cluster.Links;

/// <summary>
/// One end of a session: it cuts messages of any size into frames and joins them again. Akka keeps frames in order but
/// may drop some. Nothing is sent twice: a gap ends the session, and its work is redone like that of a lost node.
/// </summary>
internal sealed class Link(ulong session, Traffic traffic)
{
    /// <summary>Akka drops a larger frame without a word.</summary>
    public const int FrameSize = 128_000;

    /// <summary>Pieces under way at once. It bounds memory, and how long a sign of life can wait in line.</summary>
    public const int Window = 32;

    // The rest is room for Akka's envelope, which holds two actor paths.
    private const int PieceSize = FrameSize - 8_000;

    private readonly Queue<IEnumerator<Message>> outbox = [];
    private readonly List<ByteString> arrived = [];
    private ReadOnlyMemory<byte> unsent;
    private long sent;
    private long acknowledged;
    private long received;
    private long reported;

    /// <summary>The messages are made only when there is room for them.</summary>
    public void Post(IEnumerable<Message> messages) => outbox.Enqueue(messages.GetEnumerator());

    public Frame SignOfLife() => new() { Session = session, Sent = sent, Received = reported = received };

    /// <summary>Null when there is nothing to send, or no room.</summary>
    public Frame? NextFrame()
    {
        if (sent - acknowledged >= Window || !HasUnsent())
        {
            return received - reported >= Window / 2 ? SignOfLife() : null;
        }

        var frame = SignOfLife();
        frame.Piece = UnsafeByteOperations.UnsafeWrap(unsent[..Math.Min(PieceSize, unsent.Length)]);
        unsent = unsent[frame.Piece.Length..];
        frame.EndsMessage = unsent.IsEmpty;
        sent++;
        traffic.CountPiece(frame.Piece.Length);
        return frame;
    }

    /// <summary>False when the session is over. The message is null unless this frame completes one.</summary>
    public bool TryAccept(Frame frame, out Message? message)
    {
        message = null;
        if (frame.Closes || frame.Sent != received)
        {
            return false;
        }

        acknowledged = frame.Received;
        if (!frame.Piece.IsEmpty)
        {
            received++;
            traffic.CountPiece(frame.Piece.Length);
            arrived.Add(frame.Piece);
            message = frame.EndsMessage ? JoinArrived() : null;
        }

        return true;
    }

    private Message JoinArrived()
    {
        using var whole = new MemoryStream(arrived.Sum(piece => piece.Length));
        arrived.ForEach(piece => piece.WriteTo(whole));
        arrived.Clear();
        return Message.Parser.ParseFrom(whole.GetBuffer(), 0, (int)whole.Length);
    }

    private bool HasUnsent()
    {
        while (unsent.IsEmpty && outbox.TryPeek(out var messages))
        {
            if (messages.MoveNext())
            {
                unsent = messages.Current.ToByteArray();
            }
            else
            {
                outbox.Dequeue().Dispose();
            }
        }

        return !unsent.IsEmpty;
    }
}
