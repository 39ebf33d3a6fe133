package dev.loopdesk.federation;

import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.identity.SignInPolicy;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Refuses a change after which no admin could sign in. Call it in the transaction of the change. */
@Component
class LockOutGuard {

    private final Providers providers;
    private final OutsideIdentity.Store identities;
    private final AccountLinking linking;
    private final People people;

    LockOutGuard(Providers providers, OutsideIdentity.Store identities, AccountLinking linking, People people) {
        this.providers = providers;
        this.identities = identities;
        this.linking = linking;
        this.people = people;
    }

    /** For a provider that is going, or whose new settings nobody has signed in with yet. */
    void requireWayInBeside(Provider provider) {
        requireWayIn(other -> !other.slug().equals(provider.slug()));
    }

    @EventListener(SignInPolicy.MailedLinksEnded.class)
    void requireWayIn() {
        requireWayIn(provider -> true);
    }

    private void requireWayIn(Predicate<Provider> counts) {
        linking.lockAccounts();
        List<Provider> working = providers.all().stream()
                .filter(Provider::isEnabled)
                .filter(counts)
                .toList();
        if (people.staff().stream()
                .filter(person -> person.role().includes(Role.ADMIN))
                .noneMatch(admin -> people.hasPasswordOrPasskey(admin.id()) || isLinkedTo(working, admin))) {
            throw Refused.conflict(
                    "locks_out",
                    "After this, no admin might be able to sign in. First give one admin a password or a passkey.");
        }
    }

    private boolean isLinkedTo(List<Provider> working, Person admin) {
        return identities.findByAccountIdOrderById(admin.id()).stream()
                .filter(identity -> identity.standing() == OutsideIdentity.Standing.LINKED)
                .anyMatch(identity -> working.stream()
                        .anyMatch(provider -> provider.url().equals(identity.issuer())
                                && (admin.role() != Role.SUPER_ADMIN || provider.isForSuperAdmins())));
    }
}
