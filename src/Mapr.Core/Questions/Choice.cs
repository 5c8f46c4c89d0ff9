using System.Runtime.InteropServices;

namespace Mapr.Core.Questions;

/// <summary>
/// An item, or taking nothing, and how many ticks it is behind a buyer's best. Her demand has a gap of 0.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Choice(int Item, long Gap);
