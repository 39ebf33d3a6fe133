package dev.loopdesk.federation;

import dev.loopdesk.identity.LinkedIdentities;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.database.Owned;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.Repository;

/** Links an account to its owner's subject at a provider. Only a linked identity can sign in. */
@Entity
class OutsideIdentity extends Owned {

    enum Standing {
        LINKED,
        AWAITING_CONFIRMATION,
        /** Remembered, since its address would otherwise link it again at its next sign-in. */
        UNLINKED
    }

    interface Store extends Repository<OutsideIdentity, String> {
        OutsideIdentity save(OutsideIdentity identity);

        void delete(OutsideIdentity identity);

        Optional<OutsideIdentity> findByIssuerAndSubject(String issuer, String subject);

        List<OutsideIdentity> findByAccountIdOrderById(String accountId);

        List<OutsideIdentity> findByAccountIdInAndStanding(List<String> accountIds, Standing standing);
    }

    private String issuer;
    private String subject;
    private String accountId;

    @Enumerated(EnumType.STRING)
    private Standing standing = Standing.AWAITING_CONFIRMATION;

    private @Nullable String email;

    /** Null, like {@code email}, for an identity that has not signed in since these columns were added. */
    private @Nullable Instant lastSeenAt;

    protected OutsideIdentity() {}

    OutsideIdentity(String issuer, String subject, String accountId) {
        this.issuer = issuer;
        this.subject = subject;
        this.accountId = accountId;
    }

    /**
     * A code short enough to read aloud, so that whoever confirms an identity can check that it is the right person's.
     */
    static String codeOf(String issuer, String subject) {
        return Tokens.hash(issuer + " " + subject).substring(0, 8).toUpperCase(Locale.ROOT);
    }

    static boolean isAddress(String subject) {
        return subject.matches("[^@\\s|]+@[^@\\s|]+");
    }

    /**
     * Whether this identity still belongs to the account. Addresses get reassigned, so an identity that is not linked,
     * or whose subject is an address, belongs to it only while the account has that address.
     */
    boolean stillConcerns(Person owner, VerifiedProfile verified) {
        return (standing == Standing.LINKED && !isAddress())
                || owner.email().equalsIgnoreCase(subject)
                || owner.email().equals(verified.email());
    }

    /**
     * Whether this linked identity is only an earlier subject of the person who signs in with its account's address.
     */
    boolean isReplacedBy(VerifiedProfile verified) {
        boolean formerAddress =
                lastSeenAt == null && isAddress() && verified.addressAsId().equalsIgnoreCase(verified.email());
        return standing == Standing.LINKED && (formerAddress || isNameOf(verified));
    }

    /**
     * Whether this identity keeps another subject of the same issuer from being linked to its account without
     * confirmation.
     */
    boolean blocksLinking(VerifiedProfile verified) {
        return !isReplacedBy(verified);
    }

    /** The release trimmed subjects. The first sign-in since then stores the exact one. */
    boolean mayBeTrimmed() {
        return lastSeenAt == null;
    }

    /** Stands against other subjects in this one's place, when this one goes to another account. */
    OutsideIdentity leftBehind() {
        var trace = new OutsideIdentity(issuer, "left " + Tokens.random(), accountId);
        trace.decide(Standing.UNLINKED);
        return trace;
    }

    boolean restsOnTheAddress() {
        return isAddress() || standing == Standing.AWAITING_CONFIRMATION;
    }

    void recordSignIn(Person owner, VerifiedProfile verified, boolean linked, Instant now) {
        subject = verified.subject();
        accountId = owner.id();
        standing = linked ? Standing.LINKED : Standing.AWAITING_CONFIRMATION;
        email = verified.email();
        lastSeenAt = now;
    }

    void decide(Standing decided) {
        standing = decided;
    }

    Standing standing() {
        return standing;
    }

    String issuer() {
        return issuer;
    }

    String accountId() {
        return accountId;
    }

    LinkedIdentities.View view(String provider) {
        return new LinkedIdentities.View(
                getId(),
                provider,
                issuer,
                subject,
                email,
                standing == Standing.LINKED
                        ? LinkedIdentities.State.LINKED
                        : LinkedIdentities.State.AWAITING_CONFIRMATION,
                codeOf(issuer, subject),
                lastSeenAt);
    }

    private boolean isAddress() {
        return isAddress(subject.strip());
    }

    private boolean isNameOf(VerifiedProfile verified) {
        return subject.equalsIgnoreCase(verified.addressAsId());
    }
}
