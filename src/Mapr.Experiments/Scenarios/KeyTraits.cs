namespace Mapr.Experiments.Scenarios;

/// <summary>How the rest of Mapr treats a <see cref="ScenarioKey"/>.</summary>
[Flags]
internal enum KeyTraits
{
    None = 0,

    /// <summary>It names a file, relative to the scenario, which counts by what it holds.</summary>
    Path = 1,

    /// <summary>It says how the market's files are read.</summary>
    Reading = 2,

    /// <summary>It changes an outcome without changing the files, so a result keeps it for `verify`.</summary>
    SavedWithResult = 4,

    /// <summary>It holds for all the runs of an experiment, and cannot be swept.</summary>
    NotSwept = 8,

    /// <summary>It describes the experiment as a whole, and is left out of its cells.</summary>
    OfExperiment = 16 | NotSwept,

    /// <summary>No result depends on it, so it may change when an experiment is resumed.</summary>
    NotInFingerprint = 32,

    /// <summary>It changes the market once that is read.</summary>
    Policy = 64 | SavedWithResult,

    /// <summary>It names some of the tables' columns or rows, and each use of its flag adds one.</summary>
    Repeatable = 128,
}
