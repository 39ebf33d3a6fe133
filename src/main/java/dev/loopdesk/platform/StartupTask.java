package dev.loopdesk.platform;

import dev.loopdesk.platform.database.RowLocks;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.stereotype.Component;

/**
 * Start-up work that must be done before the first request. It runs in the first organization, under a cluster-wide
 * lock, so it can check and then write.
 */
public interface StartupTask {

    void prepare();

    @Component
    record Runner(
            List<StartupTask> preparations, Organizations organizations, Transactions transactions, RowLocks locks)
            implements SmartInitializingSingleton {

        @Override
        public void afterSingletonsInstantiated() {
            var first = new Organization(Organization.FIRST_ID, "default", "Loopdesk", null, 0);
            StartupTask founding = () -> {
                if (organizations.withId(first.id()).isEmpty()) {
                    organizations.create(first);
                }
            };
            Stream.concat(Stream.of(founding), preparations.stream())
                    .forEach(preparation -> first.run(() -> transactions.run(() -> {
                        locks.advisoryLock("start-up");
                        preparation.prepare();
                    })));
        }
    }
}
