using Mapr.Core;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;

namespace Mapr.Experiments.Storage;

/// <summary>The folder of one experiment, held by one process at a time. Another's results are left alone.</summary>
internal sealed class ExperimentFolder : IDisposable
{
    public const string Runs = "runs.csv";
    public const string Summary = "summary.csv";
    public const string Differences = "differences.csv";
    public const string Ranges = "ranges.csv";
    public const string Workbook = "results.xlsx";
    public const string Launches = "launches.csv";
    public const string Report = "report.html";
    public const string Scenario = "scenario.json";
    public const string JournalName = "journal.jsonl";

    private const string LockName = ".mapr.lock";

    private static readonly string[] Products =
        [Runs, Summary, Differences, Ranges, Launches, Workbook, Report, Scenario];

    private readonly CancellationToken cancellation;
    private readonly FileStream held;
    private readonly JournalHeader header;

    /// <param name="folder">Created if it is missing.</param>
    /// <param name="experiment">The experiment to start or resume.</param>
    /// <param name="wanted">Its header. A seed that was drawn gives way to the one drawn before.</param>
    /// <param name="cancellation">Stops any file from being written.</param>
    public ExperimentFolder(string folder, Experiment experiment, JournalHeader wanted, CancellationToken cancellation)
    {
        (Location, this.cancellation) = (folder, cancellation);
        OutputFile.EnsureFolder(folder);
        bool resumes = File.Exists(PathOf(JournalName));
        if (!resumes && Products.FirstOrDefault(name => Path.Exists(PathOf(name))) is { } foreign)
        {
            throw Refusal($"a {foreign} but no {JournalName}, so it may be from a different experiment");
        }

        held = TakeLock();
        try
        {
            header = Begin(experiment, wanted);
            Journal = new Journal(
                PathOf(JournalName), experiment.RunCount, run => experiment.SeedOf(run, Seed), IsOutdated);
        }
        catch
        {
            held.Dispose();
            throw;
        }

        // Release 1.0 measured no incentives, nor said whether anything was drawn, which one run of a cell shows.
        // Release 1.1 did not keep the waits of a series, nor its price index.
        bool IsOutdated(RunResult run) => experiment.CellOf(run.Index) is var cell && run switch
        {
            { WithoutChance: null } => cell.Scenario.Strategies.Rules is not []
                || (cell.HasOneMarket && experiment.ReplicationOf(run.Index) == 1),
            _ => run is { Launches: not null, Waits: null },
        };
    }

    public string Location { get; }

    public ulong Seed => header.Seed;

    public Journal Journal { get; }

    /// <summary>The release that began the journal, if it is being resumed.</summary>
    public Version? BegunBy { get; private set; }

    /// <summary>That of the experiment that was begun there, if any.</summary>
    public static ulong? SeedIn(string folder) =>
        Path.Join(folder, JournalName) is var path && File.Exists(path) ? JournalHeader.ReadFrom(path)?.Seed : null;

    public string PathOf(string name) => Path.Join(Location, name);

    public void Write(string name, Action<Stream> write) => OutputFile.Write(PathOf(name), write, cancellation);

    public void WriteText(string name, string text) => OutputFile.WriteText(PathOf(name), text, cancellation);

    /// <summary>Puts the journal in order and closes it, so that it too is the same however the runs went.</summary>
    public void Seal() => Write(JournalName, stream =>
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        text.WriteLine(header.ToLine());
        foreach (var result in Journal.Results)
        {
            text.WriteLine(result.ToLine());
        }

        Journal.Dispose();
    });

    public void Dispose()
    {
        Journal.Dispose();
        held.Dispose();
    }

    /// <summary>
    /// Whether a file could not be opened because of another's lock, and not because the disk is full or read-only. The
    /// codes are Windows' sharing and lock violations, and EWOULDBLOCK on Linux and on macOS.
    /// </summary>
    internal static bool IsHeldElsewhere(Exception failure) => failure is IOException && (OperatingSystem.IsWindows()
        ? (failure.HResult & 0xFFFF) is 32 or 33
        : failure.HResult == (OperatingSystem.IsLinux() ? 11 : 35));

    private JournalHeader Begin(Experiment experiment, JournalHeader wanted)
    {
        // Looked for again, since another process may have come and gone before the lock was taken.
        var saved = !File.Exists(PathOf(JournalName)) ? null
            : JournalHeader.ReadFrom(PathOf(JournalName)) ?? throw Refusal($"a {JournalName} that Mapr cannot read");
        wanted = wanted with { Seed = experiment.Seed ?? saved?.Seed ?? wanted.Seed };
        if (saved?.ConflictWith(wanted) is { } conflict)
        {
            throw Refusal(conflict);
        }

        BegunBy = saved is null ? null : Version.Parse(saved.MaprVersion);
        Array.ForEach(Directory.GetFiles(Location, Drafts.Pattern), File.Delete);
        if (saved is null)
        {
            WriteText(JournalName, wanted.ToLine() + "\n");
        }

        return wanted;
    }

    // The system frees the lock when the process ends, however it ends. The file stays: removing it would be a race.
    private FileStream TakeLock()
    {
        try
        {
            return new FileStream(PathOf(LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(
                IsHeldElsewhere(failure)
                    ? $"{Location} is in use by another `mapr experiment`. Wait for it, or choose another folder."
                    : $"Cannot write in {Location}: {OutputFile.CauseOf(failure)}.",
                failure);
        }
    }

    private InvalidInputException Refusal(string content) =>
        new($"{Location} holds {content}. Nothing was overwritten. Choose another folder, or remove this one.");
}
