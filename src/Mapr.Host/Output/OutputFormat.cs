namespace Mapr.Host.Output;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}
