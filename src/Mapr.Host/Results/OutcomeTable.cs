namespace Mapr.Host.Results;

internal enum OutcomeTable
{
    Buyers,
    Items,
    Lotteries,
}
