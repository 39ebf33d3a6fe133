package dev.loopdesk.sla;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.platform.Keyword;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Embeddable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When a ticket's time was running, and the deadlines that follow from it. The process model owns the timers. */
@Embeddable
public class SlaClock {

    @Schema(name = "SlaStanding")
    public enum Standing implements Keyword {
        ON_TRACK,
        AT_RISK,
        BREACHED
    }

    @Schema(name = "Sla")
    public record View(
            String policy,
            Instant responseDueAt,
            Instant resolutionDueAt,
            boolean responseBreached,
            boolean resolutionBreached,
            boolean paused,

            @Schema(description = "at_risk from 80% of a running target")
            Standing standing) {}

    private static final int WARN_AT_PERCENT = 80;

    /**
     * Alternating start and stop times, in epoch milliseconds. They are kept so that another calendar can recount them.
     */
    private List<Long> clockMarks;

    /** The last mark if the clock is paused, as a column that lists can sort by. */
    private @Nullable Instant pausedAt;

    private @Nullable SlaTargets promise;
    private @Nullable Instant responseWarnAt;
    private @Nullable Instant responseDueAt;
    private @Nullable Instant resolutionWarnAt;
    private @Nullable Instant resolutionDueAt;
    private boolean responseMet;
    private boolean responseWarned;
    private boolean responseBreached;
    private boolean resolutionWarned;
    private boolean resolutionBreached;

    protected SlaClock() {}

    public SlaClock(Instant now) {
        clockMarks = List.of(now.toEpochMilli());
    }

    public void responded() {
        responseMet = true;
    }

    public void warned(Target target) {
        responseWarned |= target == Target.RESPONSE;
        resolutionWarned |= target == Target.RESOLUTION;
    }

    public void breach(Target target) {
        responseBreached |= target == Target.RESPONSE;
        resolutionBreached |= target == Target.RESOLUTION;
    }

    /** When the target will be missed if nothing happens; empty once it is met, missed or paused. */
    public Optional<Instant> runningDeadline(Target target) {
        return Optional.ofNullable(target == Target.RESPONSE ? responseDueAt : resolutionDueAt)
                .filter(deadline -> pausedAt == null && isUndecided(target));
    }

    /** When to warn that the target is at risk, unless a warning has been given. */
    public Optional<Instant> pendingWarning(Target target) {
        return warning(target).filter(time -> !(target == Target.RESPONSE ? responseWarned : resolutionWarned));
    }

    /** The deadline that staff should work towards, even if it has passed. */
    public Optional<Instant> nextDeadline() {
        return Optional.ofNullable(responseMet ? resolutionDueAt : responseDueAt)
                .filter(deadline -> pausedAt == null);
    }

    /** Empty while no policy applies. */
    public Optional<View> view(boolean finished, Instant now) {
        boolean atRisk = Stream.of(Target.values())
                .flatMap(target -> warning(target).stream())
                .anyMatch(time -> !now.isBefore(time));
        Standing standing = responseBreached || resolutionBreached
                ? Standing.BREACHED
                : atRisk ? Standing.AT_RISK : Standing.ON_TRACK;
        return Optional.ofNullable(promise)
                .map(kept -> new View(
                        kept.policyName(),
                        requireNonNull(responseDueAt),
                        requireNonNull(resolutionDueAt),
                        responseBreached,
                        resolutionBreached,
                        pausedAt != null && !finished,
                        standing));
    }

    /** Returns false if the clock was already in that state. */
    boolean setRunning(boolean running, Instant now) {
        if (running == (pausedAt == null)) {
            return false;
        }
        clockMarks = Stream.concat(clockMarks.stream(), Stream.of(now.toEpochMilli()))
                .toList();
        pausedAt = running ? null : now;
        return true;
    }

    /**
     * Sets these targets and recomputes the deadlines from the time used. A target that is met or missed keeps its
     * date.
     */
    void keep(@Nullable SlaTargets next, WorkingTime time) {
        promise = next;
        if (next == null || responseDueAt == null || isUndecided(Target.RESPONSE)) {
            responseWarnAt = whenUsed(Target.RESPONSE, WARN_AT_PERCENT, time);
            responseDueAt = whenUsed(Target.RESPONSE, 100, time);
        }
        if (next == null || resolutionDueAt == null || isUndecided(Target.RESOLUTION)) {
            resolutionWarnAt = whenUsed(Target.RESOLUTION, WARN_AT_PERCENT, time);
            resolutionDueAt = whenUsed(Target.RESOLUTION, 100, time);
        }
    }

    @Nullable
    SlaTargets promise() {
        return promise;
    }

    /**
     * When this share of the target is used up. The last run counts as still running, so a paused clock shows the
     * deadline it had.
     */
    private @Nullable Instant whenUsed(Target target, int percent, WorkingTime time) {
        if (promise == null) {
            return null;
        }
        Duration left = promise.allowance(target).multipliedBy(percent).dividedBy(100);
        int run = 0;
        for (; run + 2 < clockMarks.size(); run += 2) {
            Duration used = time.between(mark(run), mark(run + 1));
            if (used.compareTo(left) >= 0) {
                break;
            }
            left = left.minus(used);
        }
        return time.after(mark(run), left);
    }

    private Instant mark(int index) {
        return Instant.ofEpochMilli(clockMarks.get(index));
    }

    private Optional<Instant> warning(Target target) {
        return runningDeadline(target).map(deadline -> target == Target.RESPONSE ? responseWarnAt : resolutionWarnAt);
    }

    private boolean isUndecided(Target target) {
        return target == Target.RESPONSE ? !responseMet && !responseBreached : !resolutionBreached;
    }
}
