package dev.loopdesk.platform;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.BucketConfiguration;
import io.github.bucket4j.ConsumptionProbe;
import io.github.bucket4j.TimeMeter;
import io.github.bucket4j.distributed.ExpirationAfterWriteStrategy;
import io.github.bucket4j.distributed.jdbc.PrimaryKeyMapper;
import io.github.bucket4j.postgresql.Bucket4jPostgreSQL;
import io.github.bucket4j.postgresql.PostgreSQLSelectForUpdateBasedProxyManager;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Token buckets kept in the database, so that all nodes count together. Call it outside any transaction. */
@Component
public class RateLimits {

    /** {@code what} completes the sentence "Too many …". */
    public record Limit(String what, int count, Duration period) {}

    private final PostgreSQLSelectForUpdateBasedProxyManager<String> buckets;

    RateLimits(DataSource database, Clock clock) {
        buckets = Bucket4jPostgreSQL.selectForUpdateBasedBuilder(database)
                .primaryKeyMapper(PrimaryKeyMapper.STRING)
                .table("rate_limit")
                .expirationAfterWrite(
                        ExpirationAfterWriteStrategy.basedOnTimeForRefillingBucketUpToMax(Duration.ofMinutes(1)))
                .clientClock(new TimeMeter() {
                    @Override
                    public long currentTimeNanos() {
                        return TimeUnit.MILLISECONDS.toNanos(clock.millis());
                    }

                    @Override
                    public boolean isWallClockBased() {
                        return true;
                    }
                })
                .build();
    }

    /** Counts one use by this subject, or refuses with the time to wait. */
    public void take(Limit limit, String subject) {
        tryTake(limit, subject).ifPresent(wait -> {
            throw Refused.tooOften(limit.what(), wait);
        });
    }

    /** Counts one use, or returns the time to wait. */
    public Optional<Duration> tryTake(Limit limit, String subject) {
        ConsumptionProbe probe = bucket(limit, subject).tryConsumeAndReturnRemaining(1);
        return probe.isConsumed() ? Optional.empty() : Optional.of(Duration.ofNanos(probe.getNanosToWaitForRefill()));
    }

    /** Refunds a use that turned out not to count. */
    public void giveBack(Limit limit, String subject) {
        bucket(limit, subject).addTokens(1);
    }

    private Bucket bucket(Limit limit, String subject) {
        return buckets.getProxy(
                Tokens.hash(Organization.currentId() + limit + subject), () -> BucketConfiguration.builder()
                        .addLimit(bandwidth ->
                                bandwidth.capacity(limit.count()).refillIntervally(limit.count(), limit.period()))
                        .build());
    }

    @Bean
    Task<Void> purgeRateLimits() {
        return Tasks.recurring("purge-rate-limits", FixedDelay.ofHours(1))
                .execute((instance, context) -> buckets.removeExpired(1_000_000));
    }
}
