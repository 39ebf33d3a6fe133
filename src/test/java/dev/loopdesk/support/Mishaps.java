package dev.loopdesk.support;

import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcUtils;

/** Makes the real database hold a row or refuse one, so that races and faults happen exactly when a test wants. */
public record Mishaps(DataSource pool) {

    /** Lasts until it is closed. */
    public interface Mishap extends AutoCloseable {
        @Override
        void close();
    }

    /** Such as {@code refuse("delete on ticket", "old.number = 'HELP-1'")}. */
    public Mishap refuse(String change, String condition) {
        run("""
                create function test.refuse() returns trigger language plpgsql as 'begin raise ''Sample fault''; end';
                create trigger refuse before %s for each row when (%s) execute function test.refuse()""".formatted(change, condition));
        return () -> run("drop function test.refuse cascade");
    }

    /** Others can read these rows, and have to wait to write them or refer to them. */
    public Mishap hold(String rows) {
        try {
            Connection holder = pool.getConnection();
            holder.setAutoCommit(false);
            try (Statement lock = holder.createStatement()) {
                lock.execute("select from %s for update".formatted(rows));
            }
            return () -> JdbcUtils.closeConnection(holder);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Each edit reads the rows before any has written. Then they write, in the order given. */
    public void overlap(String rows, Runnable... edits) {
        List<CompletableFuture<Void>> running = new ArrayList<>();
        try (Mishap ignored = hold(rows)) {
            for (Runnable edit : edits) {
                running.add(CompletableFuture.runAsync(edit, work -> new Thread(work).start()));
                awaitWaiting(running.size());
            }
        }
        running.forEach(CompletableFuture::join);
    }

    public void awaitWaiting(int transactions) {
        await().pollInterval(Duration.ofMillis(10)).until(() -> waiting() >= transactions);
    }

    /** How many transactions wait for a lock. */
    public int waiting() {
        return JdbcClient.create(pool)
                .sql(
                        "select count(*) from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()")
                .query(Integer.class)
                .single();
    }

    private void run(String sql) {
        JdbcClient.create(pool).sql(sql).update();
    }
}
