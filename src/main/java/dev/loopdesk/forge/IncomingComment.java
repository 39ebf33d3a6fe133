package dev.loopdesk.forge;

import dev.loopdesk.forge.client.Remote;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.database.Owned;
import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.Repository;

/** A comment that someone else wrote on an issue, as last seen. It changes only while the issue is locked. */
@Entity
class IncomingComment extends Owned {

    interface Store extends Repository<IncomingComment, String> {

        IncomingComment save(IncomingComment comment);

        Optional<IncomingComment> findByIssueIdAndExternalId(String issueId, long externalId);

        List<IncomingComment> findByIssueIdAndDeletedFalse(String issueId);
    }

    @SuppressWarnings("UnusedVariable") // Only queried.
    private String issueId;

    private long externalId;
    private String bodyHash = "";
    private @Nullable Instant updatedAt;

    /** The row stays, so that a late event cannot bring the comment back. */
    private boolean deleted;

    protected IncomingComment() {}

    IncomingComment(ForgeIssue issue, Remote.Comment remote) {
        issueId = issue.getId();
        take(remote);
    }

    final void take(Remote.Comment remote) {
        updatedAt = isOlderThan(remote) ? remote.updatedAt() : updatedAt;
        externalId = remote.id();
        bodyHash = Tokens.hash(remote.text());
    }

    void delete() {
        deleted = true;
    }

    final boolean isOlderThan(Remote.Comment remote) {
        return updatedAt == null
                || (remote.updatedAt() != null && remote.updatedAt().isAfter(updatedAt));
    }

    boolean readsLike(Remote.Comment remote) {
        return bodyHash.equals(Tokens.hash(remote.text()));
    }

    boolean differsFrom(Remote.Comment remote) {
        return !deleted && (isOlderThan(remote) || !readsLike(remote));
    }

    long externalId() {
        return externalId;
    }

    boolean isDeleted() {
        return deleted;
    }
}
