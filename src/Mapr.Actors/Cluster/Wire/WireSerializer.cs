using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;
using Google.Protobuf;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>Reads and writes the two messages of wire.proto that travel alone, and refuses everything else.</summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const string Schema = "4";

    // Every release uses this word, so that any two can tell each other their versions.
    private const string GreetingManifest = "card";
    private const string FrameManifest = "frame-" + Schema;

    /// <summary>Akka uses this one where the serializer that is replaced had settings.</summary>
    public WireSerializer(ExtendedActorSystem system, Config _)
        : this(system)
    {
    }

    public override int Identifier => 7701;

    public override string Manifest(object o) => o switch
    {
        Greeting => GreetingManifest,
        Frame => FrameManifest,
        _ => throw new SerializationException($"A {o.GetType().Name} is not part of Mapr's wire format."),
    };

    public override byte[] ToBinary(object obj)
    {
        _ = Manifest(obj);
        return ((IMessage)obj).ToByteArray();
    }

    public override object FromBinary(byte[] bytes, string manifest)
    {
        try
        {
            return manifest switch
            {
                GreetingManifest => Greeting.Parser.ParseFrom(bytes),
                FrameManifest => Frame.Parser.ParseFrom(bytes),
                _ => throw new SerializationException("A peer sent something outside Mapr's wire format."),
            };
        }
        catch (InvalidProtocolBufferException damage)
        {
            // Akka drops the message on this exception, but the whole connection on any other.
            throw new SerializationException("A peer sent a damaged message.", damage);
        }
    }
}
