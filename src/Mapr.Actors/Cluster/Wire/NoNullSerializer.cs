using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>
/// Replaces Akka's built-in serializer for null, by taking its identifier. That serializer creates no object, but Akka
/// would still load whatever assembly a peer named in the message's manifest.
/// </summary>
internal sealed class NoNullSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public override int Identifier => 0;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => throw Refusal();

    public override object FromBinary(byte[] bytes, string manifest) => throw Refusal();

    private static SerializationException Refusal() => new("Null is not part of Mapr's wire format.");
}
