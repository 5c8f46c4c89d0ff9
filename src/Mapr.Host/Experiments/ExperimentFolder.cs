using System.Text;
using Mapr.Core;
using Mapr.Host.Output;
using Mapr.Host.Running;

namespace Mapr.Host.Experiments;

/// <summary>The folder of one experiment, held by one process at a time. Another's results are left alone.</summary>
internal sealed class ExperimentFolder
{
    public const string Runs = "runs.csv";
    public const string Summary = "summary.csv";
    public const string Report = "report.html";
    public const string Scenario = "scenario.json";
    public const string JournalName = "journal.jsonl";

    private const string LockName = ".mapr.lock";

    private static readonly string[] Products = [Runs, Summary, Report, Scenario];

    private readonly Job job;
    private readonly JournalHeader header;

    /// <param name="folder">Created if it is missing.</param>
    /// <param name="experiment">The experiment to start or resume.</param>
    /// <param name="wanted">Its header. A seed that was drawn gives way to the one drawn before.</param>
    /// <param name="job">Holds the folder until it ends.</param>
    public ExperimentFolder(string folder, Experiment experiment, JournalHeader wanted, Job job)
    {
        (Location, this.job) = (folder, job);
        OutputFile.EnsureFolder(folder);
        bool resumes = File.Exists(PathOf(JournalName));
        if (!resumes && Products.FirstOrDefault(name => Path.Exists(PathOf(name))) is { } foreign)
        {
            throw Refusal($"a {foreign} but no {JournalName}, so it may be from a different experiment");
        }

        job.Own(TakeLock());

        // Looked for again, since another process may have come and gone before the lock was taken.
        var saved = !File.Exists(PathOf(JournalName)) ? null
            : JournalHeader.ReadFrom(PathOf(JournalName)) ?? throw Refusal($"a {JournalName} that Mapr cannot read");
        header = wanted with { Seed = experiment.Seed ?? saved?.Seed ?? wanted.Seed };
        if (saved?.ConflictWith(header) is { } conflict)
        {
            throw Refusal(conflict);
        }

        Array.ForEach(Directory.GetFiles(folder, ".mapr-*.partial"), File.Delete);
        if (saved is null)
        {
            WriteText(JournalName, header.ToLine() + "\n");
        }

        Journal = job.Own(new Journal(PathOf(JournalName), experiment.RunCount, run => experiment.SeedOf(run, Seed)));
    }

    public string Location { get; }

    public ulong Seed => header.Seed;

    public Journal Journal { get; }

    public string PathOf(string name) => Path.Join(Location, name);

    public void Write(string name, Action<Stream> write)
    {
        var file = job.Own(new OutputFile(PathOf(name)));
        write(file.Stream);
        job.Cancellation.ThrowIfCancellationRequested();
        file.Commit();
    }

    public void WriteText(string name, string text) =>
        Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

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
                failure is IOException && File.Exists(PathOf(LockName))
                    ? $"{Location} is in use by another `mapr experiment`. Wait for it, or choose another folder."
                    : $"Cannot write in {Location}: {failure.Message}",
                failure);
        }
    }

    private InvalidInputException Refusal(string content) =>
        new($"{Location} holds {content}. Nothing was overwritten. Choose another folder, or remove this one.");
}
