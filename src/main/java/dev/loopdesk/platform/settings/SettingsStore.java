package dev.loopdesk.platform.settings;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.ConfigurationCache;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
public class SettingsStore {

    private final EntityManager entities;
    private final ApplicationEventPublisher events;
    private final ConfigurationCache cache;

    SettingsStore(EntityManager entities, ApplicationEventPublisher events, ConfigurationCache cache) {
        this.entities = entities;
        this.events = events;
        this.cache = cache;
    }

    public Settings current() {
        return cache.rows(SettingsRow.class, "").get(0).read();
    }

    public Settings show(Caller caller) {
        caller.require(Role.ADMIN);
        return current();
    }

    @Audited("settings.changed")
    @Transactional
    public Settings change(Caller caller, Settings.Change change) {
        caller.require(Role.ADMIN);
        SettingsRow row = lockedRow();
        Settings before = row.read();
        row.write(before.with(change));
        events.publishEvent(new Settings.Changed(before, row.read()));
        return row.read();
    }

    @EventListener
    void on(Organization.Created organization) {
        var row = new SettingsRow();
        row.write(Settings.initial(organization.name()));
        entities.persist(row);
        // Branding reads it with plain SQL.
        entities.flush();
    }

    private SettingsRow lockedRow() {
        return entities.createQuery("from SettingsRow", SettingsRow.class)
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .getSingleResult();
    }
}
