package dev.loopdesk.forge;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.database.RowLocks;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Stores forge events in the caller's transaction, and has {@link IssueEventProcessor} apply them after the commit. */
@Component
class ForgeEventQueue {

    static final TaskDescriptor<Void> EVENT_ARRIVED = TaskDescriptor.of("forge-event");
    static final TaskDescriptor<Void> ISSUE_READY = TaskDescriptor.of("forge-issue");

    private static final Duration KEPT_FOR = Duration.ofDays(30);

    private final ForgeEvents events;
    private final ForgeIssues issues;
    private final RowLocks locks;
    private final BackgroundWork background;
    private final Clock clock;

    ForgeEventQueue(ForgeEvents events, ForgeIssues issues, RowLocks locks, BackgroundWork background, Clock clock) {
        this.issues = issues;
        this.events = events;
        this.locks = locks;
        this.background = background;
        this.clock = clock;
    }

    /**
     * Queues a webhook about an issue, or only logs one that has {@code ignoredBecause}. A duplicate delivery is
     * dropped.
     */
    void storeDelivery(
            String projectId,
            String deliveryKey,
            String title,
            WebhookPayload payload,
            @Nullable String ignoredBecause) {
        locks.advisoryLock(deliveryKey);
        if (events.existsByProjectIdAndDeliveryKey(projectId, deliveryKey)) {
            return;
        }
        var event = new ForgeEvent(projectId, deliveryKey, title, clock.instant());
        if (ignoredBecause == null) {
            background.queue(
                    EVENT_ARRIVED,
                    events.save(event.about(requireNonNull(payload.issue()).id(), payload))
                            .getId());
        } else {
            events.save(event.done(ignoredBecause));
        }
    }

    /** Follow it with {@link #applySoon}. */
    void storePolled(ForgeIssue issue, WebhookPayload payload) {
        events.save(
                new ForgeEvent(issue.projectId(), null, "poll", clock.instant()).about(issue.externalId(), payload));
    }

    /**
     * Skips the waiting comment events of an issue that is linked by hand, deletions too, since they predate the link.
     */
    void passOverComments(ForgeIssue issue) {
        events.waitingFor(issue.projectId(), issue.externalId()).stream()
                .filter(event -> event.report().comment() != null)
                .forEach(event -> event.done("From before the issue was linked"));
    }

    /** Call it once a new issue is committed. An event that is stored later finds the issue by itself. */
    void applyAnyWaiting(ForgeIssue issue) {
        if (!events.waitingFor(issue.projectId(), issue.externalId()).isEmpty()) {
            applySoon(issue.getId());
        }
    }

    void applySoon(String issueId) {
        background.queueApart(ISSUE_READY, issueId);
    }

    @Bean
    Task<Void> purgeForgeEvents() {
        return background.every(Duration.ofDays(1), "purge-forge-events", () -> {
            events.deleteOlderThan(clock.instant().minus(KEPT_FOR));
            issues.forgetActivityOfUnlinked();
        });
    }
}
