using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>
/// Takes the number of Akka's serializer for null, which is in no configuration. That one makes nothing, but Akka would
/// still load the assembly that its manifest names.
/// </summary>
internal sealed class NoNullSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public override int Identifier => 0;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => throw Refusal();

    public override object FromBinary(byte[] bytes, string manifest) => throw Refusal();

    private static SerializationException Refusal() => new("Null is not part of Mapr's wire format.");
}
