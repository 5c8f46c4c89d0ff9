using Akka.Actor;
using Akka.Remote.Serialization;
using Akka.Serialization;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>
/// Akka's envelope for a message sent by path, which the cluster needs. Unless a serializer reads its own manifests,
/// Akka takes a manifest for the name of a type and loads its assembly, so this one reads them and ignores them.
/// </summary>
internal sealed class SelectionSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private readonly MessageContainerSerializer envelopes = new(system);

    public override int Identifier => envelopes.Identifier;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => envelopes.ToBinary(obj);

    public override object FromBinary(byte[] bytes, string manifest) =>
        envelopes.FromBinary(bytes, typeof(ActorSelectionMessage));
}
