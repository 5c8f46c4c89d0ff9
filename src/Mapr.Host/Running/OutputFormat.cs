namespace Mapr.Host.Running;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
    Xlsx,
}
