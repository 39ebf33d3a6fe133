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
 * Makes work that names the same key take turns on all nodes, without a transaction, so it may wait for the network.
 * The lock belongs to a connection, and so ends with a node that crashes.
 */
@Component
public class AdvisoryLocks {

    /** Threads wait here first, or they would each hold a connection and could leave none for the one at work. */
    private final Map<String, Object> monitors = new ConcurrentHashMap<>();

    private final DataSource pool;

    AdvisoryLocks(DataSource pool) {
        this.pool = pool;
    }

    /** The key names something that lasts, such as a project. */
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
