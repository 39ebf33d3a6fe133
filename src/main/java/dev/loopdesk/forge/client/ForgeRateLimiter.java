package dev.loopdesk.forge.client;

import dev.loopdesk.platform.settings.SettingsStore;
import feign.Response;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keeps each credential within the forge's rate limits. The state is in the database, so all nodes share it. */
@Component
public class ForgeRateLimiter {

    static final String WAITING = "Waiting its turn.";

    /** What GitHub asks for when it names no time. */
    private static final Duration UNSPECIFIED_WAIT = Duration.ofMinutes(1);

    private static final Duration LONGEST_WAIT = Duration.ofHours(24);

    /** Retries are at least this far apart, so that a long backlog does not retry all at once. */
    private static final Duration LEAST_SPACING = Duration.ofMillis(100);

    private final JdbcClient database;
    private final SettingsStore settings;
    private final Clock clock;

    ForgeRateLimiter(JdbcClient database, SettingsStore settings, Clock clock) {
        this.database = database;
        this.settings = settings;
        this.clock = clock;
    }

    /** Takes the credential's next write slot and returns empty, or returns the time to try again. */
    public Optional<Instant> acquireWriteSlot(Credential credential) {
        Instant now = clock.instant();
        int taken = database.sql("""
                insert into forge_pace as pace (key, next_write_at, blocked_until, queue_until) values (:key, :next, :now, :now)
                on conflict (key) do update set next_write_at = :next where pace.blocked_until <= :now and (pace.next_write_at <= :now or :next = :now)""")
                .param("key", credential.key())
                .param("now", Timestamp.from(now))
                .param("next", Timestamp.from(now.plus(settings.current().forgeWriteInterval())))
                .update();
        return taken > 0
                ? Optional.empty()
                : Optional.of(
                        database.sql("select greatest(next_write_at, blocked_until) from forge_pace where key = ?")
                                .param(credential.key())
                                .query(Instant.class)
                                .single());
    }

    public void holdBack(String key, Instant until) {
        database.sql("""
        insert into forge_pace (key, next_write_at, blocked_until, queue_until) values (:key, :until, :until, :until)
        on conflict (key) do update set next_write_at = :until""")
                .param("key", key)
                .param("until", Timestamp.from(until))
                .update();
    }

    /** A time to retry, later than the last one given for this key. */
    public Instant nextRetrySlot(String key) {
        long spacing = Math.max(settings.current().forgeWriteInterval().toMillis(), LEAST_SPACING.toMillis());
        return database.sql("""
                insert into forge_pace as pace (key, next_write_at, blocked_until, queue_until) values (:key, :now, :now, :soon)
                on conflict (key) do update
                set queue_until = greatest(pace.queue_until + :spacing * interval '1 ms', pace.next_write_at, pace.blocked_until, :soon)
                returning queue_until""")
                .param("key", key)
                .param("now", Timestamp.from(clock.instant()))
                .param("soon", Timestamp.from(clock.instant().plus(LEAST_SPACING)))
                .param("spacing", spacing)
                .query(Instant.class)
                .single();
    }

    void requireUnblocked(Credential credential) {
        if (isBlocked(credential)) {
            throw new ForgeUnavailable(ForgeErrors.RATE_LIMITED, nextRetrySlot(credential.key()));
        }
    }

    /** Records the wait that the rate limit headers ask for. Even a success may have used the last of the quota. */
    void recordLimits(Credential credential, Response response, boolean rateLimited) {
        Instant now = clock.instant();
        ForgeClient.header(response, "retry-after")
                .flatMap(value -> retryAfter(value, now))
                .or(() -> ForgeClient.header(response, "x-ratelimit-remaining")
                        .filter("0"::equals)
                        .flatMap(none -> ForgeClient.header(response, "x-ratelimit-reset"))
                        .filter(reset -> reset.matches("\\d{1,12}"))
                        .map(reset -> Instant.ofEpochSecond(Long.parseLong(reset)))
                        .filter(now::isBefore))
                .or(() -> Optional.of(now.plus(UNSPECIFIED_WAIT)).filter(wait -> rateLimited))
                .ifPresent(until -> database.sql("""
                        insert into forge_pace as pace (key, next_write_at, blocked_until, queue_until) values (:key, :now, :until, :now)
                        on conflict (key) do update set blocked_until = greatest(pace.blocked_until, :until)""")
                        .param("key", credential.key())
                        .param("now", Timestamp.from(now))
                        .param("until", Timestamp.from(Collections.min(List.of(until, now.plus(LONGEST_WAIT)))))
                        .update());
    }

    private boolean isBlocked(Credential credential) {
        return database.sql("select exists (select from forge_pace where key = ? and blocked_until > ?)")
                .params(credential.key(), Timestamp.from(clock.instant()))
                .query(Boolean.class)
                .single();
    }

    private static Optional<Instant> retryAfter(String value, Instant now) {
        try {
            return Optional.of(
                    value.matches("\\d{1,9}")
                            ? now.plusSeconds(Math.max(1, Long.parseLong(value)))
                            : DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
