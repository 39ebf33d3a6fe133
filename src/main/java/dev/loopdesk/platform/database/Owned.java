package dev.loopdesk.platform.database;

import com.github.f4b6a3.ulid.UlidCreator;
import dev.loopdesk.platform.Organization;
import jakarta.persistence.Column;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Persistable;

/** A row that belongs to an organization. Its id is a ULID, so ids sort in the order they were made. */
@MappedSuperclass
public abstract class Owned implements Persistable<String> {

    @Id
    private String id = UlidCreator.getMonotonicUlid().toString();

    @SuppressWarnings("UnusedVariable") // Hibernate reads it.
    @Column(updatable = false)
    private @Nullable String organizationId;

    /** A write whose row has changed since it was read fails, and its transaction is run again. */
    @Version
    @SuppressWarnings("UnusedVariable") // Hibernate fills and reads it.
    private long rowVersion;

    @Transient
    private boolean stored;

    /** Whether the transaction that loaded this object has locked its row. */
    @Transient
    private boolean held;

    @Override
    public String getId() {
        return id;
    }

    @Override
    public boolean isNew() {
        return !stored;
    }

    boolean isHeld() {
        return held;
    }

    void hold() {
        held = true;
    }

    @PrePersist
    void joinOrganization() {
        organizationId = Organization.currentId();
        stored = true;
    }

    @PostLoad
    void markStored() {
        stored = true;
    }
}
