namespace Mapr.Host.Running;

internal enum Engine
{
    Actors,
    Direct,
}
