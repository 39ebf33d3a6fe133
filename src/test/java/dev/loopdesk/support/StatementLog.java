package dev.loopdesk.support;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Records what the application sends to the database, whether through JPA, plain JDBC or the engine. */
public final class StatementLog implements BeanPostProcessor {

    /** Each row of a batch is a statement of its own, as pg_stat_statements counts them. */
    public record Statements(List<String> all) {

        public List<String> reads() {
            return all.stream().filter(READ.asPredicate()).toList();
        }

        public List<String> writes() {
            return all.stream().filter(READ.asPredicate().negate()).toList();
        }
    }

    private static final class Sent {
        final String sql;
        final Thread thread = Thread.currentThread();
        volatile boolean foundRows;

        Sent(String sql) {
            this.sql = sql.strip().replaceAll("\\s+", " ");
        }
    }

    private static final Pattern READ = Pattern.compile("(?i)^select");

    /** How the workers, the scheduler and the engine look for work. */
    private static final Pattern POLL = Pattern.compile("(?i)skip locked|RES\\.RETRIES_ > 0|last_heartbeat <=");

    private volatile Queue<Sent> sent;

    /** Without the test's own statements, and without polls that found nothing, whose number depends on the time. */
    public Statements during(Runnable work) {
        Thread test = Thread.currentThread();
        return collect(
                work,
                each -> each.thread != test
                        && (each.foundRows || !POLL.matcher(each.sql).find()));
    }

    /** Only those of requests. The session is written after the answer has gone, so it may fall on either side. */
    public Statements ofRequests(Runnable requests) {
        return collect(requests, each -> each.thread.getName().startsWith("http-"));
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        return !(bean instanceof DataSource pool)
                ? bean
                : new DelegatingDataSource(pool) {
                    @Override
                    public Connection getConnection() throws SQLException {
                        return watch(
                                Connection.class,
                                pool.getConnection(),
                                (method, arguments, result) -> method.equals("prepareStatement")
                                        ? watched((PreparedStatement) result, (String) arguments[0])
                                        : result);
                    }
                };
    }

    private Statements collect(Runnable work, Predicate<Sent> counts) {
        var recorded = new ConcurrentLinkedQueue<Sent>();
        sent = recorded;
        try {
            work.run();
        } finally {
            sent = null;
        }
        return new Statements(
                recorded.stream().filter(counts).map(each -> each.sql).toList());
    }

    private PreparedStatement watched(PreparedStatement statement, String sql) {
        Queue<Sent> recorded = sent;
        if (recorded == null) {
            return statement;
        }
        var last = new AtomicReference<Sent>();
        return watch(PreparedStatement.class, statement, (method, arguments, result) -> {
            if (method.matches("addBatch|execute(Query|Update|LargeUpdate)?")) {
                last.set(new Sent(sql));
                recorded.add(last.get());
            }
            if (result instanceof ResultSet rows && last.get() != null) {
                last.get().foundRows = rows.isBeforeFirst();
            }
            return result;
        });
    }

    private interface AfterCall {
        Object answer(String method, Object[] arguments, Object result) throws SQLException;
    }

    private static <T> T watch(Class<T> type, T target, AfterCall after) {
        return type.cast(Proxy.newProxyInstance(
                StatementLog.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals("equals")
                                ? proxy == arguments[0]
                                : after.answer(method.getName(), arguments, method.invoke(target, arguments));
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }
}
