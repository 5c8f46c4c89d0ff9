using System.Text.Json;
using Mapr.Core.Strategies;

namespace Mapr.Experiments.Programs;

/// <summary>One line to send to a program, and what to make of the line that comes back.</summary>
/// <param name="type">The message's `type`.</param>
/// <param name="buyer">Whom it concerns. A `market` message concerns the buyer whose question follows it.</param>
internal abstract class ProgramMessage(string type, Buyer buyer)
{
    public string Type => type;

    public Buyer Buyer => buyer;

    /// <summary>Writes the fields that follow `type`, except those that the program asked to have left out.</summary>
    public abstract void WriteFields(Utf8JsonWriter json, IReadOnlySet<string> omitted);

    /// <exception cref="FormatException">The reply cannot be used. The message completes "The reply ...".</exception>
    public abstract void Accept(JsonElement reply);

    public abstract void Fail(Exception cause);

    /// <summary>A message whose reply gives a result.</summary>
    public abstract class Returning<T>(string type, Buyer buyer) : ProgramMessage(type, buyer)
    {
        private readonly TaskCompletionSource<T> result = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<T> Result => result.Task;

        public sealed override void Accept(JsonElement reply) => result.TrySetResult(Read(reply));

        public sealed override void Fail(Exception cause) => result.TrySetException(cause);

        protected abstract T Read(JsonElement reply);
    }
}
