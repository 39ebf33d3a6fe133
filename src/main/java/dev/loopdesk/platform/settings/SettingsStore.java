package dev.loopdesk.platform.settings;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Install;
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
    private final Install install;

    SettingsStore(EntityManager entities, ApplicationEventPublisher events, ConfigurationCache cache, Install install) {
        this.entities = entities;
        this.events = events;
        this.cache = cache;
        this.install = install;
        // A mistyped variable should stop the start, not the first request.
        new SettingsRow().read(install);
    }

    public Settings current() {
        return cache.rows(SettingsRow.class, "").get(0).read(install);
    }

    /** Whether an admin or the operator has switched second factors on, as against their being on by default. */
    public boolean hasChosenSecondFactors() {
        return cache.rows(SettingsRow.class, "").get(0).hasChosenSecondFactors(install);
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
        Settings before = row.read(install);
        Settings after = before.with(change);
        row.write(after);
        row.choose(before, after);
        events.publishEvent(new Settings.Changed(before, after));
        return after;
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
