package dev.loopdesk.platform.database;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.platform.Organization;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Keeps each organization's configuration in memory, under the version on the organization's row. Triggers raise that
 * version with any change, and each request and job begins by reading the row, so a change holds on every node from
 * the next one. A thread that has itself changed something reads the database instead.
 *
 * <p>What it returns is shared between threads. To change a row, load it from its repository.
 */
@Component
public class ConfigurationCache {

    private record Snapshot(long version, Map<String, Object> values) {}

    private final Map<String, Snapshot> byOrganization = new ConcurrentHashMap<>();
    private final EntityManager entities;
    private final JdbcTemplate database;

    ConfigurationCache(EntityManager entities, JdbcTemplate database) {
        this.entities = entities;
        this.database = database;
    }

    /** {@code clauses} is the HQL that follows "from Entity". */
    public <T extends ConfigurationEntity> List<T> rows(Class<T> type, String clauses) {
        String query = "from " + type.getSimpleName() + " " + clauses;
        Optional<Snapshot> snapshot = snapshot();
        if (snapshot.isEmpty()) {
            return entities.createQuery(query, type).getResultList();
        }
        List<?> rows = kept(snapshot.get(), query, List.class, () -> detached(query, type));
        return rows.stream().map(type::cast).toList();
    }

    /** For a value that is made from {@link #rows}, or read from a table that has the trigger. */
    public <T> T value(String key, Class<T> type, Supplier<T> read) {
        return snapshot().map(snapshot -> kept(snapshot, key, type, read)).orElseGet(read);
    }

    private static <T> T kept(Snapshot snapshot, String key, Class<T> type, Supplier<T> read) {
        Object value = snapshot.values().get(key);
        if (value == null) {
            value = read.get();
            // What does not exist is not kept, so asking for made-up keys fills no memory.
            Optional.ofNullable(value).ifPresent(found -> snapshot.values().put(key, found));
        }
        return type.cast(value);
    }

    /** A request that began before a change may be given the newer snapshot, but never an older one. */
    private Optional<Snapshot> snapshot() {
        return Organization.currentIfUpToDate()
                .filter(organization -> !hasUnwrittenChange())
                .map(organization -> byOrganization.compute(
                        organization.id(),
                        (id, known) -> known != null && known.version() >= organization.configurationVersion()
                                ? known
                                : new Snapshot(organization.configurationVersion(), new ConcurrentHashMap<>())));
    }

    /** Hibernate notices a changed entity only when it flushes. */
    private boolean hasUnwrittenChange() {
        if (!TransactionSynchronizationManager.isActualTransactionActive()
                || TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
            return false;
        }
        SessionImplementor session = entities.unwrap(SessionImplementor.class);
        for (var loaded : session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            Object[] before = loaded.getValue().getLoadedState();
            EntityPersister mapping = loaded.getValue().getPersister();
            if (loaded.getKey() instanceof ConfigurationEntity row
                    && before != null
                    && mapping.findDirty(mapping.getValues(row), before, row, session) != null) {
                return true;
            }
        }
        return false;
    }

    /**
     * Loads in a separate session on the transaction's connection. Waiting for a second connection could drain the
     * pool.
     */
    private <T> List<T> detached(String query, Class<T> type) {
        SessionFactory sessions = entities.getEntityManagerFactory().unwrap(SessionFactory.class);
        return requireNonNull(database.execute((ConnectionCallback<List<T>>) connection -> {
            try (Session session = sessions.withOptions().connection(connection).openSession()) {
                return session.createSelectionQuery(query, type)
                        .setReadOnly(true)
                        .getResultList();
            }
        }));
    }
}
