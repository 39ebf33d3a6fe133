package dev.loopdesk.federation;

import dev.loopdesk.identity.ActiveSignIns;
import dev.loopdesk.identity.LinkedIdentities;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.identity.SecondFactors;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Lets an account's owner, and admins whose role is no lower, confirm or unlink its external identities. Those methods
 * take the identity's view and return the account, since the audit log builds its entry from them.
 */
@Service
@Transactional
public class IdentityAdmin implements LinkedIdentities {

    private final OutsideIdentity.Store identities;
    private final AccountLinking linking;
    private final Providers providers;
    private final People people;
    private final ActiveSignIns signIns;
    private final SecondFactors factors;
    private final LockOutGuard guard;

    IdentityAdmin(
            OutsideIdentity.Store identities,
            AccountLinking linking,
            Providers providers,
            People people,
            ActiveSignIns signIns,
            SecondFactors factors,
            LockOutGuard guard) {
        this.identities = identities;
        this.linking = linking;
        this.providers = providers;
        this.people = people;
        this.signIns = signIns;
        this.factors = factors;
        this.guard = guard;
    }

    @Override
    public List<View> list(Caller caller, String accountId) {
        return of(owner(caller, accountId)).map(this::view).toList();
    }

    public View show(Caller caller, String accountId, String id) {
        return view(find(owner(caller, accountId), id));
    }

    @Audited("identity.confirmed")
    public Person confirm(Caller caller, String accountId, View identity) {
        Person owner = lockAccount(caller, accountId);
        if (accountId.equals(caller.id())) {
            factors.requireRecentSignIn(caller);
        }
        find(owner, identity.id()).decide(OutsideIdentity.Standing.LINKED);
        return owner;
    }

    /**
     * A sign-in does not record its identity, so this ends all of the account's single sign-ons except the caller's
     * current one.
     */
    @Audited("identity.unlinked")
    public Person unlink(Caller caller, String accountId, View identity) {
        Person owner = lockAccount(caller, accountId);
        OutsideIdentity going = find(owner, identity.id());
        boolean wasAWayIn = going.standing() == OutsideIdentity.Standing.LINKED
                && owner.role().includes(Role.ADMIN);
        going.decide(OutsideIdentity.Standing.UNLINKED);
        if (wasAWayIn) {
            guard.requireWayIn();
        }
        signIns.endThoseBy(SignIn.Method.SINGLE_SIGN_ON, caller, accountId);
        return owner;
    }

    private Person lockAccount(Caller caller, String accountId) {
        if (accountId.equals(caller.id()) && !caller.isInPerson()) {
            throw Refused.forbidden("Neither a key nor a sign-in through an application can change identities.");
        }
        linking.lockAccounts();
        return owner(caller, accountId);
    }

    private Person owner(Caller caller, String accountId) {
        boolean own = accountId.equals(caller.id());
        if (!own) {
            caller.require(Role.ADMIN);
        }
        Person owner = people.withId(accountId).orElseThrow(() -> Refused.notFound("user"));
        if (!own) {
            caller.require(owner.role());
        }
        return owner;
    }

    private Stream<OutsideIdentity> of(Person owner) {
        return identities.findByAccountIdOrderById(owner.id()).stream()
                .filter(identity -> identity.standing() != OutsideIdentity.Standing.UNLINKED);
    }

    private OutsideIdentity find(Person owner, String id) {
        return of(owner)
                .filter(identity -> identity.getId().equals(id))
                .findFirst()
                .orElseThrow(() -> Refused.notFound("identity"));
    }

    private View view(OutsideIdentity identity) {
        return identity.view(providers.all().stream()
                .filter(provider -> provider.url().equals(identity.issuer()))
                .map(Provider::name)
                .findFirst()
                .orElse(identity.issuer()));
    }
}
