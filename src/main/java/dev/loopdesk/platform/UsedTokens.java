package dev.loopdesk.platform;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Remembers the tokens, challenges and assertions that have been spent, for as long as they would be valid. */
@Component
public class UsedTokens {

    private final JdbcClient database;
    private final Clock clock;

    UsedTokens(JdbcClient database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Marks the token as used. Returns true for the first caller only, across all nodes. */
    public boolean spend(String what, Instant validUntil) {
        return database.sql("insert into used_once values (?, ?) on conflict do nothing")
                        .params(Tokens.hash(Organization.currentId() + what), validUntil.atOffset(ZoneOffset.UTC))
                        .update()
                == 1;
    }

    /** They are kept a day longer, for nodes whose clocks are behind. */
    @Bean
    Task<Void> purgeUsedOnce() {
        return Tasks.recurring("purge-used-once", FixedDelay.ofHours(24))
                .execute((instance, context) -> database.sql("delete from used_once where valid_until < ?")
                        .param(clock.instant().minus(Duration.ofDays(1)).atOffset(ZoneOffset.UTC))
                        .update());
    }
}
