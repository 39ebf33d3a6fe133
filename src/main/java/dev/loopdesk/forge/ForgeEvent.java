package dev.loopdesk.forge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.database.Owned;
import jakarta.persistence.Entity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A webhook payload or a poll result. It is stored before it is acknowledged, and applied once. */
@Entity
class ForgeEvent extends Owned {

    private String projectId;

    /** Identifies a webhook delivery, to detect duplicates. Null for a poll result. */
    @SuppressWarnings("UnusedVariable") // Only queried.
    private @Nullable String deliveryKey;

    private String title;
    private @Nullable Long issueExternalId;

    /** The payload as JSON. It is cleared once the event is applied. */
    private @Nullable String report;

    private Instant receivedAt;
    private @Nullable String outcome;

    protected ForgeEvent() {}

    ForgeEvent(String projectId, @Nullable String deliveryKey, String title, Instant now) {
        this.projectId = projectId;
        this.deliveryKey = deliveryKey;
        this.title = title;
        this.receivedAt = now;
    }

    ForgeEvent about(long issue, WebhookPayload content) {
        issueExternalId = issue;
        report = content.toJson();
        return this;
    }

    /** {@code result} is shown on the health page. */
    ForgeEvent done(String result) {
        outcome = result;
        report = null;
        return this;
    }

    WebhookPayload report() {
        return WebhookPayload.parse(requireNonNull(report).getBytes(UTF_8));
    }

    boolean isDone() {
        return outcome != null;
    }

    String projectId() {
        return projectId;
    }

    long issueExternalId() {
        return requireNonNull(issueExternalId);
    }

    ForgeHealth.Received view() {
        return new ForgeHealth.Received(
                title, requireNonNullElse(outcome, "Kept, in case a ticket is linked to this issue"), receivedAt);
    }
}
