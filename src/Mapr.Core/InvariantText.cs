using System.Globalization;

namespace Mapr.Core;

/// <summary>
/// Has numbers written and read the same way in every locale until it is disposed. It holds for the calling code and
/// the tasks that this starts, never for the process. Every public call that makes text opens one.
/// </summary>
internal sealed class InvariantText : IDisposable
{
    private readonly CultureInfo callers = CultureInfo.CurrentCulture;

    public InvariantText() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    public void Dispose() => CultureInfo.CurrentCulture = callers;
}
