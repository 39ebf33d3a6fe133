package dev.loopdesk.forge.connection;

import jakarta.persistence.Embeddable;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far a repository has been read, by the forge's own clock, and how the last reading went. */
@Embeddable
public record PollState(
        Instant issuesCursor,
        @Nullable String issuesEtag,
        Instant commentsCursor,
        @Nullable String commentsEtag,
        @Nullable Instant polledAt,
        @Nullable String pollProblem) {

    static PollState from(Instant start) {
        return new PollState(start, null, start, null, null, null);
    }

    /** A stored cursor may have followed a wrong date into the future, from where it would find nothing. */
    public PollState notAheadOf(Instant now) {
        boolean sound = !issuesCursor.isAfter(now) && !commentsCursor.isAfter(now);
        return sound
                ? this
                : from(Collections.min(
                        List.of(issuesCursor, commentsCursor, now.minus(RepositoryConnection.CLOCK_SKEW))));
    }

    public PollState failed(String problem) {
        return new PollState(issuesCursor, issuesEtag, commentsCursor, commentsEtag, polledAt, problem);
    }
}
