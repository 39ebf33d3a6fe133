package dev.loopdesk.identity;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.settings.Settings;
import dev.loopdesk.platform.settings.SettingsStore;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class SignInPolicies {

    private final EntityManager entities;
    private final SettingsStore settings;
    private final ApplicationEventPublisher events;

    SignInPolicies(EntityManager entities, SettingsStore settings, ApplicationEventPublisher events) {
        this.entities = entities;
        this.settings = settings;
        this.events = events;
    }

    public SignInPolicy.View current() {
        return row().view(settings.current().mfaEnabled());
    }

    /** A desk that merely allows second factors does not interrupt anyone's first sign-in to suggest one. */
    boolean suggestsSecondFactors() {
        return settings.hasChosenSecondFactors();
    }

    public SignInPolicy.View show(Caller caller) {
        caller.require(Role.ADMIN);
        return current();
    }

    @Audited("sign_in_policy.changed")
    public SignInPolicy.View change(Caller caller, SignInPolicy.Change change) {
        SignInPolicy.View before = show(caller);
        List<Role> roles = requireNonNullElse(change.requireMfaFor(), before.requireMfaFor());
        boolean mfaEnabled = requireNonNullElse(change.mfaEnabled(), before.mfaEnabled());
        if (!mfaEnabled && !before.requireMfaFor().containsAll(roles)) {
            throw Refused.invalid(
                    "require_mfa_for", "Second factors are off. Switch them on under Admin, Settings first.");
        }
        if (roles.contains(Role.SUPER_ADMIN) != before.requireMfaFor().contains(Role.SUPER_ADMIN)) {
            caller.require(Role.SUPER_ADMIN);
        }
        row().change(change);
        if (mfaEnabled != before.mfaEnabled()) {
            settings.change(caller, Settings.Change.ofSecondFactors(mfaEnabled));
        }
        if (before.mailedLinks() && Boolean.FALSE.equals(change.mailedLinks())) {
            events.publishEvent(new SignInPolicy.MailedLinksEnded());
        }
        return current();
    }

    /** Switching second factors off would lift a requirement that only a super admin may lift. */
    @EventListener
    void on(Settings.Changed change) {
        if (change.before().mfaEnabled()
                && !change.after().mfaEnabled()
                && row().view(true).requireMfaFor().contains(Role.SUPER_ADMIN)) {
            Caller.current().ifPresent(caller -> caller.require(Role.SUPER_ADMIN));
        }
    }

    @EventListener(Organization.Created.class)
    void begin() {
        entities.persist(new SignInPolicy());
    }

    private SignInPolicy row() {
        return entities.createQuery("from SignInPolicy", SignInPolicy.class).getSingleResult();
    }
}
