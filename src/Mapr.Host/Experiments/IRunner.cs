namespace Mapr.Host.Experiments;

/// <summary>Gets an experiment's runs done, here or elsewhere.</summary>
internal interface IRunner
{
    /// <summary>
    /// Returns once every order has a result, or throws. Results may be collected from any thread, in any order and
    /// more than once.
    /// </summary>
    void Run(IReadOnlyList<RunOrder> orders, Action<RunResult> collect);
}
