package dev.loopdesk.platform.database;

import dev.loopdesk.platform.Organization;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;

/** A row that {@link ConfigurationCache} may keep. Its table needs the trigger {@code configuration_changed}. */
@MappedSuperclass
public abstract class ConfigurationEntity extends Owned {

    @PrePersist
    @PreUpdate
    @PreRemove
    void noteChange() {
        Organization.noteChangedConfiguration();
    }
}
