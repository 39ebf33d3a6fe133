package dev.loopdesk.forge.connection;

import dev.loopdesk.forge.client.Credential;
import dev.loopdesk.forge.client.ForgeFailure;
import dev.loopdesk.forge.client.ForgeRateLimiter;
import dev.loopdesk.forge.client.ForgeRefused;
import dev.loopdesk.platform.settings.SettingsStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Service;

/**
 * Says whether a project may write to its forge now. While it may not, one row in forge_pace delays all of its jobs.
 */
@Service
public class ForgeWriteThrottle {

    public record Answer(boolean granted, Optional<Duration> askAgainIn) {}

    /** A SQL condition: the project of the ticket {@code t} may not write to its forge at the time {@code :now}. */
    public static final String PROJECT_WAITS =
            "exists (select from forge_pace where key = 'project ' || t.project_id and next_write_at > :now)";

    /** Caps the delay, since an admin may meanwhile give a rate-limited project another token. */
    private static final Duration LONGEST_HOLD = Duration.ofSeconds(30);

    private final CachedConnections connections;
    private final Forges forges;
    private final ForgeRateLimiter rateLimiter;
    private final SettingsStore settings;
    private final Clock clock;

    ForgeWriteThrottle(
            CachedConnections connections,
            Forges forges,
            ForgeRateLimiter rateLimiter,
            SettingsStore settings,
            Clock clock) {
        this.connections = connections;
        this.forges = forges;
        this.rateLimiter = rateLimiter;
        this.settings = settings;
        this.clock = clock;
    }

    public Answer ask(String projectId) {
        Credential credential;
        try {
            credential = forges.credentialOf(
                    connections.of(projectId).orElseThrow(() -> new ForgeRefused(Forges.DISCONNECTED)));
        } catch (ForgeFailure e) {
            // Let the job run: it will hit the same failure, and the process model will handle it.
            return new Answer(true, Optional.empty());
        }
        Optional<Instant> refusedUntil = rateLimiter.acquireWriteSlot(credential);
        Duration wait = refusedUntil
                .map(time -> Duration.between(clock.instant(), time))
                .orElse(settings.current().forgeWriteInterval());
        if (refusedUntil.isEmpty() && wait.isZero()) {
            return new Answer(true, Optional.empty());
        }
        Duration hold = Collections.min(List.of(wait, LONGEST_HOLD));
        rateLimiter.holdBack("project " + projectId, clock.instant().plus(hold));
        return new Answer(refusedUntil.isEmpty(), Optional.of(hold));
    }
}
