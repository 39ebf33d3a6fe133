package dev.loopdesk.identity;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class SignInPolicies {

    private final EntityManager entities;
    private final Install install;

    SignInPolicies(EntityManager entities, Install install) {
        this.entities = entities;
        this.install = install;
    }

    public SignInPolicy.View current() {
        return row().view(install.flag("MFA_ENABLED", false));
    }

    public SignInPolicy.View show(Caller caller) {
        caller.require(Role.ADMIN);
        return current();
    }

    @Audited("sign_in_policy.changed")
    public SignInPolicy.View change(Caller caller, SignInPolicy.Change change) {
        SignInPolicy.View before = show(caller);
        List<Role> roles = requireNonNullElse(change.requireMfaFor(), before.requireMfaFor());
        if (!before.mfaEnabled() && !before.requireMfaFor().containsAll(roles)) {
            throw Refused.invalid("require_mfa_for", "Second factors are off. Set MFA_ENABLED=true and restart first.");
        }
        if (roles.contains(Role.SUPER_ADMIN) != before.requireMfaFor().contains(Role.SUPER_ADMIN)) {
            caller.require(Role.SUPER_ADMIN);
        }
        row().change(change);
        return current();
    }

    @EventListener(Organization.Created.class)
    void begin() {
        entities.persist(new SignInPolicy());
    }

    private SignInPolicy row() {
        return entities.createQuery("from SignInPolicy", SignInPolicy.class).getSingleResult();
    }
}
