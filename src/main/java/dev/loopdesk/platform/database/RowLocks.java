package dev.loopdesk.platform.database;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.util.Optional;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.Session;
import org.springframework.stereotype.Component;

/** Locks that last until the transaction ends. */
@Component
public class RowLocks {

    private final EntityManager entities;

    RowLocks(EntityManager entities) {
        this.entities = entities;
    }

    /** The row as it stands once the lock is held, even if this transaction read it earlier. */
    public <T extends Owned> Optional<T> lock(Class<T> type, String id) {
        Session session = entities.unwrap(Session.class);
        T row = session.getReference(type, id);
        boolean known = Hibernate.isInitialized(row);
        if (known && (row.isHeld() || session.getCurrentLockMode(row) == LockMode.WRITE)) {
            return Optional.of(row);
        }
        if (!known) {
            session.detach(row);
        }
        // Locking by id alone: for a query with outer joins, Hibernate would read first and lock afterwards.
        boolean exists = !session.createQuery(
                        "select id from %s where id = ?1".formatted(type.getSimpleName()), String.class)
                .setParameter(1, id)
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .getResultList()
                .isEmpty();
        if (!exists) {
            return Optional.empty();
        }
        if (known) {
            session.refresh(row);
        } else {
            row = session.find(type, id);
        }
        row.hold();
        return Optional.of(row);
    }

    /** Serializes transactions on the same key, for rules that no single row lock can protect. */
    public void advisoryLock(String key) {
        entities.createNativeQuery("select 1 from pg_advisory_xact_lock(hashtextextended(?1, 0))", Integer.class)
                .setParameter(1, key)
                .getSingleResult();
    }
}
