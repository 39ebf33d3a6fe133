package dev.loopdesk.platform;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs a command as one transaction, and runs it again from the start when it collided with another. */
@Component
public class Transactions {

    private static final Logger LOG = LoggerFactory.getLogger(Transactions.class);

    private final TransactionTemplate template;

    Transactions(TransactionTemplate template) {
        this.template = template;
    }

    public <T> T call(Supplier<T> command) {
        return Collisions.outlast(() -> requireNonNull(template.execute(status -> command.get())));
    }

    public void run(Runnable command) {
        call(() -> {
            command.run();
            return true;
        });
    }

    /**
     * Call it before using the network: a slow server would keep the transaction's locks, and a rerun would repeat the
     * call. With assertions on, as in tests, a breach throws. Otherwise it is logged, and the user's work goes on.
     */
    public static void expectNone(String call) {
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            var breach = new IllegalTransactionStateException(call + " inside a transaction");
            if (Transactions.class.desiredAssertionStatus()) {
                throw breach;
            }
            LOG.warn("A transaction waits for the network", breach);
        }
    }

    static void afterCommit(Runnable action) {
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            action.run();
            return;
        }
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                action.run();
            }
        });
    }
}
