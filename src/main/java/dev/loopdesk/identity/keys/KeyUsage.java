package dev.loopdesk.identity.keys;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.platform.Text;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Counts the uses of keys in memory, so that a busy key's requests do not queue for its row. */
@Component
public class KeyUsage implements DisposableBean {

    /** Each has the columns use_count, last_used_at and last_used_address. */
    public enum Table {
        API_KEY,
        PROJECT_KEY
    }

    private record Uses(Table table, long count, Instant last, String address) {}

    private final Map<String, Uses> unwritten = new ConcurrentHashMap<>();

    private final JdbcClient database;
    private final Clock clock;

    KeyUsage(JdbcClient database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public void count(Table table, String keyId, String address) {
        unwritten.merge(
                keyId,
                new Uses(table, 1, clock.instant(), Text.storable(address, 60)),
                (earlier, now) -> new Uses(table, earlier.count() + 1, now.last(), now.address()));
    }

    @Scheduled(fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
    public synchronized void write() {
        for (String id : List.copyOf(unwritten.keySet())) {
            Uses uses = requireNonNull(unwritten.remove(id));
            database.sql("""
 update %s set use_count = use_count + :count, last_used_at = greatest(last_used_at, :last),
   last_used_address = case when last_used_at > :last then last_used_address else :address end
 where id = :id""".formatted(uses.table()))
                    .param("count", uses.count())
                    .param("last", uses.last().atOffset(ZoneOffset.UTC))
                    .param("address", uses.address())
                    .param("id", id)
                    .update();
        }
    }

    @Override
    public void destroy() {
        write();
    }
}
