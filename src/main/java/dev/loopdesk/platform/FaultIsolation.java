package dev.loopdesk.platform;

import java.sql.SQLException;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.transaction.CannotCreateTransactionException;

/** Keeps the failure of one organization or item from stopping the work on the others. */
public final class FaultIsolation {

    private static final Logger LOG = LoggerFactory.getLogger(FaultIsolation.class);

    private FaultIsolation() {}

    /**
     * Returns whether the work succeeded, and logs the cause if not. A database outage is not the item's fault, and is
     * rethrown. Call it outside any transaction. {@code what} is logged, so put no user's text in it.
     */
    public static boolean survive(String what, Runnable work) {
        return survive(what, failure -> false, work);
    }

    /** Like {@link #survive(String, Runnable)}, but also rethrows a failure that is {@code common} to all items. */
    public static boolean survive(String what, Predicate<Throwable> common, Runnable work) {
        try {
            work.run();
            return true;
        } catch (RuntimeException | Error e) {
            if (common.test(e) || isDatabaseDown(e)) {
                throw e;
            }
            LOG.error("{} failed", what, e);
            return false;
        }
    }

    /** Tries every id, and only then throws if any failed, so that the task is run again and shows as failing. */
    public static void tryEach(String what, Collection<String> ids, Consumer<String> work) {
        int failed = 0;
        for (String id : ids) {
            if (!survive(what + " " + id, () -> work.accept(id))) {
                failed++;
            }
        }
        if (failed > 0) {
            throw new IllegalStateException("%s failed for %d of %d".formatted(what, failed, ids.size()));
        }
    }

    public static boolean isDatabaseDown(Throwable failure) {
        return causesOf(failure)
                .anyMatch(cause -> cause instanceof CannotCreateTransactionException
                        || cause instanceof DataAccessResourceFailureException
                        || (cause instanceof SQLException sql
                                && (String.valueOf(sql.getSQLState()).matches("08.*|57P.*")
                                        || "Connection is closed".equals(sql.getMessage()))));
    }

    static Stream<Throwable> causesOf(Throwable failure) {
        return Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}
