package dev.loopdesk.platform;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Work for the end of the running transaction, done once however often it was asked for. The engine writes its rows
 * only when a command ends, so this is the first moment at which a query sees all that the process did.
 */
public final class BeforeCommit implements TransactionSynchronization {

    private final Map<String, Runnable> waiting = new LinkedHashMap<>();

    private BeforeCommit() {}

    public static void once(String key, Runnable work) {
        registered()
                .orElseGet(() -> {
                    var queue = new BeforeCommit();
                    TransactionSynchronizationManager.registerSynchronization(queue);
                    return queue;
                })
                .waiting
                .putIfAbsent(key, work);
    }

    /** Drops work that has been done early. It can be requested again. */
    public static void cancel(String key) {
        registered().ifPresent(queue -> queue.waiting.remove(key));
    }

    private static Optional<BeforeCommit> registered() {
        return TransactionSynchronizationManager.getSynchronizations().stream()
                .filter(BeforeCommit.class::isInstance)
                .map(BeforeCommit.class::cast)
                .findFirst();
    }

    /** Loops because the work may advance the process, and so queue more work. */
    @Override
    public void beforeCommit(boolean readOnly) {
        while (!waiting.isEmpty()) {
            requireNonNull(waiting.remove(waiting.keySet().iterator().next())).run();
        }
    }
}
