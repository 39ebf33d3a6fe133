package dev.loopdesk.platform;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One of the help desks in this install. Each thread works in at most one at a time, and Hibernate shows it no
 * other's rows. A transaction stays with the organization it began in.
 */
public record Organization(
        String id, String slug, String name, @Nullable String host, long configurationVersion) {

    /** Published in the transaction that creates an organization. Each feature then adds its default data. */
    public record Created(String name) {}

    /** Published in the transaction that deletes an organization, for what is not stored in its own tables. */
    public record Deleting(String id) {}

    /** Published in every organization each time Loopdesk has started. */
    public record Resumed() {}

    /** Restores the thread's previous organization when closed. */
    public interface Scope extends AutoCloseable {
        @Override
        void close();
    }

    /** The operator's own. It holds the super admins, and the credentials in the operator's variables are for it. */
    public static final String FIRST_ID = "00000000000000000000000001";

    private static final class Context {
        final Organization organization;
        boolean outdated;

        Context(Organization organization) {
            this.organization = organization;
        }
    }

    private static final ThreadLocal<@Nullable Context> CURRENT = new ThreadLocal<>();

    public static Optional<Organization> current() {
        return Optional.ofNullable(CURRENT.get()).map(stay -> stay.organization);
    }

    /**
     * The current organization, unless this thread has changed configuration since {@code configurationVersion} was
     * read.
     */
    public static Optional<Organization> currentIfUpToDate() {
        return Optional.ofNullable(CURRENT.get()).filter(stay -> !stay.outdated).map(stay -> stay.organization);
    }

    /** For the rest of this request or job, configuration is read from the database. */
    public static void noteChangedConfiguration() {
        Optional.ofNullable(CURRENT.get()).ifPresent(stay -> stay.outdated = true);
    }

    /** Outside any organization it is an id that no row has, so that nothing is found and nothing can be stored. */
    public static String currentId() {
        return current().map(Organization::id).orElse("none");
    }

    public static boolean isInFirst() {
        return currentId().equals(FIRST_ID);
    }

    public Scope enter() {
        Context before = CURRENT.get();
        CURRENT.set(new Context(this));
        return () -> CURRENT.set(before);
    }

    public <T> T call(Supplier<T> work) {
        try (Scope ignored = enter()) {
            return work.get();
        }
    }

    public void run(Runnable work) {
        try (Scope ignored = enter()) {
            work.run();
        }
    }
}
