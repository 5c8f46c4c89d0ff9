using Mapr.Actors.Protocol;

namespace Mapr.Actors;

/// <summary>Which questions of the seller's present batch still need an answer.</summary>
internal sealed class OpenQuestions
{
    private readonly List<bool> isOpen = [];
    private readonly Dictionary<int, int> crashes = [];
    private long batch;
    private int remaining;

    public IEnumerable<Ticket> Tickets
    {
        get
        {
            for (int index = 0; index < isOpen.Count; index++)
            {
                if (isOpen[index])
                {
                    yield return new Ticket(batch, index);
                }
            }
        }
    }

    public void StartBatch(int questions)
    {
        batch++;
        remaining = questions;
        crashes.Clear();
        isOpen.Clear();
        isOpen.AddRange(Enumerable.Repeat(true, questions));
    }

    public bool Contains(Ticket ticket) =>
        ticket.Batch == batch && (uint)ticket.Index < isOpen.Count && isOpen[ticket.Index];

    /// <summary>Marks a question as answered. True if it was the last that was open.</summary>
    public bool Close(Ticket ticket)
    {
        isOpen[ticket.Index] = false;
        return --remaining == 0;
    }

    /// <summary>Returns how often its buyer has now crashed on the question.</summary>
    public int CountCrash(Ticket ticket) => crashes[ticket.Index] = crashes.GetValueOrDefault(ticket.Index) + 1;
}
