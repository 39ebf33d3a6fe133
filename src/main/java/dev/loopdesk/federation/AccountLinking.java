package dev.loopdesk.federation;

import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.database.RowLocks;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Decides which account an external identity signs in to, for every protocol. Call it in a transaction. */
@Component
class AccountLinking {

    static final String UNCONFIRMED = "identity_unconfirmed";

    private final OutsideIdentity.Store identities;
    private final People people;
    private final RowLocks locks;
    private final Clock clock;

    AccountLinking(OutsideIdentity.Store identities, People people, RowLocks locks, Clock clock) {
        this.identities = identities;
        this.people = people;
        this.locks = locks;
        this.clock = clock;
    }

    /**
     * Empty if the identity may not sign in. It may then have been saved to await confirmation, so commit before
     * refusing.
     *
     * @param newAccount creates the account for an address that has none
     */
    Optional<Person> accountOf(VerifiedProfile verified, Function<String, Person> newAccount) {
        lockAccounts();
        // An identity that was stored under its address moves to its stable id at the first sign-in that brings one.
        OutsideIdentity known = identities
                .findByIssuerAndSubject(verified.issuer(), verified.subject())
                .or(() -> identities
                        .findByIssuerAndSubject(verified.issuer(), Text.paragraphs(verified.subject()))
                        .filter(OutsideIdentity::mayBeTrimmed))
                .or(() -> identities
                        .findByIssuerAndSubject(verified.issuer(), verified.addressAsId())
                        .filter(earlier -> earlier.stillConcerns(ownerOf(earlier), verified)))
                .orElse(null);
        if (known != null && known.stillConcerns(ownerOf(known), verified)) {
            return note(known, ownerOf(known), verified, known.standing() == OutsideIdentity.Standing.LINKED);
        }
        return Optional.ofNullable(verified.email())
                .flatMap(people::withEmail)
                .or(() -> Optional.ofNullable(verified.vouchedEmail()).map(newAccount))
                .flatMap(holder -> note(
                        known,
                        holder,
                        verified,
                        verified.vouched() && linksWithoutConfirmation(holder, verified, known)));
    }

    /**
     * The refusal to show. Unless the provider vouches for the address, it does not reveal whether an account exists.
     */
    static Refused refusalOf(VerifiedProfile verified, Profile profile) {
        String provider = verified.provider().name();
        String code = OutsideIdentity.codeOf(verified.issuer(), verified.subject());
        if (profile.email().isBlank() || (verified.email() == null && profile.proof() == Profile.Proof.PRESENT)) {
            return Refused.forbidden(
                    "%s sent no usable e-mail address for you. Ask its admin to add one, and to have it sent to this help desk."
                            .formatted(provider));
        }
        if (verified.email() == null && verified.provider().isEntra()) {
            return Refused.forbidden(
                    "%s has not confirmed an e-mail address of yours. Ask its admin to add the optional claim xms_edov to the ID token, or to provision your account through SCIM."
                            .formatted(provider));
        }
        if (verified.email() == null) {
            return Refused.forbidden(
                    "%s has not confirmed an e-mail address of yours. Verify it there, or sign in another way."
                            .formatted(provider));
        }
        String cause = verified.vouched()
                ? "The account here is not linked to this %s identity. If the account is yours"
                : "%s cannot vouch that this address is still yours. If you have an account here";
        return new Refused(
                HttpStatus.FORBIDDEN,
                UNCONFIRMED,
                (cause
                                + ", sign in another way and confirm the identity under Account, Security. Otherwise ask an admin, and give them the code %s.")
                        .formatted(provider, code));
    }

    @EventListener
    void on(Person.AddressChanged account) {
        lockAccounts();
        identities.findByAccountIdOrderById(account.accountId()).stream()
                .filter(OutsideIdentity::restsOnTheAddress)
                .forEach(identities::delete);
    }

    /**
     * Keeps two subjects from both being linked as an account's first, and a sign-in from undoing a concurrent unlink.
     */
    void lockAccounts() {
        locks.advisoryLock("accounts " + Organization.currentId());
    }

    private Person ownerOf(OutsideIdentity identity) {
        return people.withId(identity.accountId()).orElseThrow();
    }

    /** Only an account's first identity of an issuer needs no confirmation. Unlinking does not free that place. */
    private boolean linksWithoutConfirmation(Person holder, VerifiedProfile verified, @Nullable OutsideIdentity own) {
        List<OutsideIdentity> others = identities.findByAccountIdOrderById(holder.id()).stream()
                .filter(other -> other.issuer().equals(verified.issuer()) && !other.equals(own))
                .toList();
        if (others.stream().anyMatch(other -> other.blocksLinking(verified))) {
            return false;
        }
        others.stream().filter(other -> other.isReplacedBy(verified)).forEach(identities::delete);
        return true;
    }

    private Optional<Person> note(
            @Nullable OutsideIdentity known, Person owner, VerifiedProfile verified, boolean linked) {
        if (owner.role() == Role.SUPER_ADMIN && !verified.provider().isForSuperAdmins()) {
            throw Refused.forbidden("A super admin can use a provider only if a super admin was the last to save it.");
        }
        if (known != null
                && known.standing() != OutsideIdentity.Standing.LINKED
                && !known.accountId().equals(owner.id())) {
            identities.save(known.leftBehind());
        }
        OutsideIdentity identity = known != null
                ? known
                : identities.save(new OutsideIdentity(verified.issuer(), verified.subject(), owner.id()));
        identity.recordSignIn(owner, verified, linked, clock.instant());
        return linked ? Optional.of(owner) : Optional.empty();
    }
}
