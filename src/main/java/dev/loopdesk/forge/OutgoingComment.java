package dev.loopdesk.forge;

import dev.loopdesk.forge.client.Remote;
import dev.loopdesk.platform.database.Owned;
import dev.loopdesk.ticket.Reply;
import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A public reply's comment on an issue. It outlasts an unlinking, so that linking again repeats nothing. */
@Entity
class OutgoingComment extends Owned {

    private String issueId;
    private String replyId;
    private @Nullable Long externalId;
    private @Nullable CreateAttempt attempt;

    /** Counts the reply's versions. The comment is up to date when {@code sentVersion} equals this. */
    private int wantedVersion = 1;

    @SuppressWarnings("UnusedVariable") // Only queried.
    private int sentVersion;

    protected OutgoingComment() {}

    OutgoingComment(String issueId, Reply reply) {
        this.issueId = issueId;
        this.replyId = reply.getId();
    }

    void revised() {
        wantedVersion++;
    }

    void attempting(String login, Instant now) {
        attempt = CreateAttempt.after(attempt, login, now);
    }

    void isAt(@Nullable Long id) {
        externalId = id;
    }

    void sent(int version) {
        sentVersion = version;
    }

    /** Tells our own comment from a person's, even when the token is theirs and they quote our marker. */
    boolean is(Remote.Comment comment) {
        return externalId != null ? externalId == comment.id() : wasSentAs(comment);
    }

    boolean wasSentAs(Remote.Comment comment) {
        return attempt != null && attempt.made(this, comment.user(), comment.body());
    }

    boolean wasAttempted() {
        return attempt != null;
    }

    String issueId() {
        return issueId;
    }

    String replyId() {
        return replyId;
    }

    Optional<Long> externalId() {
        return Optional.ofNullable(externalId);
    }

    int wantedVersion() {
        return wantedVersion;
    }
}
