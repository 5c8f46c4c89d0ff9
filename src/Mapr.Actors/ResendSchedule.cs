namespace Mapr.Actors;

/// <summary>
/// Says when the seller puts unanswered questions again, and when a silence has lasted too long. The wait doubles after
/// each resend, so a slow buyer is not buried in copies. Time is counted in reminders and not by the clock, so a
/// suspended process blames nobody when it wakes.
/// </summary>
internal sealed class ResendSchedule(ActorSettings settings)
{
    private TimeSpan silence;
    private TimeSpan sinceResend;
    private TimeSpan wait = settings.ResendAfter;
    private bool heardAnswer;

    public bool IsOverdue => silence > settings.AnswerTimeout;

    public void StartBatch() => (sinceResend, wait) = (TimeSpan.Zero, settings.ResendAfter);

    public void NoteAnswer() => heardAnswer = true;

    /// <summary>Counts one more period of `resend-after`, and says whether it is time to resend.</summary>
    public bool CountReminder()
    {
        if (heardAnswer)
        {
            (heardAnswer, silence) = (false, TimeSpan.Zero);
            return false;
        }

        silence += settings.ResendAfter;
        sinceResend += settings.ResendAfter;
        if (sinceResend < wait)
        {
            return false;
        }

        // The limit gives a lost question another chance before its buyer is blamed.
        var longest = settings.AnswerTimeout / 2;
        (sinceResend, wait) = (TimeSpan.Zero, 2 * wait < longest ? 2 * wait : longest);
        return true;
    }
}
