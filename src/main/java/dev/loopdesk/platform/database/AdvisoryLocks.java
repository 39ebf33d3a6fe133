package dev.loopdesk.platform.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.stereotype.Component;

/**
 * Serializes work on the same key across all nodes. It needs no transaction, so the work may wait for the network. The
 * lock belongs to a connection, so it is released if the node crashes.
 */
@Component
public class AdvisoryLocks {

    /**
     * Threads queue on these first. Otherwise each would hold a connection, and could leave none for the lock's holder.
     */
    private final Map<String, Object> monitors = new ConcurrentHashMap<>();

    private final DataSource pool;

    AdvisoryLocks(DataSource pool) {
        this.pool = pool;
    }

    /** Each key's monitor is kept for good, so the key should name something long-lived, such as a project. */
    public <T> T callLocked(String key, Supplier<T> work) {
        synchronized (monitors.computeIfAbsent(key, unused -> new Object())) {
            try (Connection connection = pool.getConnection()) {
                JdbcClient session = JdbcClient.create(new SingleConnectionDataSource(connection, true));
                call(session, "pg_advisory_lock", key);
                try {
                    return work.get();
                } finally {
                    call(session, "pg_advisory_unlock", key);
                }
            } catch (SQLException e) {
                throw new CannotGetJdbcConnectionException("No connection to take a turn with", e);
            }
        }
    }

    private static void call(JdbcClient session, String function, String key) {
        session.sql("select 1 from %s(hashtextextended(?, 0))".formatted(function))
                .param(key)
                .query(Integer.class)
                .single();
    }
}
